package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// successors is the recoding of the positions of a tour by the successor of each city. A move then changes the cost
// of a few arcs, where it would shift every city in between. A path is a tour through one more city, the depot.
type successors struct {
	positions []int32 // in the order of the tour
	isOne     []bool  // by variable
	lo        int     // the value for the city 0
	start     int     // the city at the first position of a tour, or the depot
	first     int32   // the index of the first successor
}

// route is a goal read as the length of a tour or a path.
type route struct {
	next      map[int32]int32     // by variable, that of the position after it
	ends      map[int32][]ls.Term // by variable, its costs that depend on it alone
	endCoefs  map[int32][]int
	leg       problem.Lookup2D[ls.Term]
	coef      int
	constant  int
	positions []int32
	closed    bool
}

// useSuccessors recodes a model that is a permutation and the length of its route. The city at one position of a tour
// may be fixed.
func (d *draft) useSuccessors() bool {
	const fewest = 8 // cities, below which any search is quick
	vars, anchors, ok := d.permutation()
	if !ok || len(vars) < fewest || len(anchors) > 1 {
		return false
	}
	r, ok := d.routeOf(d.goals[0].Objective)
	if !ok || !r.order(vars, anchors) {
		return false
	}
	n := len(vars)
	s := &successors{positions: r.positions, isOne: make([]bool, d.variables), first: int32(d.variables), start: n}
	s.lo = d.state.Domain(r.positions[0]).Min()
	for _, index := range r.positions {
		s.isOne[index] = true
	}
	if r.closed {
		s.start = 0
		if v, fixed := anchors[r.positions[0]]; fixed {
			s.start = v - s.lo
		}
	}
	cities := n + engine.Bit(!r.closed)
	w := d.wording
	next, ok := w.declare("successor", slices.Repeat([]engine.Domain{engine.Range(0, cities-1)}, cities))
	if !ok {
		return false
	}
	legs := make([]ls.Term, cities)
	for city := range legs {
		legs[city] = expr.Element(expr.NewCells(constants(r.costsFrom(city, s.lo))), next[city])
	}
	length := engine.AsObjective(engine.Offset(expr.Sum(legs), r.constant))
	if length.Err() != nil {
		return false
	}
	label := d.list.parts[0].label
	d.wording, d.list = w, &conjuncts{parts: []part{{constraint.Circuit(next, 0), 1, label}}, changed: true}
	d.goals[0].Objective, d.recoding, d.corrections = length, s, nil
	return true
}

// permutation returns the variables of a model that requires only that they be a permutation of a range,
// and the value of each that is pinned or required to have one.
func (d *draft) permutation() (vars []int32, anchors map[int32]int, ok bool) {
	anchors = map[int32]int{}
	var all []ls.Term
	for _, p := range d.list.parts {
		if p.weight == 0 {
			continue
		}
		if f, is := problem.Describe(p.term).(problem.AllDifferent[ls.Term]); is && all == nil && len(f.Except) == 0 {
			all = f.Vars
			continue
		}
		f, isRow := d.rowOf(p.term)
		if !isRow || f.Comparison != problem.Equal || engine.KindOf(p.term) != engine.Constraint || len(anchors) > 0 {
			return nil, nil, false
		}
		l := d.readRow(f, true)
		if len(l.atoms) != 1 || l.atoms[0].test || engine.Abs(l.atoms[0].coef) != 1 {
			return nil, nil, false
		}
		x, isVariable := engine.VariableOf(l.atoms[0].term)
		if v := -l.constant * l.atoms[0].coef; isVariable && x.Domain.Contains(v) && d.state.Movable(x.Node) {
			anchors[x.Node] = v
		} else {
			return nil, nil, false
		}
	}
	vars, domain, ok := alikeVariables(all)
	for _, index := range vars {
		if !d.state.Movable(index) {
			anchors[index] = d.state.Value(index)
		}
	}
	return vars, anchors, ok && domain.Size() == len(vars)
}

// alikeVariables returns the indexes of different variables that have one range as their domain, and one offset.
func alikeVariables(terms []ls.Term) (vars []int32, domain engine.Domain, ok bool) {
	if len(terms) == 0 {
		return nil, domain, false
	}
	first, _ := engine.VariableOf(terms[0])
	for _, t := range terms {
		x, isVariable := engine.VariableOf(t)
		if !isVariable || x.Offset != first.Offset || engine.Listed(*x.Domain) != nil || !x.Domain.Equal(*first.Domain) {
			return nil, domain, false
		}
		vars = append(vars, x.Node)
	}
	slices.Sort(vars)
	return vars, *first.Domain, len(slices.Compact(slices.Clone(vars))) == len(vars)
}

// routeOf reads a sum of cells of one table, picked by pairs of variables, and of costs of single variables.
func (d *draft) routeOf(goal ls.Term) (r route, ok bool) {
	f, linear := sumOf(goal)
	if !linear || engine.Value(goal) != goal {
		return r, false
	}
	l := d.read(f, true)
	r = route{next: map[int32]int32{}, ends: map[int32][]ls.Term{}, endCoefs: map[int32][]int{}, constant: l.constant}
	for _, a := range l.atoms {
		switch leg := problem.Describe(a.term).(type) {
		case problem.Lookup2D[ls.Term]:
			if len(r.next) == 0 {
				r.leg, r.coef = leg, a.coef
			}
			ok = !a.test && a.coef == r.coef && r.join(leg)
		case problem.Lookup[ls.Term]:
			x, isVariable := engine.VariableOf(leg.Index)
			r.ends[x.Node], r.endCoefs[x.Node] = append(r.ends[x.Node], a.term), append(r.endCoefs[x.Node], a.coef)
			ok = isVariable && !a.test
		default:
			ok = false
		}
		if !ok {
			return r, false
		}
	}
	return r, ok
}

func (r *route) join(leg problem.Lookup2D[ls.Term]) bool {
	from, first := engine.VariableOf(leg.Row)
	to, second := engine.VariableOf(leg.Column)
	_, rowOffset := engine.Split(r.leg.Row)
	_, columnOffset := engine.Split(r.leg.Column)
	_, taken := r.next[from.Node]
	r.next[from.Node] = to.Node
	return first && second && !taken && from.Offset == rowOffset && to.Offset == columnOffset &&
		leg.Columns == r.leg.Columns && len(leg.Entries) == len(r.leg.Entries) && &leg.Entries[0] == &r.leg.Entries[0]
}

// order lines the variables up, if the legs make one tour or one path of them all. A tour begins at its anchor.
func (r *route) order(vars []int32, anchors map[int32]int) bool {
	entered := map[int32]bool{}
	for _, to := range r.next {
		entered[to] = true
	}
	r.closed = len(r.next) == len(vars)
	start := slices.IndexFunc(vars, func(index int32) bool {
		_, fixed := anchors[index]
		return !entered[index] || r.closed && (fixed || len(anchors) == 0)
	})
	if start < 0 || !r.closed && (len(r.next) != len(vars)-1 || len(anchors) > 0) {
		return false
	}
	at, more := vars[start], true
	for ; more && len(r.positions) < len(vars); at, more = r.follow(at) {
		r.positions = append(r.positions, at)
	}
	if !slices.Equal(slices.Sorted(slices.Values(r.positions)), vars) || r.closed && (!more || at != vars[start]) {
		return false
	}
	atEnds := engine.Bit(r.ends[r.positions[0]] != nil) + engine.Bit(r.ends[r.positions[len(vars)-1]] != nil)
	return len(r.ends) == atEnds*engine.Bit(!r.closed)
}

func (r *route) follow(at int32) (int32, bool) {
	next, ok := r.next[at]
	return next, ok
}

// endCost returns what it costs that the position with an index has a value.
func (r *route) endCost(index int32, v int) (cost int) {
	for i, t := range r.ends[index] {
		f, _ := problem.Describe(t).(problem.Lookup[ls.Term])
		_, offset := engine.Split(f.Index)
		cost += r.endCoefs[index][i] * f.Entries[v+offset-f.First]
	}
	return cost
}

// costsFrom returns the cost of going from a city to each.
func (r *route) costsFrom(city, lo int) []int {
	n := len(r.positions)
	_, rowOffset := engine.Split(r.leg.Row)
	_, columnOffset := engine.Split(r.leg.Column)
	costs := make([]int, n+engine.Bit(!r.closed))
	for to := range costs {
		switch {
		case city < n && to < n:
			costs[to] = r.coef * r.leg.Entries[(lo+city+rowOffset)*r.leg.Columns+lo+to+columnOffset]
		case city < n:
			costs[to] = r.endCost(r.positions[n-1], lo+city)
		case to < n:
			costs[to] = r.endCost(r.positions[0], lo+to)
		}
	}
	return costs
}

func (s *successors) replaces(index int32) bool { return s.isOne[index] }

func (s *successors) decode(values, _ []int, feasible bool, set func(int32, int)) bool {
	if !feasible {
		return false
	}
	next, city := values[s.first:], s.start
	if city == len(s.positions) {
		city = next[city]
	}
	for _, index := range s.positions {
		set(index, s.lo+city)
		city = next[city]
	}
	return true
}

// encode takes the cities that the positions have, in their order, and then the others.
func (s *successors) encode(value func(int32) (int, bool), set func(int32, int)) {
	n := len(s.positions)
	var tour []int
	visited := make([]bool, n+engine.Bit(s.start == n))
	for _, index := range s.positions {
		if v, known := value(index); known && !visited[v-s.lo] {
			tour, visited[v-s.lo] = append(tour, v-s.lo), true
		}
	}
	for city, done := range visited {
		if !done {
			tour = append(tour, city)
		}
	}
	for i, city := range tour {
		set(s.first+int32(city), tour[(i+1)%len(tour)])
	}
}
