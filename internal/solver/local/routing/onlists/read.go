// Package onlists lets the route search work on a model's list variables.
package onlists

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Reading is a model as a routing problem over one of its partitions, and the rest of it.
type Reading struct {
	routing.Problem
	// Variables counts those of the model, and its parameters.
	Variables int
	partition *sequence.Partition
	// The rest: constraints, and a part of each goal that has any, with the goal's weight.
	hard    []engine.Part
	soft    []ls.Term
	weights []float64

	hub     *sequence.Hub
	state   *engine.State
	loads   map[loadKey]int
	ones    *sequence.Weights
	hasEnds []bool // by vehicle
	free    []bool // by site
}

// loadKey has no weights for the size of a list.
type loadKey struct {
	weights *sequence.Weights
	running bool
}

// Read studies a model whose pins are those of the search.
func Read(m *ls.Model, p *sequence.Partition) *Reading {
	inspector := structure.Inspect(m)
	r := &Reading{Variables: inspector.Len(), partition: p, state: inspector.State(), loads: map[loadKey]int{}, hasEnds: make([]bool, p.Count), free: make([]bool, p.Span())}
	hub, err := p.Bind(r.state)
	m.Fail(err)
	r.hub = hub
	r.readPins()
	losses := r.readGoals(m.Goals())
	for _, part := range engine.Summands(inspector.Strict()) {
		if _, most := part.Term.Bounds(); most > 0 && !r.readConstraint(part.Term) {
			r.hard = append(r.hard, part)
		}
	}
	r.joinPartners()
	r.findAbsences()
	r.guide(p.Geometry(append(losses, inspector.Strict())...))
	r.Prepare()
	r.hub, r.state = nil, nil
	return r
}

func (r *Reading) readPins() {
	p, h := r.partition, r.hub
	r.Vehicles, r.Items = make([]routing.Vehicle, p.Count), make([]routing.Item, p.Span())
	served := make([]bool, p.Span())
	for k := range r.Vehicles {
		r.Vehicles[k].Range = routing.Unlimited
		r.Vehicles[k].Served = slices.Clone(h.Lists[k][:h.Served(int32(k))])
		for _, site := range r.Vehicles[k].Served {
			served[site] = true
		}
	}
	for _, site := range p.Sites {
		item := routing.Item{Partner: routing.None, Owner: routing.None, Optional: p.Optional}
		pinned := r.state.Pinned(p.OwnerID(site)) || r.state.Pinned(p.RankID(site))
		if pinned {
			item.Owner, item.Optional = h.List[site], false
		}
		r.Items[site], r.free[site] = item, !served[site] && (!pinned || item.Owner != routing.None)
		if r.free[site] {
			r.Sites = append(r.Sites, site)
		}
	}
}

// formula returns what a term computes from the partition, or nil.
func (r *Reading) formula(t ls.Term) sequence.Formula {
	if f, of := sequence.FormulaOf(t); of == r.partition {
		return f
	}
	return nil
}

// useEnds reports whether a vehicle has these depots, which it takes if it has none yet.
func (r *Reading) useEnds(k int32, ends sequence.Ends) bool {
	if !r.hasEnds[k] {
		r.hasEnds[k], r.Vehicles[k].Ends = true, ends
	}
	return r.Vehicles[k].Ends == ends
}

// useTravel is useEnds for the distances too.
func (r *Reading) useTravel(f sequence.Length) bool {
	v := &r.Vehicles[f.List]
	if v.Travel != nil && v.Travel != f.Metric || !r.useEnds(f.List, f.Ends) {
		return false
	}
	v.Travel = f.Metric
	return true
}

// useTimes is useEnds for a timetable.
func (r *Reading) useTimes(f sequence.Timed) bool {
	v, shift := &r.Vehicles[f.List], f.Timetable.Shifts[f.List]
	if f.Measure == sequence.Lateness && v.Times == nil && r.useEnds(f.List, shift.Ends) {
		v.Times, v.Shift = f.Timetable, shift
	}
	return f.Measure == sequence.Lateness && v.Times == f.Timetable
}

// readConstraint reports whether the problem now says all that a constraint does.
func (r *Reading) readConstraint(c ls.Term) bool {
	c = engine.Unwrapped(c)
	switch f := r.formula(c).(type) {
	case sequence.OnTime:
		return r.readPunctual(f.Timed)
	case sequence.Before:
		return r.readPair(f.First, f.Second)
	}
	relation, isLinear := problem.Demand(c).(problem.Linear[ls.Term])
	if !isLinear || engine.KindOf(c) != engine.Constraint || !slices.Equal(relation.Coefs, []int{1, -1}) {
		return false
	}
	left, offset := engine.Split(relation.Vars[0])
	limit, constant := r.fixed(relation.Vars[1])
	if !constant {
		return false
	}
	limit += relation.Bound - offset
	if site, isOwner := r.partition.Owned(left); isOwner {
		return r.readOwner(site, relation.Comparison, int32(max(-2, min(limit-r.partition.Block.FirstIndex, len(r.Vehicles)))))
	}
	return relation.Comparison == problem.AtMost && r.readLimit(left, limit)
}

// fixed returns the value of a constant, a parameter or a pinned variable.
func (r *Reading) fixed(t ls.Term) (int, bool) {
	if leaf, isLeaf := engine.LeafOf(t); isLeaf && !r.state.Movable(leaf.Node) {
		return r.state.At(leaf.Input), true
	}
	return engine.Constant(t)
}

func (r *Reading) readPunctual(f sequence.Timed) bool {
	known := r.useTimes(f)
	r.Vehicles[f.List].Punctual = r.Vehicles[f.List].Punctual || known
	return known
}

func (r *Reading) readLimit(t ls.Term, limit int) bool {
	var key loadKey
	var list int32
	switch f := r.formula(t).(type) {
	case sequence.Size:
		list = f.List
	case sequence.Sum:
		list, key = f.List, loadKey{f.Weights, false}
	case sequence.Peak:
		list, key = f.List, loadKey{f.Weights, true}
	case sequence.Length:
		known := limit >= 0 && r.useTravel(f)
		if known {
			r.Vehicles[f.List].Range = min(r.Vehicles[f.List].Range, limit)
		}
		return known
	case sequence.Timed:
		return limit == 0 && r.readPunctual(f)
	default:
		return false
	}
	capacity := &r.Vehicles[list].Capacity
	l := r.loadOf(key)
	(*capacity)[l] = min((*capacity)[l], limit)
	return true
}

// loadOf returns the number of a load. Equal weights make one, however often the model has asked for their sums.
func (r *Reading) loadOf(key loadKey) int {
	if l, known := r.loads[key]; known {
		return l
	}
	load := routing.Load{Running: key.running}
	if key.weights == nil {
		load.Change = slices.Repeat([]int{1}, r.partition.Span())
	} else {
		load.Change = key.weights.Of
	}
	l := slices.IndexFunc(r.Loads, func(o routing.Load) bool { return o.Running == load.Running && slices.Equal(o.Change, load.Change) })
	if l < 0 {
		l, r.Loads = len(r.Loads), append(r.Loads, load)
		for k := range r.Vehicles {
			r.Vehicles[k].Capacity = append(r.Vehicles[k].Capacity, routing.Unlimited)
		}
	}
	r.loads[key] = l
	return l
}

func (r *Reading) readOwner(site int32, comparison problem.Comparison, list int32) bool {
	item := &r.Items[site]
	switch {
	case r.state.Pinned(r.partition.OwnerID(site)):
		return comparison != problem.AtMost && (comparison == problem.Equal) == (item.Owner == list)
	case comparison != problem.Unequal || !r.free[site]:
		return false
	case list == routing.None:
		item.Optional = false
	case list >= 0 && int(list) < len(r.Vehicles):
		v := &r.Vehicles[list]
		if v.Banned == nil {
			v.Banned = make([]bool, len(r.Items))
		}
		v.Banned[site] = true
	}
	return true
}

// readPair makes two items partners, unless one has a partner already or pins stand in the way.
func (r *Reading) readPair(pickup, delivery int32) bool {
	first, second, h := &r.Items[pickup], &r.Items[delivery], r.hub
	switch {
	case !r.free[pickup] && !r.free[delivery]:
		return h.List[pickup] == h.List[delivery] && (h.List[pickup] == routing.None || h.Place[pickup] < h.Place[delivery])
	case !r.free[delivery] || first.Partner != routing.None || second.Partner != routing.None:
		return false
	case !r.free[pickup]: // it is aboard, or stays out
		list := h.List[pickup]
		if list == routing.None || second.Owner != routing.None && second.Owner != list {
			return false
		}
		second.Owner, second.Optional = list, false
		return true
	case first.Owner != routing.None && second.Owner != routing.None && first.Owner != second.Owner:
		return false
	}
	first.Partner, second.Partner, second.Delivery = delivery, pickup, true
	return true
}

// joinPartners gives each item the rules of its partner too.
func (r *Reading) joinPartners() {
	for _, site := range r.Sites {
		if item := &r.Items[site]; item.Partner != routing.None {
			partner := &r.Items[item.Partner]
			item.Owner, item.Optional = max(item.Owner, partner.Owner), item.Optional && partner.Optional
		}
	}
}
