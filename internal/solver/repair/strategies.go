package repair

import (
	"math/bits"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/learn"
	"github.com/lslua/lslua/internal/solver/share"
)

// strategy is one way to look for a solution.
type strategy struct {
	name string
	run  func(*strategy) learn.Outcome
	// finding is its share of the work before there is a best solution, and improving its share after.
	finding, improving float64
	runs, wonAt        int     // wonAt is its runs when it last improved
	among              int     // the variables that a repair chooses from
	freed              float64 // the part of the variables that a repair frees
}

func (r *Searcher) addStrategies() {
	const noise = 0.02 // the share of random choices, in steps of which the annotation's restarts differ
	r.strategies = []*strategy{
		{name: "search annotation", finding: 1, improving: 2, run: func(t *strategy) learn.Outcome {
			if r.best != nil { // without noise, each restart goes on where the clauses of the last leave off
				return r.restart(t, nil, r.annotated(0))
			}
			return r.restart(t, nil, r.annotated(noise*float64(t.runs%3)))
		}},
		{name: "free search", finding: 2, improving: 1, run: func(t *strategy) learn.Outcome { return r.restart(t, nil) }},
		{name: "search on bounds", finding: 2, improving: 2, run: r.onBounds},
		{name: "guided search", improving: 2, run: func(t *strategy) learn.Outcome { return r.restart(t, r.best) }},
		{name: "search near the bound", improving: 0.7, run: r.probe},
	}
	if r.p.Goal != problem.Satisfy {
		if t := r.coreSearch(); t != nil {
			r.strategies = append(r.strategies, t)
		}
		all := r.decisions(r.phases)
		r.addRepairs(all, "")
		// What later phases decide, such as times and loads, often follows from the first. Keeping it would block a repair.
		if leading := r.decisions(r.phases[:min(1, len(r.phases))]); len(leading) < len(all) {
			r.addRepairs(leading, " in the first phase")
		}
	}
	// Which strategy works changes quickly as the best improves, so success counts much, and not for long.
	r.scheduler = share.Scheduler{Favour: 20, Memory: 6}
	for range r.strategies {
		r.scheduler.Add()
	}
}

// addRepairs adds the repairs that keep some of the given variables, and none but those.
func (r *Searcher) addRepairs(vars []problem.Var, suffix string) {
	if len(vars) <= 1 {
		return
	}
	parts := newParts(r.p, r.solver.Rand, vars)
	r.parts = parts
	for _, t := range r.repairs() {
		repair := t.run
		t.name, t.among = t.name+suffix, len(vars)
		t.run = func(t *strategy) learn.Outcome {
			r.parts = parts
			return repair(t)
		}
		r.strategies = append(r.strategies, t)
	}
}

func (r *Searcher) share(i int) float64 {
	const (
		runsEach = 4 // fruitless repairs for each variable that halve a share, as they come to repeat themselves
		least    = 0.1
	)
	switch t := r.strategies[i]; {
	case r.best == nil:
		return t.finding
	case t.among > 0:
		return t.improving * max(least, float64(runsEach*t.among)/float64(runsEach*t.among+t.runs-t.wonAt))
	default:
		return t.improving
	}
}

// restartUnit is the number of conflicts that Luby's sequence multiplies.
const restartUnit = 100

// restart searches the whole problem for a number of conflicts that follows Luby's sequence.
func (r *Searcher) restart(t *strategy, guide []int, branchers ...learn.Brancher) learn.Outcome {
	r.solver.Guide(guide)
	return r.improve(nil, restartUnit*luby(t.runs+1), branchers...)
}

// onBounds restarts with decisions on single bounds, which aim at the best solution or else at the deepest branch.
func (r *Searcher) onBounds(t *strategy) learn.Outcome {
	const restartsForBranch = 16 // after which a deep branch that leads nowhere is given up
	s := r.solver
	s.OnBounds = true
	defer func() { s.OnBounds = false }()
	if r.best != nil {
		return r.restart(t, r.best)
	}
	s.GuideToDeepest(t.runs%restartsForBranch == 0)
	return r.improve(nil, restartUnit*luby(t.runs+1))
}

// probe asks for a value far beyond the best. So tight a problem may be easier, and its failure lifts the bound.
func (r *Searcher) probe(t *strategy) learn.Outcome {
	s := r.solver
	gap := float64(r.bestLoss - 1 - s.Min(r.loss))
	limit := s.Min(r.loss) + int(gap*s.Rand.Float64())
	branchers := []learn.Brancher{r.demand(r.loss.AtMost(limit))}
	if s.Rand.IntN(2) == 0 {
		branchers = append(branchers, r.prefer([]learn.Lit{r.loss.AtLeast(limit)}, 1))
	}
	s.Guide(nil)
	if s.Rand.IntN(2) == 0 {
		branchers = append(branchers, r.annotated(0))
	}
	return r.search(nil, r.chain(branchers...), restartUnit*luby(t.runs+1))
}

// improve searches for a solution that beats the best by the stride, which doubles for as long as that works.
func (r *Searcher) improve(assumed []learn.Lit, conflicts int, branchers ...learn.Brancher) learn.Outcome {
	if r.best == nil {
		return r.search(nil, r.chain(branchers...), conflicts)
	}
	r.stride = max(1, min(r.stride, (r.bestLoss-r.solver.Min(r.loss)+1)/2))
	better := r.loss.AtMost(r.bestLoss - r.stride)
	if len(assumed) > 0 {
		assumed = append(assumed, better)
	}
	outcome := r.search(assumed, r.chain(r.demand(better), r.chain(branchers...)), conflicts)
	if outcome == learn.Found {
		r.stride *= 2
	} else {
		r.stride /= 2
	}
	return outcome
}

func (r *Searcher) followHints() learn.Outcome {
	const conflicts = 500
	hints := r.hints
	r.hints = nil
	return r.improve(nil, conflicts, r.suggest(hints), r.annotated(0))
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, 1, …, counted from 1.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
