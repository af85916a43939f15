package ontours

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// tour says how a model's variables hold a cycle through all nodes. A value, less first, names a node.
// A permutation leaves out one more node, the last, where it starts and ends.
type tour struct {
	vars     []int // by node in a circuit, where -1 marks a fixed arc, and by place in a permutation
	fixed    []int // nil for a permutation
	first    int
	nodes    int
	backward bool      // the circuit's variables name predecessors
	heads    [][]int32 // by vehicle, the depots between the route before and its own
}

func (t *tour) isCircuit() bool { return t.fixed != nil }

// findHeads gives a vehicle to each chain of depots that fixed arcs join.
func (t *tour) findHeads(depot []bool) {
	pointedAt := make([]bool, t.nodes)
	for node, to := range t.fixed {
		pointedAt[to] = pointedAt[to] || t.vars[node] < 0
	}
	for node := t.nodes - 1; node >= 0; node-- { // a permutation's own depot comes first
		if !depot[node] || pointedAt[node] {
			continue
		}
		head := []int32{int32(node)}
		for at := node; t.isCircuit() && t.vars[at] < 0; at = t.fixed[at] {
			head = append(head, int32(t.fixed[at]))
		}
		if t.backward {
			slices.Reverse(head)
		}
		t.heads = append(t.heads, head)
	}
	if t.isCircuit() {
		slices.Reverse(t.heads)
	}
}

// appendNodes appends the nodes of some routes in the order of the tour.
func (t *tour) appendNodes(order []int32, routes [][]int32) []int32 {
	for k, head := range t.heads {
		order = append(append(order, head...), routes[k]...)
	}
	return order
}

// encode gives the value of each variable of the tour.
func (t *tour) encode(order []int32, set func(x, v int)) {
	for place, node := range order {
		next := order[(place+1)%len(order)]
		switch {
		case !t.isCircuit() && place > 0:
			set(t.vars[place-1], int(node)+t.first)
		case !t.isCircuit():
		case t.backward:
			set(t.vars[next], int(node)+t.first)
		default:
			set(t.vars[node], int(next)+t.first)
		}
	}
}

// decode returns the routes of a model whose variables make a tour.
func (t *tour) decode(values []int) [][]int32 {
	order := make([]int32, t.nodes)
	order[0] = t.heads[0][0]
	for place := 1; place < t.nodes; place++ {
		switch at := order[place-1]; {
		case !t.isCircuit():
			order[place] = int32(values[t.vars[place-1]] - t.first)
		case t.vars[at] < 0:
			order[place] = int32(t.fixed[at])
		default:
			order[place] = int32(values[t.vars[at]] - t.first)
		}
	}
	if t.backward {
		slices.Reverse(order[1:])
	}
	vehicleOf := slices.Repeat([]int{routing.None}, t.nodes)
	for k, head := range t.heads {
		for _, node := range head {
			vehicleOf[node] = k
		}
	}
	routes, k := make([][]int32, len(t.heads)), 0
	for _, node := range order {
		if vehicleOf[node] != routing.None {
			k = vehicleOf[node]
		} else {
			routes[k] = append(routes[k], node)
		}
	}
	return routes
}

// index is a variable of the tour, which names a node n by the value n+shift.
type index struct{ place, shift int }

func (r *reader) indexOf(t ls.Term, first int) (index, bool) {
	leaf, isLeaf := engine.LeafOf(t)
	place, inTour := r.placeOf[leaf.Node]
	return index{place, r.first + leaf.Offset - first}, isLeaf && inTour
}

// entry returns a table's entry for a node, and 0 for one that the variable's domain rules out.
func entry(entries []int, at int) int {
	if at < 0 || at >= len(entries) {
		return 0
	}
	return entries[at]
}

func newTable(n int) [][]int {
	cells, table := make([]int, n*n), make([][]int, n)
	for a := range table {
		table[a] = cells[a*n : (a+1)*n]
	}
	return table
}

// readCosts reports whether the goal is a sum of table entries, one for each arc of the tour.
func (r *reader) readCosts() bool {
	parts := engine.Summands(r.model.Goals()[0].Loss())
	if len(parts) == 1 { // a variable may stand for the sum
		x, factor := r.model.Var(parts[0].Term), parts[0].Coef
		for _, f := range r.plan.Followers {
			if x != nil && f.Var == x.Index() {
				parts = engine.Summands(engine.Sum(engine.Expression, []ls.Term{f.Source}, []int{factor}, nil))
			}
		}
	}
	parts = slices.DeleteFunc(parts, func(p engine.Part) bool { return r.settled(p.Term) })
	type step struct {
		table       *int
		coef        int
		row, column int
	}
	var common step
	steps := map[int]bool{}
	for _, part := range parts {
		switch f := problem.Describe(part.Term).(type) {
		case problem.Lookup[ls.Term]:
			if !r.addCosts(f, part.Coef) {
				return false
			}
		case problem.Lookup2D[ls.Term]:
			row, isRow := r.indexOf(f.Row, 0)
			column, isColumn := r.indexOf(f.Column, 0)
			this := step{&f.Entries[0], part.Coef, row.shift, column.shift}
			if r.isCircuit() || !isRow || !isColumn || column.place != row.place+1 || steps[row.place] || len(steps) > 0 && this != common {
				return false
			}
			for a := 0; len(steps) == 0 && a < len(r.vars); a++ {
				for b := range r.vars {
					r.costs()[a][b] = part.Coef * f.Entries[(a+row.shift)*f.Columns+b+column.shift]
				}
			}
			common, steps[row.place] = this, true
		default:
			return false
		}
	}
	return r.cost != nil && (r.isCircuit() || len(steps) == len(r.vars)-1)
}

func (r *reader) costs() [][]int {
	if r.cost == nil {
		r.cost = newTable(r.nodes)
	}
	return r.cost
}

// addCosts takes the arcs from a node of a circuit, or those at one end of a permutation.
func (r *reader) addCosts(f problem.Lookup[ls.Term], coef int) bool {
	at, ok := r.indexOf(f.Index, f.First)
	if !ok || !r.isCircuit() && at.place > 0 && at.place < len(r.vars)-1 {
		return false
	}
	table, depot := r.costs(), r.nodes-1
	for node := range r.vars {
		switch cost := coef * entry(f.Entries, node+at.shift); {
		case r.isCircuit():
			table[at.place][node] += cost
		case at.place == 0:
			table[depot][node] += cost
		default:
			table[node][depot] += cost
		}
	}
	return true
}
