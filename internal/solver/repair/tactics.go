package repair

import (
	"math/bits"

	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// tactic is one way to look for a solution. Tactics share the work by their weights and their recent success.
type tactic struct {
	name string
	run  func(*tactic) learn.Outcome
	// weight is its share before there is a best solution, and after.
	weight  [2]float64
	success float64
	debt    float64 // work done, over its share at the time
	runs    int
	freed   float64 // the part of the variables that a repair frees
}

func (r *Searcher) newTactics() []*tactic {
	tactics := []*tactic{
		{name: "search annotation", weight: [2]float64{1, 0.7}, run: func(t *tactic) learn.Outcome {
			return r.restart(t, nil, r.annotated(0.02*float64(t.runs%3)))
		}},
		{name: "free search", weight: [2]float64{2, 1}, run: func(t *tactic) learn.Outcome { return r.restart(t, nil) }},
		{name: "guided search", weight: [2]float64{0, 2}, run: func(t *tactic) learn.Outcome { return r.restart(t, r.best) }},
		{name: "search near the bound", weight: [2]float64{0, 0.7}, run: r.probe},
	}
	if vars := r.decisions(); r.p.Goal != parse.Satisfy && len(vars) > 1 {
		r.parts = newParts(r.p, r.solver.Rand, vars)
		tactics = append(tactics, r.repairs()...)
	}
	return tactics
}

func (t *tactic) share(r *Searcher) float64 {
	if r.best == nil {
		return t.weight[0]
	}
	return t.weight[1] * (1 + t.success)
}

func (r *Searcher) nextTactic() *tactic {
	next := r.tactics[0]
	for _, t := range r.tactics {
		if t.share(r) > 0 && t.debt < next.debt {
			next = t
		}
	}
	// A tactic that sat out must not make up for it afterwards.
	for _, t := range r.tactics {
		t.debt = max(t.debt, next.debt)
	}
	return next
}

func (r *Searcher) account(t *tactic, work int, improved bool) {
	const overhead, memory, reward, mostSuccess = 200, 3e6, 2, 12
	t.runs++
	t.debt += float64(work+overhead) / max(t.share(r), 0.1)
	if t.success *= memory / (memory + float64(work)); improved {
		t.success = min(t.success+reward, mostSuccess)
	}
}

const restartUnit = 100

// restart searches the whole problem for a number of conflicts that follows Luby's sequence.
func (r *Searcher) restart(t *tactic, guide []int, branchers ...learn.Brancher) learn.Outcome {
	r.solver.Guide(guide)
	return r.improve(restartUnit*luby(t.runs+1), branchers...)
}

// probe asks for a value far beyond the best. So tight a problem may be easier, and its failure lifts the bound.
func (r *Searcher) probe(t *tactic) learn.Outcome {
	s := r.solver
	gap := float64(r.bestLoss - 1 - s.Min(r.loss))
	limit := s.Min(r.loss) + int(gap*s.Rand.Float64())
	branchers := []learn.Brancher{r.demand(r.loss.AtMost(limit))}
	if s.Rand.IntN(2) == 0 {
		branchers = append(branchers, r.prefer([]learn.Lit{r.loss.AtLeast(limit)}, 1))
	}
	if s.Guide(nil); s.Rand.IntN(2) == 0 {
		branchers = append(branchers, r.annotated(0))
	}
	return s.Search(r.chain(branchers...), restartUnit*luby(t.runs+1))
}

// improve searches for a solution that beats the best by the stride, which doubles for as long as that works.
func (r *Searcher) improve(conflicts int, branchers ...learn.Brancher) learn.Outcome {
	if r.best == nil {
		return r.solver.Search(r.chain(branchers...), conflicts)
	}
	r.stride = max(1, min(r.stride, (r.bestLoss-r.solver.Min(r.loss)+1)/2))
	outcome := r.solver.Search(r.chain(r.demand(r.loss.AtMost(r.bestLoss-r.stride)), r.chain(branchers...)), conflicts)
	if outcome == learn.Found {
		r.stride *= 2
	} else {
		r.stride /= 2
	}
	return outcome
}

func (r *Searcher) followHints(*tactic) learn.Outcome {
	const conflicts = 500
	hints := r.hints
	r.hints = nil
	return r.improve(conflicts, r.suggest(hints), r.annotated(0))
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, 1, …, counted from 1.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
