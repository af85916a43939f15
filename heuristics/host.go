package heuristics

import (
	"slices"
	"time"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// host is a walk as the built-in searches see it.
type host struct {
	*Walk
	portfolio  *portfolio.Portfolio
	translator *normal.Translator // for the models that spawn makes
	spawn      func() *ls.Model
}

func (h *host) Use(m *ls.Model)      { h.model, h.Walk.translator = m, h.translator }
func (h *host) Spawn() *ls.Model     { return h.spawn() }
func (h *host) Aside(f func()) bool  { return h.aside(f) }
func (h *host) Opened()              { h.letIn(true) }
func (h *host) Clock() time.Duration { return time.Since(h.team.began) - h.paused }
func (h *host) OwnBest() []int       { return h.best.score }
func (h *host) Halted() bool         { return h.due.Load() == 0 && h.team.ctx.Err() != nil }

// Spent goes by steps wherever they are limited, so that such a run repeats.
func (h *host) Spent() float64 {
	if steps := min(h.team.iterations, h.until); steps != unlimited {
		return min(1, float64(h.iteration)/float64(steps))
	}
	if end, limited := h.team.ctx.Deadline(); limited {
		return min(1, float64(time.Since(h.team.began))/float64(max(1, end.Sub(h.team.began))))
	}
	return 0
}

// Decides is false for a search within another, or after that has changed pins or parameters.
func (h *host) Decides() bool {
	return h.until == unlimited && (h.borrowed || slices.Equal(h.fixed, h.team.fixed))
}

func (h *host) Optimal() {
	if best := h.known(); best != &h.best {
		h.best = *best.snapshot()
	}
	h.decide(StopOptimal)
}

func (h *host) Infeasible(c portfolio.Conflict) {
	h.conflict = c
	h.decide(StopInfeasible)
}

func (h *host) Best() (*ls.Solution, []int) {
	best := h.known()
	return h.translator.Best(best.solution, best.score), best.score
}

// aside runs f, which cannot be interrupted, and reports whether it finished before the run did.
// If not, f goes on by itself, so it must touch nothing that the run or its caller will.
func (w *Walk) aside(f func()) bool {
	select {
	case <-w.team.grace:
		w.Stopped()
		return false
	default:
	}
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		f()
	}()
	if w.borrowed && w.team.large {
		w.team.givenScore() // which a run that ends before its first step must report, and should not then wait for
	}
	select {
	case failure := <-done:
		if failure != nil {
			panic(failure)
		}
		return true
	case <-w.team.grace:
		w.Stopped()
		return false
	}
}

// fixedValues lists the index and the value of each variable that no search may move.
func fixedValues(model *ls.Model) (fixed []int) {
	inspector := structure.Inspect(model)
	for index := range inspector.Len() {
		if x := inspector.Var(index); !x.Movable() {
			fixed = append(fixed, index, x.Value())
		}
	}
	return fixed
}

// play runs the portfolio of the entries that lineup picks. The key tells it from the walk's other portfolios.
func (w *Walk) play(key any, lineup func(*portfolio.Survey) ([]portfolio.Entry, error)) error {
	const mostKept = 8
	// A portfolio's clones have the pins and parameters of the time when it was made.
	var fixed []int
	if !w.borrowed {
		fixed = fixedValues(w.model)
	}
	if !slices.Equal(fixed, w.fixed) || len(w.portfolios) > mostKept {
		clear(w.portfolios)
		w.fixed = fixed
	}
	h := w.portfolios[key]
	if h == nil {
		var found study
		var first *ls.Model
		snapshot := w.team.snapshot
		if !w.borrowed {
			snapshot = normal.SnapshotLater(w.model) // with any pins that the search has added
		}
		if !w.aside(func() { found, first = w.study(key, snapshot()) }) {
			return nil
		}
		entries, err := lineup(found.survey)
		if err != nil {
			return err
		}
		seed := w.seed + uint64(w.iteration)<<20 + uint64(len(w.portfolios))<<10
		h = &host{Walk: w, translator: found.form.Translator(), spawn: func() (m *ls.Model) {
			m, first = first, nil
			if m == nil {
				m = found.form.Compile()
			}
			found.survey.Givens.Pin(m)
			m.Seed(seed)
			seed += 0x632be59bd9b4e019
			return m
		}}
		h.portfolio = portfolio.New(h, found.survey, entries, !w.team.repeatable())
		w.portfolios[key] = h
	}
	home := w.model
	if !h.portfolio.Run(h.translator.Encode(w.takeStart())) {
		w.giveUp()
	}
	last := w.model
	if last != home {
		w.Record()
	}
	w.model, w.translator = home, nil
	if where := new(ls.Solution); !w.borrowed && last != home && h.translator.Decode(last, where) {
		home.Restore(where)
	}
	return last.Err()
}
