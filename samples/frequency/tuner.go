package frequency

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// tuner weighs and makes the moves of pairs in one model. Below, i is the place of a pair and k that of an option.
type tuner struct {
	pairs []pair
	links []*ls.Var
	// outer has the rules between different pairs. None joins the two links of one, so their deltas add up.
	outer ls.System
	rng   *rand.Rand
	rows  [2][]int
	costs []int
}

func newTuner(model *ls.Model, pairs []pair, outer ls.Source) *tuner {
	return &tuner{pairs: pairs, links: model.Variables(), outer: model.System(outer), rng: model.Rand()}
}

func (t *tuner) ends(i int) (x, y *ls.Var) {
	return t.links[t.pairs[i].links[0]], t.links[t.pairs[i].links[1]]
}

// current returns the pair's option, or -1 if it has none.
func (t *tuner) current(i int) int {
	x, y := t.ends(i)
	now := [2]int{x.Value(), y.Value()}
	return slices.IndexFunc(t.pairs[i].options, func(o option) bool { return o.values == now })
}

// weigh returns for each option its price plus the delta of the outer rules. The list is valid until the next call.
func (t *tuner) weigh(i int) []int {
	x, y := t.ends(i)
	t.rows[0], t.rows[1] = t.outer.AssignDeltas(x, t.rows[0]), t.outer.AssignDeltas(y, t.rows[1])
	if x == y {
		clear(t.rows[1])
	}
	t.costs = t.costs[:0]
	for _, o := range t.pairs[i].options {
		first, second := t.rows[0][o.places[0]], t.rows[1][o.places[1]]
		if first == ls.Forbidden || second == ls.Forbidden { // by a pin
			t.costs = append(t.costs, ls.Forbidden)
		} else {
			t.costs = append(t.costs, first+second+o.price)
		}
	}
	return t.costs
}

// tune takes an option, unless a pin forbids it.
func (t *tuner) tune(i, k int) {
	x, y := t.ends(i)
	if values := t.pairs[i].options[k].values[:]; x.Allows(values[0]) && y.Allows(values[1]) {
		x.Model().Assign([]*ls.Var{x, y}, values)
	}
}

func (t *tuner) shake(i int) { t.tune(i, t.rng.IntN(len(t.pairs[i].options))) }

// start takes the warm start or random options, and then gives its best option to any pair that still has none.
func (t *tuner) start(w *heuristics.Walk) {
	w.Start(func() {
		for i := range t.pairs {
			t.shake(i)
		}
	})
	w.Record()
	for i := range t.pairs {
		if t.current(i) < 0 {
			costs := t.weigh(i)
			t.tune(i, slices.Index(costs, slices.Min(costs)))
		}
	}
}

// exponential draws a number with the mean 1, in a way that a Lua script can repeat.
func (t *tuner) exponential() float64 { return -math.Log(1 - t.rng.Float64()) }
