package tactic

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// namedValues has, by variable, the values that constraints and goals single out for it, such as the cells of a table.
// In a wide domain neither chance nor a slope leads to them.
type namedValues struct{ of map[int][]naming }

// naming is values for the expression factor·x + offset. Their list may be shared.
type naming struct {
	values         []int
	factor, offset int
}

// namesOf returns the namings of x, or nil if its domain is narrow enough for a search to try it all.
func (s *SearchState) namesOf(x *ls.Var) []naming {
	if x.Domain().Size() <= longestProbedRow {
		return nil
	}
	if s.named == nil {
		s.named = &namedValues{map[int][]naming{}}
		var terms []ls.Term
		for _, c := range s.Plan.Constraints {
			terms = append(terms, c.Term)
		}
		for _, goal := range s.Model.Goals() {
			terms = append(terms, goal.Loss())
		}
		s.named.collect(terms)
	}
	return s.named.of[x.Index()]
}

// tryNamed calls try with some of the named values of x.
func (s *SearchState) tryNamed(x *ls.Var, try func(v int)) {
	const mostNamings, mostValues = 4, 16 // in one scan; later scans draw others
	names := s.namesOf(x)
	for k := range min(len(names), mostNamings) {
		if len(names) > mostNamings {
			k = s.Rand.IntN(len(names))
		}
		n := &names[k]
		first := s.Rand.IntN(len(n.values))
		for i := range min(len(n.values), mostValues) {
			if v := n.at((first + i) % len(n.values)); v != x.Value() && x.Allows(v) {
				try(v)
			}
		}
	}
}

// putNamed writes a move that gives x one of its named values, and reports whether there is one.
func (s *SearchState) putNamed(m *moves.Move, x *ls.Var) bool {
	names := s.namesOf(x)
	if len(names) == 0 {
		return false
	}
	n := &names[s.Rand.IntN(len(names))]
	return s.Put(m, x, n.at(s.Rand.IntN(len(n.values))))
}

func (n *naming) at(i int) int { return (n.values[i] - n.offset) / n.factor }

func (n *namedValues) collect(stack []ls.Term) {
	const mostVisits = 1 << 17 // some tens of milliseconds
	seen := map[ls.Term]bool{}
	for len(stack) > 0 && len(seen) < mostVisits {
		t, _ := engine.Split(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
		if seen[t] {
			continue
		}
		seen[t] = true
		form := problem.Describe(t)
		n.read(form)
		if op, ok := engine.OpOf(t).(problem.Decomposed); ok && form == nil {
			stack = append(stack, op.Decompose(engine.Args(t)))
		}
		for _, a := range engine.Args(t) {
			if len(engine.Args(a)) > 0 && len(stack) < mostVisits {
				stack = append(stack, a)
			}
		}
	}
}

func (n *namedValues) read(form problem.Form[ls.Term]) {
	switch f := form.(type) {
	case problem.Table[ls.Term]:
		for column, t := range f.Vars {
			var values []int
			for at := column; at < len(f.Cells); at += len(f.Vars) {
				values = append(values, f.Cells[at])
			}
			n.add(distinct(values), t)
		}
	case problem.Regular[ls.Term]:
		var symbols []int
		for _, t := range f.Transitions {
			symbols = append(symbols, t.Symbol)
		}
		n.add(distinct(symbols), f.Vars...)
	case problem.Cardinality[ls.Term]:
		n.add(f.Values, f.Vars...)
	case problem.Load[ls.Term]:
		n.add(landmarks(f.Values), f.Vars...)
	case problem.Member[ls.Term]:
		n.add(landmarks(f.Set), f.Var)
	case problem.Packing[ls.Term]:
		n.add(landmarks(f.Bins), f.Items...)
	case problem.AllDifferent[ls.Term]:
		n.add(landmarks(f.Except), f.Vars...)
	case problem.Count[ls.Term]:
		if v, constant := engine.Constant(f.Value); constant {
			n.add([]int{v}, f.Vars...)
		}
	case problem.Linear[ls.Term]:
		if len(f.Vars) != 2 || f.Comparison == problem.AtMost || f.Coefs[0] != -f.Coefs[1] || f.Bound != 0 {
			return
		}
		for side, t := range f.Vars {
			if v, constant := engine.Constant(t); constant {
				n.add([]int{v}, f.Vars[1-side])
			}
		}
	}
}

func distinct(values []int) []int {
	slices.Sort(values)
	return slices.Compact(values)
}

// landmarks returns the values of a small set, and the ends of the ranges of a larger one.
func landmarks(set intset.Set) (values []int) {
	const small = 1 << 10
	if len(set) > 0 && set.Min() > -intset.Infinity && set.Max() < intset.Infinity && set.Size() <= small {
		return slices.Collect(set.Values())
	}
	for _, span := range set {
		values = append(values, span.Min, span.Max)
	}
	return values
}

// add names values for each operand that is a linear function of one variable with a wide domain.
func (n *namedValues) add(values []int, operands ...ls.Term) {
	if len(values) == 0 {
		return
	}
	for _, t := range operands {
		name := naming{values: values, factor: 1}
		if f, ok := problem.Describe(t).(problem.Sum[ls.Term]); ok && len(f.Vars) == 1 && f.Coef(0) != 0 {
			_, offset := engine.Split(t)
			t, name.factor, name.offset = f.Vars[0], f.Coef(0), f.Constant+offset
		}
		if leaf, ok := engine.VariableOf(t); ok && leaf.Domain.Size() > longestProbedRow {
			name.offset += name.factor * leaf.Offset
			n.of[int(leaf.Node)] = append(n.of[int(leaf.Node)], name)
		}
	}
}
