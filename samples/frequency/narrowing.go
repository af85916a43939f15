package frequency

import (
	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const (
	// The steps that a repair may take, for each pair.
	firstEffort, effort = 500, 5
	// patience is the number of tries to do with fewer frequencies before a restart.
	patience = 100
)

// narrowing lowers the number of frequencies. From a plan without interference it closes a rare frequency,
// moves its links away and repairs the plan. Where that fails, it trades frequencies for others and tries again.
func (p plan) narrowing() heuristics.Search {
	pairs, pairOf := p.pairUp(false)
	weight := p.m.Params("rule_weight", len(p.rules), builder.Range(1, heaviestWeight))
	outer, band := p.m.SatisfactionSystem(), p.band()
	var joins [][2]int
	for i, r := range p.rules {
		if pairOf[r.a] != pairOf[r.b] {
			outer.PostWeighted(weight.At(len(joins)), p.obeys[i])
			joins = append(joins, [2]int{pairOf[r.a], pairOf[r.b]})
		}
	}
	description := outer.Constraint()

	return func(w *heuristics.Walk) error {
		n := narrower{
			tuner: newTuner(w.Model(), pairs, description), w: w, joins: joins, weights: w.Model().Vars(weight),
			band: band, uses: make([]int, band.Max()+1), open: make([]bool, band.Max()+1),
		}
		for n.start(w); w.Next(); n.start(w) {
			for _, weight := range n.weights {
				weight.Set(1)
			}
			for f := range band.Values() {
				n.open[f] = true
			}
			if n.repair(firstEffort * len(pairs)) {
				n.narrow()
			}
		}
		return nil
	}
}

type narrower struct {
	*tuner
	w *heuristics.Walk
	// By outer rule: the two pairs, and the weight.
	joins   [][2]int
	weights []*ls.Var
	// By frequency.
	band ls.Domain
	uses []int
	open []bool
}

// narrow goes from one plan without interference to another that uses no more frequencies.
func (n *narrower) narrow() {
	model := n.w.Model()
	kept, fewest := model.Save(), model.GoalValue(0)
	for tries := 0; tries < patience && n.w.Next(); tries++ {
		n.closeUnused()
		if tries > 0 && n.rng.IntN(3) > 0 {
			n.openAnother()
		}
		if !n.closeRare() || !n.repair(effort*len(n.pairs)) || model.GoalValue(0) > fewest {
			model.Restore(kept)
			continue
		}
		if model.SaveInto(kept); model.GoalValue(0) < fewest {
			fewest, tries = model.GoalValue(0), -1
		}
	}
}

func (n *narrower) isOpen(o *option) bool { return n.open[o.values[0]] && n.open[o.values[1]] }

func (n *narrower) closeUnused() {
	for f := range n.band.Values() {
		n.uses[f], n.open[f] = 0, false
	}
	for _, x := range n.links {
		n.uses[x.Value()]++
		n.open[x.Value()] = true
	}
}

// openAnother opens the frequencies of some option.
func (n *narrower) openAnother() {
	options := n.pairs[n.rng.IntN(len(n.pairs))].options
	if k := ls.SelectRandom(n.rng, len(options), func(k int) bool { return !n.isOpen(&options[k]) }); k >= 0 {
		n.open[options[k].values[0]], n.open[options[k].values[1]] = true, true
	}
}

// closeRare closes a frequency, with a chance in inverse proportion to its uses.
// It moves the links away, and reports whether all had somewhere to go.
func (n *narrower) closeRare() bool {
	f := n.band.At(ls.SelectMin(n.rng, n.band.Size(),
		func(at int) int { return int(1000 * n.exponential() * float64(n.uses[n.band.At(at)])) },
		func(at int) bool { return n.uses[n.band.At(at)] > 0 }))
	n.open[f] = false
	for i := range n.pairs {
		if x, y := n.ends(i); x.Value() == f || y.Value() == f {
			k, _ := n.best(i)
			if k < 0 {
				return false
			}
			n.tune(i, k)
		}
	}
	return true
}

// best returns the pair's best open option other than its current one, or -1, and its delta.
func (n *narrower) best(i int) (k, delta int) {
	costs, now, options := n.weigh(i), n.current(i), n.pairs[i].options
	k = ls.SelectMin(n.rng, len(costs), func(k int) int { return costs[k] },
		func(k int) bool { return n.isOpen(&options[k]) && k != now && costs[k] != ls.Forbidden })
	if k < 0 {
		return k, ls.Forbidden
	}
	return k, costs[k]
}

// repair takes a broken rule and moves the better of its two pairs; if that does not help, the rule grows heavier.
// It reports whether it mended all within the given steps.
func (n *narrower) repair(steps int) bool {
	for ; steps > 0 && !n.outer.Holds() && n.w.Next(); steps-- {
		r := n.outer.RandomViolated()
		i, j := n.joins[r][0], n.joins[r][1]
		k, delta := n.best(i)
		if other, less := n.best(j); less < delta {
			i, k, delta = j, other, less
		}
		if delta >= 0 {
			raise(n.weights[r])
		}
		if delta <= 0 {
			n.tune(i, k)
		}
	}
	return n.outer.Holds()
}
