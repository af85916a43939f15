package frequency

import (
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

var (
	effort   = 5   // steps for each pair that a repair may take
	patience = 100 // failed repairs before a restart
	reopen   = 1
	tries    = 3
)

// narrowing lowers the number of frequencies. From a plan without interference it closes a rare frequency, moves its
// links away, and repairs the plan. Where that fails, it opens other frequencies and tries again with those.
func (p plan) narrowing() heuristics.Search {
	pairs, pairOf := p.pairUp(false)
	var ends [][2]int // the pairs that each outer rule joins
	weight := p.m.Params("rule_weight", len(p.rules), builder.Range(1, heaviestWeight))
	outer := p.m.SatisfactionSystem()
	for i, r := range p.rules {
		if pairOf[r.a] != pairOf[r.b] {
			outer.PostWeighted(weight.At(len(ends)), p.obeys[i])
			ends = append(ends, [2]int{pairOf[r.a], pairOf[r.b]})
		}
	}
	description, band := outer.Constraint(), p.band()

	return func(w *heuristics.Walk) error {
		model := w.Model()
		n := narrower{
			tuner: tuner{links: model.Variables(), outer: model.System(description)},
			w:     w, pairs: pairs, ends: ends, weights: model.Vars(weight),
			band: band, closed: make([]bool, band.Max()+1), uses: make([]int, band.Max()+1),
		}
		for !w.Stopped() {
			for _, weight := range n.weights {
				weight.Set(1)
			}
			clear(n.closed)
			w.Start(func() { n.scatter(pairs) })
			if n.repair(100 * effort * len(pairs)) {
				n.narrow()
			}
		}
		return nil
	}
}

type narrower struct {
	tuner
	w       *heuristics.Walk
	pairs   []pair
	ends    [][2]int
	weights []*ls.Var
	band    ls.Domain
	closed  []bool // by frequency
	uses    []int
}

// narrow goes from one plan without interference to another that uses no more frequencies, until it runs out of patience.
func (n *narrower) narrow() {
	model := n.w.Model()
	rng := model.Rand()
	kept, fewest := model.Save(), model.GoalValue(0)
	for failures := 0; failures < patience && n.w.Next(); failures++ {
		n.closeUnused()
		target := fewest - 1
		if failures > 0 && rng.IntN(tries) != 0 {
			for range reopen {
				p := &n.pairs[rng.IntN(len(n.pairs))]
				if k := ls.SelectRandom(rng, len(p.options), func(k int) bool { return !n.open(&p.options[k]) }); k >= 0 {
					n.closed[p.options[k].values[0]], n.closed[p.options[k].values[1]] = false, false
				}
			}
		}
		_ = target
		f := n.band.At(ls.SelectMin(rng, n.band.Size(), func(i int) int { return int(float64(n.uses[n.band.At(i)]) * rng.ExpFloat64() * 100) },
			func(i int) bool { return n.uses[n.band.At(i)] > 0 }))
		if n.close(f) && n.repair(effort*len(n.pairs)) && model.GoalValue(0) <= fewest {
			if model.GoalValue(0) < fewest {
				fewest, failures = model.GoalValue(0), -1
			}
			model.SaveInto(kept)
		} else {
			model.Restore(kept)
		}
	}
}

func (n *narrower) open(o *option) bool { return !n.closed[o.values[0]] && !n.closed[o.values[1]] }

func (n *narrower) closeUnused() {
	for f := range n.band.Values() {
		n.uses[f], n.closed[f] = 0, true
	}
	for _, x := range n.links {
		n.uses[x.Value()]++
		n.closed[x.Value()] = false
	}
}

// close moves all links off a frequency, and reports whether they had somewhere to go.
func (n *narrower) close(f int) bool {
	n.closed[f] = true
	for i := range n.pairs {
		if p := &n.pairs[i]; n.links[p.links[0]].Value() == f || n.links[p.links[1]].Value() == f {
			o, _ := n.best(p)
			if o == nil {
				return false
			}
			n.tune(p, o)
		}
	}
	return true
}

// best returns the pair's best open option other than the one it has, with its delta, or nil.
func (n *narrower) best(p *pair) (*option, int) {
	costs, now := n.weigh(p), [2]int{n.links[p.links[0]].Value(), n.links[p.links[1]].Value()}
	k := ls.SelectMin(n.w.Model().Rand(), len(costs), func(k int) int { return costs[k] },
		func(k int) bool {
			return n.open(&p.options[k]) && p.options[k].values != now && costs[k] != ls.Forbidden
		})
	if k < 0 {
		return nil, ls.Forbidden
	}
	return &p.options[k], costs[k]
}

// repair takes a broken rule and moves the better of its two pairs; if that would not help, it makes the rule heavier.
// It reports whether it mended all within the given steps.
func (n *narrower) repair(steps int) bool {
	for ; steps > 0 && !n.outer.Holds() && n.w.Next(); steps-- {
		r := n.outer.RandomViolated()
		p, q := &n.pairs[n.ends[r][0]], &n.pairs[n.ends[r][1]]
		o, delta := n.best(p)
		if other, less := n.best(q); less < delta {
			p, o, delta = q, other, less
		}
		if delta >= 0 {
			raise(n.weights[r])
		}
		if delta <= 0 {
			n.tune(p, o)
		}
	}
	return n.outer.Holds()
}

var _ = slices.Min[[]int]
