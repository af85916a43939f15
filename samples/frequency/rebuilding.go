package frequency

import (
	"math"
	"slices"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const (
	widestRuin  = 5    // neighbours
	firstSweeps = 100  // over all pairs, in the first cooling; each later one takes a tenth more
	hardFactor  = 1000 // what a hard rule weighs, in dearest prices
)

// rebuilding lowers the cost of the broken rules by ruin and recreate. A step gives a pair and a few of its neighbours
// random options, and descends to a local minimum. The result is kept as in simulated annealing.
func (p plan) rebuilding() heuristics.Search {
	pairs, pairOf := p.pairUp(true)
	prices := slices.DeleteFunc(slices.Concat(p.breakPrice[:], p.movePrice[:]), func(price int) bool { return price == 0 })
	if len(prices) == 0 {
		prices = []int{1}
	}
	cheapest, dearest := slices.Min(prices), slices.Max(prices)
	hot, cold := max(float64(dearest)/10, float64(cheapest)/2), float64(cheapest)/4
	outer, neighbours := p.m.SatisfactionSystem(), make([][]int, len(pairs))
	for i, r := range p.rules {
		a, b, price := pairOf[r.a], pairOf[r.b], p.breakPrice[r.level]
		if a == b {
			continue
		}
		if r.level == 0 {
			price = hardFactor * dearest
		}
		outer.PostWeighted(price, p.obeys[i])
		if !slices.Contains(neighbours[a], b) {
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	}
	description := outer.Constraint()

	return func(w *heuristics.Walk) error {
		model := w.Model()
		r := rebuilder{tuner: newTuner(model, pairs, description), neighbours: neighbours, queued: make([]bool, len(pairs))}
		r.start(w)
		kept, violations, cost := model.Save(), model.Violations(), model.GoalValue(0)
		for sweeps := firstSweeps; ; sweeps += sweeps / 10 {
			for step := range sweeps * len(pairs) {
				if !w.Next() {
					return nil
				}
				r.rebuild(step % len(pairs))
				temperature := hot * math.Pow(cold/hot, float64(step/len(pairs))/float64(sweeps))
				tolerated := float64(model.GoalValue(0)-cost) <= temperature*r.exponential()
				if model.Violations() < violations || model.Violations() == violations && tolerated {
					model.SaveInto(kept)
					violations, cost = model.Violations(), model.GoalValue(0)
				} else {
					model.Restore(kept)
				}
			}
		}
	}
}

type rebuilder struct {
	*tuner
	neighbours [][]int
	// queue has the pairs that may have a better option.
	queue  []int
	queued []bool
}

// rebuild holds pair i at its new option until the others have adapted, or it would just go back.
func (r *rebuilder) rebuild(i int) {
	around := r.neighbours[i]
	if len(r.pairs[i].options) == 1 {
		return
	}
	r.queued[i] = true
	r.shake(i)
	r.wake(i)
	for range r.rng.IntN(min(widestRuin, len(around)) + 1) {
		j := around[r.rng.IntN(len(around))]
		r.shake(j)
		r.wake(j)
	}
	r.descend()
	r.queue = append(r.queue, i)
	r.descend()
}

func (r *rebuilder) wake(i int) {
	for _, j := range r.neighbours[i] {
		if !r.queued[j] && len(r.pairs[j].options) > 1 {
			r.queue, r.queued[j] = append(r.queue, j), true
		}
	}
}

func (r *rebuilder) descend() {
	for len(r.queue) > 0 {
		at, last := r.rng.IntN(len(r.queue)), len(r.queue)-1
		i := r.queue[at]
		r.queue[at], r.queued[i] = r.queue[last], false
		r.queue = r.queue[:last]
		costs, now := r.weigh(i), r.current(i)
		if least := slices.Min(costs); now >= 0 && least < costs[now] {
			r.tune(i, ls.SelectRandom(r.rng, len(costs), func(k int) bool { return costs[k] == least }))
			r.wake(i)
		}
	}
}
