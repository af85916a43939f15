package ontours

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/ls"
)

// dimension is a value that grows along the tour, such as a load or a time. On the arc from a to b, the variable in[b]
// becomes out[a]+gain[a][b], or lo[b] if that is more. At an item the two variables are the same.
type dimension struct {
	constraints []ls.Term
	in, out     []int
	gain        [][]int
	lo, hi      []int // of in
	start       []int // the value of out at a depot
}

// readDimensions moves the steps out of the rest, and finds which way the circuit runs.
func (r *reader) readDimensions() {
	const mostDimensions = 6
	if !r.isCircuit() {
		return
	}
	var groups [][]*step
	votes := 0
	steps := r.readSteps()
	r.rest = slices.DeleteFunc(r.rest, func(c ls.Term) bool {
		s := steps[c]
		if s == nil {
			return false
		}
		at := slices.IndexFunc(groups, func(g []*step) bool { return g[0].shift == s.shift && slices.Equal(g[0].cells, s.cells) })
		if at < 0 && (len(groups) == mostDimensions || !plainCells(s.cells)) {
			return false
		}
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], s)
		if s.rise != 0 {
			votes += r.nodes * s.rise
		} else { // values mostly grow
			votes += engine.Sign(s.constant + s.difference((s.node+1)%r.nodes))
		}
		return true
	})
	r.backward = votes > 0
	for _, steps := range groups {
		r.dimensions = append(r.dimensions, r.newDimension(steps))
	}
}

// readSteps returns the steps among the rest. A mere bound on a cell is none where its node also compares that cell
// with a variable. MiniZinc adds such bounds beside each equation.
func (r *reader) readSteps() map[ls.Term]*step {
	steps, owned := map[ls.Term]*step{}, make([][]*step, r.nodes)
	for _, c := range r.rest {
		if s := r.readStep(c); s != nil {
			steps[c] = s
			if s.own != noVariable {
				owned[s.node] = append(owned[s.node], s)
			}
		}
	}
	maps.DeleteFunc(steps, func(_ ls.Term, s *step) bool {
		return s.own == noVariable && slices.ContainsFunc(owned[s.node], func(o *step) bool { return slices.Equal(o.cells, s.cells) })
	})
	return steps
}

func (r *reader) bounds(x int) (lo, hi int) {
	if x == noVariable {
		return 0, sequence.Never
	}
	v := r.inspector.Var(x)
	if !v.Movable() {
		return v.Value(), v.Value()
	}
	return v.Domain().Min(), v.Domain().Max()
}

func (r *reader) newDimension(steps []*step) *dimension {
	n, rise := r.nodes, 2*engine.Bit(r.backward)-1
	d := &dimension{gain: newTable(n), lo: make([]int, n), hi: make([]int, n), start: make([]int, n)}
	owns, cells, read := slices.Repeat([]int{noVariable}, n), make([]int, n), make([]*step, n)
	for node := range n {
		cells[node], _ = steps[0].cell(node)
	}
	for _, s := range steps {
		if s.rise == -rise || read[s.node] != nil {
			r.rest = append(r.rest, s.constraint)
			continue
		}
		read[s.node], owns[s.node], d.constraints = s, s.own, append(d.constraints, s.constraint)
	}
	d.in, d.out = cells, owns
	if r.backward {
		d.in, d.out = owns, cells
	}
	for node := range n {
		d.lo[node], d.hi[node] = r.bounds(d.in[node])
		d.start[node], _ = r.bounds(d.out[node])
	}
	for node, s := range read {
		if s == nil {
			continue
		}
		constant := s.constant
		if r.backward && s.own == noVariable { // the constant is the limit on arriving here
			constant, d.hi[node] = 0, -constant
		}
		for other := range n {
			from, to := node, other
			if r.backward {
				from, to = other, node
			}
			d.gain[from][to] = rise * (constant + s.difference(other))
			for _, floor := range s.floors {
				d.lo[to] = max(d.lo[to], floor.at(other))
			}
		}
	}
	return d
}

// follow gives the values along a tour, each the nearest to what it should be.
func (d *dimension) follow(order []int32, depot []bool, set func(x, v int)) {
	value := d.start[order[0]]
	for _, node := range order {
		if depot[node] {
			set(d.out[node], d.start[node])
		}
	}
	for place, from := range order {
		to := order[(place+1)%len(order)]
		value = min(max(value+d.gain[from][to], d.lo[to]), d.hi[to])
		if !depot[to] || !depot[from] || d.in[to] != d.out[to] {
			set(d.in[to], value)
		}
		if depot[to] {
			value = d.start[to]
		}
	}
}

// addLoad reports whether a dimension is a sum over the items of a route, and then adds its rule.
func (r *reader) addLoad(d *dimension) bool {
	some := r.Sites[0]
	// An item's amount is added on the arc into it, or on the arc out of it.
	into, outOf, change := true, true, make([]int, r.nodes)
	for _, a := range r.Sites {
		for _, b := range r.Sites {
			into, outOf = into && d.gain[a][b] == d.gain[some][b], outOf && d.gain[a][b] == d.gain[a][some]
		}
		if !into && !outOf {
			return false
		}
	}
	for _, site := range r.Sites {
		change[site] = d.gain[site][some]
		if into {
			change[site] = d.gain[some][site]
		}
	}
	capacities := make([]int, len(r.Vehicles))
	for k, v := range r.Vehicles {
		// What a route has before its first item's amount, and adds after its last.
		before, after := d.start[v.Start]+d.gain[v.Start][some], d.gain[some][v.End]
		if into {
			before -= change[some]
		} else {
			after -= change[some]
		}
		capacities[k] = d.hi[v.End] - before - after
		for _, site := range r.Sites {
			if change[site] < 0 || d.lo[site] > before+change[site] && change[site] > 0 {
				return false
			}
			if into || d.hi[v.End] == sequence.Never {
				capacities[k] = min(capacities[k], d.hi[site]-before)
			}
		}
	}
	if slices.Max(change) > 0 {
		r.limit(change, capacities)
	}
	return true
}

func (r *reader) limit(change, capacities []int) {
	r.Loads = append(r.Loads, routing.Load{Change: change})
	for k := range r.Vehicles {
		r.Vehicles[k].Capacity = append(r.Vehicles[k].Capacity, capacities[k])
	}
}

// addTimes makes a timetable of a dimension, unless there is one already or its values can fall.
func (r *reader) addTimes(d *dimension) bool {
	if r.Vehicles[0].Times != nil {
		return false
	}
	for a, row := range d.gain {
		for b := range row {
			if a == b || r.depot[a] && r.depot[b] {
				row[b] = max(row[b], 0)
			}
		}
	}
	travel, err := sequence.NewTable(d.gain, 0)
	if err != nil {
		return false
	}
	times := &sequence.Timetable{Travel: travel, Visits: make([]sequence.Visit, r.nodes)}
	for _, site := range r.Sites {
		times.Visits[site] = sequence.Visit{Earliest: min(d.lo[site], d.hi[site]), Latest: d.hi[site]}
	}
	for k := range r.Vehicles {
		v := &r.Vehicles[k]
		v.Times, v.Punctual, v.Open, v.Close = times, true, d.start[v.Start], max(d.start[v.Start], d.hi[v.End])
	}
	return true
}
