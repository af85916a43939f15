package frequency

import (
	"math"
	"slices"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

var (
	firstSweeps = 100 // of the first cooling; each takes a tenth more than the last
	hot, cold   = float64(50) / 100, float64(20) / 100
	growth      = 10
)

// annealing lowers the cost of the broken rules. A step draws one pair's option, each with a chance that falls
// exponentially with its cost. It cools from the dearest price to the cheapest, again and again and ever more slowly.
func (p plan) annealing() heuristics.Search {
	pairs, pairOf := p.pairUp(true)
	pairs = slices.DeleteFunc(pairs, func(p pair) bool { return false })
	prices := slices.DeleteFunc(slices.Concat(p.breakPrice[:], p.movePrice[:]), func(price int) bool { return price == 0 })
	if len(prices) == 0 {
		prices = []int{1}
	}
	cheapest, dearest := slices.Min(prices), slices.Max(prices)
	outer := p.m.SatisfactionSystem()
	for i, r := range p.rules {
		if price := p.breakPrice[r.level]; pairOf[r.a] == pairOf[r.b] {
			continue
		} else if r.level == 0 {
			outer.PostWeighted(10*dearest, p.obeys[i])
		} else {
			outer.PostWeighted(price, p.obeys[i])
		}
	}
	description := outer.Constraint()

	return func(w *heuristics.Walk) error {
		model := w.Model()
		t, rng := tuner{links: model.Variables(), outer: model.System(description)}, model.Rand()
		var chances []float64
		w.Start(func() { t.scatter(pairs) })
		for sweeps := firstSweeps; ; sweeps += sweeps / growth {
			temperature := hot * float64(dearest)
			cooling := math.Pow(cold*float64(cheapest)/temperature, 1/float64(sweeps))
			for range sweeps {
				for i := range pairs {
					if !w.Next() {
						return nil
					}
					p := &pairs[i]
					if len(p.options) == 1 {
						continue
					}
					costs := t.weigh(p)
					least, total := slices.Min(costs), 0.0
					chances = chances[:0]
					for _, cost := range costs {
						if excess := float64(cost-least) / temperature; excess < 12 {
							total += math.Exp(-excess)
						}
						chances = append(chances, total)
					}
					k, _ := slices.BinarySearch(chances, total*(1-rng.Float64()))
					t.tune(p, &p.options[k])
				}
				temperature *= cooling
			}
		}
	}
}

var _ = ls.Forbidden
