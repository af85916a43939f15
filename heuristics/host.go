package heuristics

import (
	"slices"
	"time"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// host is a walk as the built-in searches see it.
type host struct {
	*Walk
	spawn func() *ls.Model
}

func (h *host) Use(m *ls.Model)      { h.model = m }
func (h *host) Spawn() *ls.Model     { return h.spawn() }
func (h *host) Aside(f func()) bool  { return h.aside(f) }
func (h *host) Opened()              { h.letIn(true) }
func (h *host) Clock() time.Duration { return time.Since(h.team.began) - h.paused }
func (h *host) OwnBest() []int       { return h.best.score }
func (h *host) Halted() bool         { return h.due.Load() == 0 && h.team.ctx.Err() != nil }

func (h *host) Best() (*ls.Solution, []int) {
	best := h.known()
	return best.solution, best.score
}

// aside runs f, which cannot be interrupted, and reports whether it finished before the run did.
// If not, f goes on by itself, so it must touch nothing that the run or its caller will.
func (w *Walk) aside(f func()) bool {
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		f()
	}()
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

// autoKey is the key of Auto's portfolio. It alone pins the givens, since the moves that users choose for
// the other searches may need a start that has them elsewhere.
type autoKey struct{}

// survey studies a clone of the walk's model. Walks that borrow one model study it only once.
func (w *Walk) survey(key any, clone *ls.Model) *portfolio.Survey {
	_, auto := key.(autoKey)
	if !w.borrowed {
		return portfolio.NewSurvey(clone, auto)
	}
	w.team.surveyed.Do(func() { w.team.survey = portfolio.NewSurvey(clone, auto) })
	return w.team.survey
}

// fixedValues lists the index and the value of each variable that no search may move.
func (w *Walk) fixedValues() (fixed []int) {
	if w.borrowed {
		return nil
	}
	inspector := structure.Inspect(w.model)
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
	if fixed := w.fixedValues(); !slices.Equal(fixed, w.fixed) || len(w.portfolios) > mostKept {
		clear(w.portfolios)
		w.fixed = fixed
	}
	p := w.portfolios[key]
	if p == nil {
		var survey *portfolio.Survey
		clones, first := w.team.clones, (*ls.Model)(nil)
		if !w.borrowed {
			clones = structure.Inspect(w.model).Cloner(true) // with any pins that the search has added
		}
		if !w.aside(func() { first = clones(); survey = w.survey(key, first) }) {
			return nil
		}
		entries, err := lineup(survey)
		if err != nil {
			return err
		}
		seed := w.seed + uint64(w.iteration)<<20 + uint64(len(w.portfolios))<<10
		p = portfolio.New(&host{w, func() (m *ls.Model) {
			if m, first = first, nil; m == nil {
				m = clones()
			}
			survey.Givens.Pin(m)
			m.Seed(seed)
			seed += 0x632be59bd9b4e019
			return m
		}}, entries, !w.team.repeatable())
		w.portfolios[key] = p
	}
	home := w.model
	if !p.Run(w.takeStart()) {
		w.giveUp()
	}
	last := w.model
	if last != home {
		w.Record()
	}
	if w.model = home; !w.borrowed && last != home {
		home.Restore(last.Save())
	}
	return last.Err()
}
