package frequency

import (
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const heaviestWeight = 1 << 30

// band returns all frequencies that any link may take.
func (p instance) band() ls.Domain {
	var all []int
	for i, l := range p.links {
		if i == 0 || !l.domain.Equal(p.links[i-1].domain) {
			all = slices.AppendSeq(all, l.domain.Values())
		}
	}
	return ls.Values(all...)
}

// guided is the paper's guided local search. A step descends to a local minimum, and then makes the broken rules
// heavier or, if there is none, the rarest frequencies.
func (p plan) guided() heuristics.Search {
	band := p.band()
	ruleWeight := p.m.Params("rule_weight", len(p.rules), builder.Range(0, heaviestWeight))
	frequencyWeight := p.m.Params("frequency_weight", band.Size(), builder.Range(0, heaviestWeight))
	weighted := p.m.SatisfactionSystem()
	for i, c := range p.obeys {
		weighted.PostWeighted(ruleWeight.At(i), c)
	}
	objective := p.freq.MinNbDistinctWeighted(band, frequencyWeight).Add(weighted)

	return func(w *heuristics.Walk) error {
		model := w.Model()
		cost, rules, links := model.Objective(objective), model.Required(), model.Variables()
		ruleWeights, frequencyWeights := model.Vars(ruleWeight), model.Vars(frequencyWeight)
		var broken []int
		rarity := make([]int, band.Size()) // uses times (1 + weight)

		for _, weight := range slices.Concat(ruleWeights, frequencyWeights) {
			weight.Set(0)
		}
		w.Start(func() { model.Randomize(links) })
		for w.Next() {
			broken = rules.Violated(broken)
			for _, i := range broken {
				raise(ruleWeights[i])
			}
			if len(broken) == 0 {
				clear(rarity)
				for _, x := range links {
					f := band.Index(x.Value())
					rarity[f] += 1 + frequencyWeights[f].Value()
				}
				least := ls.Forbidden
				for _, r := range rarity {
					if r > 0 {
						least = min(least, r)
					}
				}
				for f, r := range rarity {
					if r == least {
						raise(frequencyWeights[f])
					}
				}
			}
			for old := -1; old != cost.Cost(); {
				old = cost.Cost()
				for _, x := range links {
					if cost.Blame(x) > 0 {
						x.Set(ls.BestValue(cost, x))
					}
				}
			}
		}
		return nil
	}
}

func raise(weight *ls.Var) { weight.Set(min(weight.Value()+1, heaviestWeight)) }
