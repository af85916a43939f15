package lstest

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// checkValues also shows that questions have changed nothing.
func (r *round) checkValues() {
	for _, s := range r.sides {
		if err := s.model.Err(); err != nil {
			failf("%s reports: %v", s.name, err)
		}
		required := target{s, s.objects[0], r.bound[0]}
		if degree, ok := engine.Reveal(s.model).State.Compute(r.bound[0].term); ok && s == r.sides[0] {
			required.expect(degree, r.now.cost(r.bound[0]), "the degree computed without nodes")
		}
		required.expect(bit(s.model.Violations() == 0), bit(r.now.holds(r.bound[0])), "feasibility")
		for x, v := range r.now.values {
			if got := s.vars[x].Value(); got != v {
				failf("in %s, x%d is %d, not %d", s.name, x, got, v)
			}
		}
	}
	r.each(func(t target) {
		cost, value := r.now.cost(t.spec), r.now.value(t.spec)
		t.expect(t.object.Cost(), cost, "the cost or degree")
		t.expect(t.object.Value(), value, "the value")
		lo, hi := t.spec.term.Bounds()
		t.require(lo <= cost && cost <= hi, "%d lies outside the bounds %d..%d", cost, lo, hi)
		lo, hi = engine.Value(t.spec.term).Bounds()
		t.require(lo <= value && value <= hi, "the value %d lies outside the bounds %d..%d", value, lo, hi)
		if t.spec.kind() == engine.Constraint {
			t.expect(bit(t.object.(ls.Constraint).Holds()), bit(r.now.holds(t.spec)), "the truth")
		}
	})
}

func (r *round) checkDeltas() {
	x, y, many := r.someVariable(), r.someVariable(), r.compound()
	v := r.someValue(x) + r.IntN(8)/7
	assigned, swapped, moved := r.after(assignment(x, v)), r.after(r.swap(x, y)), r.after(many)
	r.each(func(t target) {
		t.expect(t.object.AssignDelta(t.vars[x], v), r.delta(t.spec, assigned), "the delta of x%d=%d", x, v)
		t.expect(t.object.SwapDelta(t.vars[x], t.vars[y]), r.delta(t.spec, swapped), "the delta of swapping x%d and x%d", x, y)
		t.expect(t.object.MultiDelta(t.at(many.vars), many.values), r.delta(t.spec, moved), "the delta of x%v=%v", many.vars, many.values)
	})
	for _, s := range r.sides {
		if s.gauge == nil {
			s.gauge = s.model.Gauge(apply(s.objects, func(o ls.Objective) ls.Differentiable { return o })...)
		}
		for i, delta := range s.gauge.Deltas(s.at(many.vars), many.values) {
			target{s, s.objects[i], r.bound[i]}.expect(delta, r.delta(r.bound[i], moved), "the gauged delta of x%v=%v", many.vars, many.values)
		}
	}
}

// longestRow bounds the domains whose values are all recomputed.
const longestRow = 64

func (r *round) checkRow() {
	x := r.someVariable()
	if r.domains[x].Size() > longestRow {
		return
	}
	values := slices.Collect(r.domains[x].Values())
	afters := apply(values, func(v int) *world { return r.after(assignment(x, v)) })
	r.each(func(t target) {
		want := apply(afters, func(w *world) int { return r.delta(t.spec, w) })
		got := t.object.AssignDeltas(t.vars[x], nil)
		t.require(slices.Equal(got, want), "the row of x%d over %v is %v, not %v", x, r.domains[x], got, want)
		best := ls.BestValue(t.object, t.vars[x])
		t.expect(want[slices.Index(values, best)], slices.Min(want), "the delta of the best value of x%d, %d,", x, best)
	})
}

func (r *round) checkSwapRow() {
	x, partners := r.someVariable(), repeat(r.Between(1, 6), r.someVariable)
	afters := apply(partners, func(y int) *world { return r.after(r.swap(x, y)) })
	r.each(func(t target) {
		want := apply(afters, func(w *world) int { return r.delta(t.spec, w) })
		got := t.object.SwapDeltas(t.vars[x], t.at(partners), nil)
		t.require(slices.Equal(got, want), "the swaps of x%d with x%v give %v, not %v", x, partners, got, want)
		least := ls.Forbidden
		for i, y := range partners {
			if y != x {
				least = min(least, want[i])
			}
		}
		y, delta := ls.BestSwap(t.object, t.vars[x], t.at(partners), nil)
		t.expect(delta, least, "the best swap of x%d with x%v", x, partners)
		if least != ls.Forbidden {
			t.expect(want[slices.Index(partners, y.Index())], least, "the swap of x%d with its best partner", x)
		}
	})
}

func (r *round) checkSystems() {
	r.each(func(t target) {
		if t.spec.name != "And" {
			return
		}
		system, members := t.object.(ls.System), t.spec.args
		t.expect(system.Len(), len(members), "the number of constraints")
		var want []int
		for i, c := range members {
			if !r.now.holds(c) {
				want = append(want, i)
			}
		}
		got, sample := slices.Sorted(slices.Values(system.Violated(nil))), system.RandomViolated()
		t.require(slices.Equal(got, want), "the false constraints are %v, not %v", got, want)
		t.require(slices.Contains(want, sample) || sample == -1 && want == nil, "the sample of the false constraints %v is %d", want, sample)
		if sample >= 0 {
			t.expect(system.Constraint(sample).Violations(), r.now.cost(members[sample]), "the degree of constraint %d", sample)
		}
	})
}
