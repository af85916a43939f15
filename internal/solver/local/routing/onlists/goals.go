package onlists

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// readGoals makes one cost of all goals, in which each outweighs the next. It returns their losses.
func (r *Reading) readGoals(goals []ls.Goal) (losses []ls.Term) {
	const widest = 1 << 40 // beyond this ratio, the next goal would be lost in the rounding of this one
	weights := make([]float64, len(goals))
	for level, weight := len(goals)-1, 1.0; level >= 0; level-- {
		lo, hi := goals[level].Loss().Bounds()
		weights[level], r.TopWeight = weight, weight
		weight *= float64(min(hi-lo+1, widest))
	}
	r.Ranked = len(goals) > 1
	for level, goal := range goals {
		var rest []ls.Term
		var coefs []int
		loss := goal.Loss()
		for _, part := range engine.Summands(loss) {
			if lo, hi := part.Term.Bounds(); lo < hi && part.Coef != 0 && !r.readCost(part.Term, weights[level]*float64(part.Coef)) {
				rest, coefs = append(rest, engine.AsExpression(part.Term)), append(coefs, part.Coef)
			}
		}
		if len(rest) > 0 {
			r.soft, r.weights = append(r.soft, engine.Sum(engine.Expression, rest, coefs, nil)), append(r.weights, weights[level])
		}
		losses = append(losses, loss)
	}
	return losses
}

// readCost reports whether the problem now has a term, at a rate, among its costs.
func (r *Reading) readCost(t ls.Term, rate float64) bool {
	t, _ = engine.Split(t)
	if list, isUse := r.use(t); isUse && rate > 0 {
		r.Vehicles[list].Fixed += rate
		return true
	}
	switch f := r.formula(t).(type) {
	case sequence.Length:
		if rate < 0 || !r.useTravel(f) {
			return false
		}
		r.Vehicles[f.List].Rate += rate
	case sequence.Sum:
		r.charge(f.List, f.Weights, rate)
	case sequence.Size:
		if r.ones == nil {
			r.ones = &sequence.Weights{Of: slices.Repeat([]int{1}, r.partition.Span())}
		}
		r.charge(f.List, r.ones, rate)
	case sequence.Timed:
		return r.readLateness(f, rate)
	case sequence.OnTime:
		return r.readLateness(f.Timed, rate)
	default:
		return r.readAbsence(t, rate)
	}
	return true
}

// use returns the list of a term that is 1 while that has an item, and else 0.
func (r *Reading) use(t ls.Term) (list int32, ok bool) {
	size := func(t ls.Term) (sequence.Size, int, bool) {
		f, isSize := r.formula(t).(sequence.Size)
		_, offset := engine.Split(t)
		return f, offset, isSize
	}
	if f, isUsed := r.formula(t).(sequence.Used); isUsed {
		return f.List, true
	}
	if engine.KindOf(t) != engine.Expression {
		return 0, false
	}
	if value, equal, isTest := engine.ValueTestOf(t); isTest {
		f, offset, isSize := size(engine.Args(t)[0])
		return f.List, isSize && !equal && value == offset
	}
	relation, isLinear := problem.Describe(t).(problem.Linear[ls.Term])
	if !isLinear || relation.Comparison != problem.AtMost || !slices.Equal(relation.Coefs, []int{1, -1}) {
		return 0, false
	}
	least, constant := engine.Constant(relation.Vars[0])
	f, offset, isSize := size(relation.Vars[1])
	return f.List, constant && isSize && least-offset-relation.Bound == 1
}

func (r *Reading) readLateness(f sequence.Timed, rate float64) bool {
	known := rate > 0 && r.useTimes(f)
	if known {
		r.Vehicles[f.List].LateRate += rate
	}
	return known
}

func (r *Reading) charge(list int32, weights *sequence.Weights, rate float64) {
	r.Vehicles[list].Charges = append(r.Vehicles[list].Charges, routing.Charge{Weights: weights, Rate: rate})
}

// readAbsence reads the truth of an item's being in no list, or in one.
func (r *Reading) readAbsence(t ls.Term, rate float64) bool {
	value, equal, isTest := engine.ValueTestOf(t)
	if !isTest || value != r.partition.Block.FirstIndex+routing.None {
		return false
	}
	site, isOwner := r.partition.Owned(engine.Args(t)[0])
	if isOwner && equal {
		r.Items[site].Absence += rate
	} else if isOwner {
		r.Items[site].Absence -= rate
	}
	return isOwner
}

// findAbsences turns a charge that all vehicles make alike into a cost of leaving items out.
func (r *Reading) findAbsences() {
	for _, c := range slices.Clone(r.Vehicles[0].Charges) {
		if slices.ContainsFunc(r.Vehicles, func(v routing.Vehicle) bool { return !slices.Contains(v.Charges, c) }) {
			continue
		}
		for k := range r.Vehicles {
			v := &r.Vehicles[k]
			at := slices.Index(v.Charges, c)
			v.Charges = slices.Delete(v.Charges, at, at+1)
			if len(v.Charges) == 0 {
				v.Charges = nil
			}
		}
		for _, site := range r.Sites {
			r.Items[site].Absence -= c.Rate * float64(c.Weights.Of[site])
		}
	}
	for _, site := range r.Sites {
		if !r.Items[site].Optional {
			r.Items[site].Absence = 0
		}
	}
}

// guide gives the vehicles whose travel costs nothing a rate so small that it only breaks ties.
func (r *Reading) guide(metric *sequence.Metric, ends []sequence.Ends) {
	r.Geometry, r.Guided = metric, true
	for k := range r.Vehicles {
		v := &r.Vehicles[k]
		if v.Rate > 0 {
			r.Guided = false
			continue
		}
		r.useEnds(int32(k), ends[k])
		if v.Travel == nil && v.Times != nil {
			v.Travel = v.Times.Travel
		}
		v.Travel = cmp.Or(v.Travel, metric, noTravel)
		v.Rate = 0.25 / float64(max(1, v.Travel.Longest)*(len(r.Items)+len(r.Vehicles)))
	}
}

var noTravel = &sequence.Metric{}
