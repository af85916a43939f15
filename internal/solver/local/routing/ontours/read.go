// Package ontours lets the route search work on models without lists, which string all routes into one tour, with a
// copy of the depot between them: a circuit of successors or predecessors, or a permutation.
//
// The costs come from the goal's tables. Loads and times come from variables that are defined along the circuit, and a
// load also from experiments on constraints that tell nothing of themselves. Any other constraint judges whole tours.
package ontours

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// The tables have an entry for each pair of nodes. A few nodes are no trouble to the plain tactics.
const fewestNodes, mostNodes = 10, 2500

// Reading is a model as a routing problem, whose sites are the nodes of its tour.
type Reading struct {
	routing.Problem
	tour
	depot      []bool // by node
	dimensions []*dimension
	// rest has the constraints that the problem does not stand for.
	rest []ls.Term
}

// Exact reports whether the problem stands for the whole model.
func (r *Reading) Exact() bool { return len(r.rest) == 0 }

// reader is the working room of Read.
type reader struct {
	*Reading
	model     *ls.Model
	inspector structure.Inspector
	plan      *structure.Plan
	placeOf   map[int32]int // of each variable of the tour
	cost      [][]int
}

// Read returns nil unless the model is a tour with a rule for its routes. It moves the model's variables.
func Read(m *ls.Model, plan *structure.Plan) *Reading {
	if len(m.Goals()) != 1 || len(plan.Constraints) == 0 || len(plan.Pairs) > 0 {
		return nil
	}
	r := &reader{Reading: &Reading{}, model: m, inspector: structure.Inspect(m), plan: plan, placeOf: map[int32]int{}}
	if !r.findTour() || !r.readCosts() {
		return nil
	}
	for _, c := range plan.Constraints {
		if !r.settled(c.Term) {
			r.rest = append(r.rest, c.Term)
		}
	}
	r.readDimensions()
	if !r.findDepots() || !r.setsAllLeaders() || !r.makeVehicles() {
		return nil
	}
	for _, d := range r.dimensions {
		if !r.addLoad(d) && !r.addTimes(d) {
			r.rest = append(r.rest, d.constraints...)
		}
	}
	r.joinLikeDepots()
	r.fitLoads()
	if len(r.Loads) == 0 && r.Vehicles[0].Times == nil {
		return nil
	}
	r.Prepare()
	return r.Reading
}

// settled reports whether a constraint is on a few variables that cannot move.
func (r *reader) settled(c ls.Term) bool {
	budget := 8
	vars, small := engine.Scope(c, &budget)
	return small && !slices.ContainsFunc(vars, func(x int) bool { return r.inspector.Var(x).Movable() })
}

func (r *reader) findTour() bool {
	switch plan := r.plan; {
	case len(plan.Rings) == 1 && !plan.Rings[0].Partial:
		ring := plan.Rings[0]
		r.tour = tour{vars: ring.Vars, fixed: ring.Fixed, first: ring.First, nodes: len(ring.Vars)}
	case len(plan.Rings) == 0 && len(plan.Groups) == 1:
		g := plan.Groups[0]
		if n := len(g.Vars); !g.Alike || slices.Max(g.Most) != 1 || g.Values.Size() != n || g.Values.Max()-g.Values.Min() != n-1 {
			return false
		}
		r.tour = tour{vars: slices.Sorted(slices.Values(g.Vars)), first: g.Values.Min(), nodes: len(g.Vars) + 1}
	}
	if r.nodes < fewestNodes || r.nodes > mostNodes {
		return false
	}
	for place, x := range r.vars {
		if x >= 0 {
			r.placeOf[int32(x)] = place
		}
	}
	return true
}

// findDepots takes the nodes that a dimension starts or ends at, or else the most nodes that stand in one place.
func (r *reader) findDepots() bool {
	r.depot = make([]bool, r.nodes)
	for node, to := range r.fixed {
		if r.vars[node] < 0 {
			r.depot[node], r.depot[to] = true, true
		}
	}
	for _, d := range r.dimensions {
		for node := range r.nodes {
			r.depot[node] = r.depot[node] || d.in[node] != d.out[node] || d.in[node] == noVariable
		}
	}
	if !slices.Contains(r.depot, true) {
		var most []int
		for a := range r.nodes {
			if twins := r.twins(a); len(twins) > len(most) && (r.isCircuit() || a == r.nodes-1) {
				most = twins
			}
		}
		for _, node := range most {
			r.depot[node] = true
		}
	}
	r.Items = make([]routing.Item, r.nodes)
	for node := range r.nodes {
		r.Items[node] = routing.Item{Partner: routing.None, Owner: routing.None}
		if !r.depot[node] {
			r.Sites = append(r.Sites, int32(node))
		}
	}
	return len(r.Sites) >= 3
}

func (r *reader) twins(a int) (twins []int) {
	for b := range r.nodes {
		if a == b || r.cost[a][b] == 0 && r.cost[b][a] == 0 {
			twins = append(twins, b)
		}
	}
	return twins
}

// setsAllLeaders reports whether the tour decides every variable.
func (r *reader) setsAllLeaders() bool {
	set := make([]bool, r.plan.Size)
	mark := func(vars []int) {
		for _, x := range vars {
			if x >= 0 {
				set[x] = true
			}
		}
	}
	mark(r.vars)
	for _, d := range r.dimensions {
		mark(d.in)
		mark(d.out)
	}
	return !slices.ContainsFunc(r.plan.Leaders, func(x int) bool { return !set[x] })
}

func (r *reader) makeVehicles() bool {
	r.findHeads(r.depot)
	if r.backward {
		r.cost = transposed(r.cost)
	}
	r.barArcs()
	metric, err := sequence.NewTable(r.cost, 0)
	if err != nil || len(r.heads) == 0 {
		return false
	}
	r.Geometry, r.TopWeight = metric, 1
	for k, head := range r.heads {
		ends := sequence.Ends{Start: head[len(head)-1], End: r.heads[(k+1)%len(r.heads)][0]}
		r.Vehicles = append(r.Vehicles, routing.Vehicle{Shift: sequence.Shift{Ends: ends}, Travel: metric, Rate: 1, Range: routing.Unlimited})
	}
	return true
}

func transposed(table [][]int) [][]int {
	for a := range table {
		for b := range a {
			table[a][b], table[b][a] = table[b][a], table[a][b]
		}
	}
	return table
}

// barArcs makes the arcs of an item dear that the domains do not allow.
func (r *reader) barArcs() {
	const factor, dearest = 20, 1 << 30
	longest := 0
	for _, row := range r.cost {
		longest = max(longest, slices.Max(row))
	}
	for a := 0; r.isCircuit() && a < r.nodes; a++ {
		if r.vars[a] < 0 {
			continue
		}
		domain := r.inspector.Var(r.vars[a]).Domain()
		for b := 0; domain.Size() < r.nodes && b < r.nodes; b++ {
			from, to := a, b
			if r.backward {
				from, to = b, a
			}
			if a != b && !domain.Contains(b+r.first) && (!r.depot[a] || !r.depot[b]) {
				r.cost[from][to] = max(longest, min(factor*longest, dearest))
			}
		}
	}
}

// joinLikeDepots lets one depot stand for all those with the same distances, so that their vehicles are alike.
func (r *reader) joinLikeDepots() {
	tables := []*sequence.Metric{r.Geometry}
	if times := r.Vehicles[0].Times; times != nil {
		tables = append(tables, times.Travel)
	}
	standIn := func(known *[]int32, depot int32, at func(m *sequence.Metric, depot, site int32) int) int32 {
		for _, other := range *known {
			differs := func(m *sequence.Metric) bool {
				return slices.ContainsFunc(r.Sites, func(site int32) bool { return at(m, depot, site) != at(m, other, site) })
			}
			if !slices.ContainsFunc(tables, differs) {
				return other
			}
		}
		*known = append(*known, depot)
		return depot
	}
	var starts, ends []int32
	for k := range r.Vehicles {
		v := &r.Vehicles[k]
		v.Start = standIn(&starts, v.Start, (*sequence.Metric).At)
		v.End = standIn(&ends, v.End, func(m *sequence.Metric, depot, site int32) int { return m.At(site, depot) })
	}
}
