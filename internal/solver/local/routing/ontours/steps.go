package ontours

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

const noVariable = -1

// step is a constraint that compares a node's own variable with the cell of the node that it points at:
// own against cells[j] + constant + the sum of some tables at j.
type step struct {
	constraint ls.Term
	node, own  int
	cells      []ls.Term
	shift      int // from a node to its cell
	constant   int
	tables     []table
	floors     []table // below which the later of the two values never falls
	equal      bool
	// rise is 1 if the own value is the later one, -1 if it is the earlier, and 0 if the wording does not say.
	rise int
}

// table has a number for each node, or without entries the same for all.
type table struct {
	entries     []int
	shift, coef int
}

func (t table) at(node int) int {
	if t.entries == nil {
		return t.coef
	}
	return t.coef * entry(t.entries, node+t.shift)
}

// cell returns the variable behind a node's cell, and what the cell adds to it.
func (s *step) cell(node int) (x, offset int) {
	at := node + s.shift
	if at < 0 || at >= len(s.cells) {
		return noVariable, 0
	}
	_, offset = engine.Split(s.cells[at])
	if leaf, isLeaf := engine.LeafOf(s.cells[at]); isLeaf {
		return int(leaf.Node), offset
	}
	return noVariable, offset
}

// difference returns the own variable less that of a node that it points at, without the constant.
func (s *step) difference(node int) int {
	_, total := s.cell(node)
	for _, t := range s.tables {
		total += t.at(node)
	}
	return total
}

// pointsFrom reports whether a term is the variable of the step's node, and returns its shift.
func (r *reader) pointsFrom(s *step, t ls.Term, first int) (shift int, ok bool) {
	at, ok := r.indexOf(t, first)
	if ok && s.node < 0 {
		s.node = at.place
	}
	return at.shift, ok && at.place == s.node
}

func (r *reader) tableOf(s *step, t ls.Term, coef int) (table, bool) {
	if v, constant := engine.Constant(t); constant {
		return table{coef: coef * v}, true
	}
	f, isLookup := problem.Describe(t).(problem.Lookup[ls.Term])
	if _, offset := engine.Split(t); !isLookup || offset != 0 {
		return table{}, false
	}
	shift, ok := r.pointsFrom(s, f.Index, f.First)
	return table{f.Entries, shift, coef}, ok
}

// withoutFloors returns the one operand of a maximum that is no table, and notes the others.
func (r *reader) withoutFloors(s *step, t ls.Term) (inner ls.Term, found bool) {
	f, isExtremum := problem.Describe(t).(problem.Extremum[ls.Term])
	if _, offset := engine.Split(t); !isExtremum || f.Least || offset != 0 {
		return t, false
	}
	for _, operand := range f.Vars {
		if floor, isTable := r.tableOf(s, operand, 1); isTable {
			s.floors = append(s.floors, floor)
		} else if found {
			return t, false
		} else {
			inner, found = operand, true
		}
	}
	return inner, found
}

// readStep returns nil for a constraint of any other shape.
func (r *reader) readStep(c ls.Term) *step {
	relation, isLinear := problem.Demand(c).(problem.Linear[ls.Term])
	if !isLinear || relation.Comparison == problem.Unequal || !slices.Equal(relation.Coefs, []int{1, -1}) {
		return nil
	}
	s := &step{constraint: c, node: -1, own: noVariable, equal: relation.Comparison == problem.Equal}
	earlier, later := relation.Vars[0], relation.Vars[1]
	ordered := !s.equal
	if inner, found := r.withoutFloors(s, earlier); found {
		earlier, ordered = inner, true
	} else if inner, found := r.withoutFloors(s, later); found && s.equal {
		earlier, later, ordered = inner, earlier, true
	}
	form := engine.Difference(earlier, later)
	at := slices.IndexFunc(form.Terms, engine.IsRead)
	if at < 0 || engine.Abs(form.Coefs[at]) != 1 {
		return nil
	}
	sign, element := form.Coefs[at], problem.Describe(form.Terms[at]).(problem.Element[ls.Term])
	s.cells, s.constant, s.rise = element.Cells, sign*(form.Constant-relation.Bound), sign*engine.Bit(ordered)
	shift, ok := r.pointsFrom(s, element.Index, element.First)
	s.shift = shift
	for i, t := range form.Terms {
		leaf, isLeaf := engine.LeafOf(t)
		switch coef := sign * form.Coefs[i]; {
		case i == at:
		case isLeaf:
			ok, s.own = ok && coef == -1 && s.own == noVariable, int(leaf.Node)
		default:
			table, isTable := r.tableOf(s, t, coef)
			ok, s.tables = ok && isTable, append(s.tables, table)
		}
	}
	if !ok || s.equal && s.own == noVariable {
		return nil
	}
	return s
}

// plainCells reports whether each cell is a constant, or a variable plus a constant.
func plainCells(cells []ls.Term) bool {
	return !slices.ContainsFunc(cells, func(t ls.Term) bool { return len(engine.Args(t)) > 0 })
}
