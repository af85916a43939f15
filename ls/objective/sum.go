package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// WeightedSum returns the sum of coefs[i]·objectives[i], in value and in cost; nil coefs are all 1.
// A variable's blame is the sum of its blames, each times the size of its coefficient.
func WeightedSum(objectives []ls.Term, coefs []int) ls.Term {
	if coefs != nil && len(coefs) != len(objectives) {
		return engine.Failf("WeightedSum has %d objectives but %d coefficients; give one for each", len(objectives), len(coefs))
	}
	return combine(objectives, func(parts []ls.Term) ls.Term { return engine.Sum(engine.Objective, parts, coefs, nil) })
}

// Labelled returns the objective under a label, for explanations and profiles.
func Labelled(o ls.Term, label ls.Label) ls.Term {
	return combine([]ls.Term{o}, func(parts []ls.Term) ls.Term {
		return engine.Sum(engine.Objective, parts, nil, []engine.Label{engine.Label(label)})
	})
}

// combine applies an operator to the costs of the objectives, and again to their values if those differ.
func combine(objectives []ls.Term, operator func([]ls.Term) ls.Term) ls.Term {
	costs, values := make([]ls.Term, len(objectives)), make([]ls.Term, len(objectives))
	trend, differ, varying := engine.Rising, false, 0
	for i, o := range objectives {
		costs[i] = engine.AsObjective(o)
		values[i] = engine.AsObjective(engine.Value(costs[i]))
		differ = differ || values[i] != costs[i]
		if _, constant := engine.Constant(o); constant {
			continue
		}
		if varying++; varying == 1 {
			trend = engine.TrendOf(o)
		} else if trend != engine.TrendOf(o) {
			trend = engine.Mixed
		}
	}
	if !differ {
		return operator(costs)
	}
	return engine.WithValue(operator(costs), operator(values), trend)
}
