package portfolio

import (
	"context"
	"math"
	"time"

	"github.com/lslua/lslua/flatzinc/internal/translate"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
)

const (
	forever = time.Duration(math.MaxInt64 / 4)
	glance  = 10 * time.Millisecond
)

// walk is one call of a local search.
type walk struct {
	*worker
	t *translate.Translation
	// loss is that of its best solution, and handed that of the last one that it handed in.
	loss, handed int
	// busyUntil keeps the checking of solutions from taking more than a part of the time.
	busyUntil time.Time
	// news is set when the run's best solution is the walk's doing.
	news bool
}

// newWalk returns a walk and its options. If warm is set, it starts from the run's best solution.
func (w *worker) newWalk(t *translate.Translation, warm bool) (*walk, []heuristics.Option) {
	w.seed++
	k := &walk{worker: w, t: t, loss: math.MaxInt, handed: math.MaxInt}
	options := []heuristics.Option{heuristics.Seed(w.seed - 1), heuristics.TimeLimit(forever), heuristics.OnImprove(k.handIn)}
	hints := w.p.WarmStart
	if best := w.incumbent(); best != nil && warm {
		hints, k.loss, k.handed = make([]parse.Hint, len(best)), w.p.Loss(best), w.p.Loss(best)
		for x, v := range best {
			hints[x] = parse.Hint{Var: problem.Var(x), Value: v}
		}
	}
	if len(hints) > 0 && len(w.listedFrom(0)) == 0 {
		options = append(options, heuristics.WarmStart(t.Start(hints)))
	}
	return k, options
}

// handIn offers a feasible result. If it has just done so, it leaves that to the next glance at the progress.
func (k *walk) handIn(result heuristics.Result) {
	const restFactor = 8
	if !result.Feasible {
		return
	}
	switch k.loss = 0; k.p.Goal {
	case parse.Minimize:
		k.loss = result.Objectives[0]
	case parse.Maximize:
		k.loss = -result.Objectives[0]
	}
	now := time.Now()
	if k.loss >= k.handed || !k.beats(k.loss) || now.Before(k.busyUntil) && result.StopReason == "" {
		return
	}
	k.handed = k.loss
	values := k.t.Values(result.Solution)
	if k.offer(values, localSearch) {
		k.news = true
		if atBound(k.t.Problem, values) {
			k.prove()
		}
	}
	k.busyUntil = now.Add(restFactor * time.Since(now))
}

func atBound(p *problem.Problem, values []int) bool {
	switch p.Goal {
	case parse.Minimize:
		return values[p.Objective] == p.Domains[p.Objective].Min()
	case parse.Maximize:
		return values[p.Objective] == p.Domains[p.Objective].Max()
	}
	return false
}

// end hands in a walk's result, and reports whether another walk could find more.
func (k *walk) end(result heuristics.Result, err error) bool {
	if k.handIn(result); err != nil {
		k.fail(err)
	}
	return err == nil && k.t.Moved > 0 && (result.StopReason == heuristics.StopSolved || result.StopReason == heuristics.StopCancelled)
}

// searchAlone runs the caller's search: once, or again and again if several solutions are wanted.
func (w *worker) searchAlone() {
	for t := w.translate(); t != nil && !w.stopped(); {
		k, options := w.newWalk(t, false)
		options = append(options, heuristics.Threads(w.Threads), heuristics.OnProgress(glance, k.handIn))
		if !k.end(w.Search(w.ctx, t.Model, options...)) {
			return
		}
	}
}

// alternate gives turns to Solve and to the repairer, and longer ones to whichever finds solutions.
// The repairer takes its turns within a callback of Solve, which then goes on where it was. A walk that has
// fallen behind and stalled gives way to one from the best solution, or now and then from scratch.
func (w *worker) alternate() {
	const coldEvery = 5
	turns := newTurns(w.began)
	if w.built {
		turns.endRepair(w.repairUntil(turns.repairEnd()))
	}
	t := w.translate()
	for walks := 0; t != nil && !w.stopped(); walks++ {
		ctx, restart := context.WithCancel(w.ctx)
		k, options := w.newWalk(t, walks%coldEvery != 0)
		end, before := turns.walkEnd(), k.loss
		options = append(options, heuristics.Threads(1), heuristics.OnProgress(glance, func(result heuristics.Result) {
			if k.handIn(result); time.Now().Before(end) || ctx.Err() != nil {
				return
			}
			if turns.endWalk(k.news); !k.news {
				turns.endRepair(w.repairUntil(turns.repairEnd()))
			}
			if best := w.incumbent(); best != nil && w.p.Loss(best) < k.loss && k.loss == before {
				restart()
			}
			k.news, end, before = false, turns.walkEnd(), k.loss
		}))
		more := k.end(heuristics.Solve(ctx, t.Model, options...))
		if restart(); !more {
			break
		}
		if w.p.Goal == parse.Satisfy {
			w.repairUntil(turns.repairEnd())
		}
	}
	w.repairUntil(time.Time{})
}
