package core

import (
	"slices"

	"github.com/lslua/lslua/internal/inspect"
)

// Pattern is what a constraint demands, where a search can keep that true by construction.
type Pattern = inspect.Pattern[Term]

// Patterned is the Op of a constraint that may have a pattern.
type Patterned interface {
	Op
	Pattern(args []Term) Pattern
}

// PatternOf returns the pattern of a constraint, whatever its weights.
func PatternOf(c Term) Pattern {
	if op, ok := OpOf(c).(Patterned); ok && KindOf(c) == Expression {
		return op.Pattern(c.t.args)
	}
	for c = Strict(c); KindOf(c) == Constraint; c = c.t.args[0] {
		switch op := c.t.op.(type) {
		case Patterned:
			return op.Pattern(c.t.args)
		case satisfactionOp:
		case *sumOp:
			if len(c.t.args) != 1 {
				return Pattern{}
			}
		default:
			return Pattern{}
		}
	}
	return Pattern{}
}

// DistinctPattern returns the pattern of the number of different values among the terms.
func DistinctPattern(terms []Term) Pattern {
	if list, ok := ListOf(terms); ok {
		return Pattern{Distinct: &list}
	}
	return Pattern{}
}

// ListOf returns the terms as a list, if they are one and hold a variable.
func ListOf(terms []Term) (inspect.List, bool) {
	list := inspect.List{Vars: make([]int, len(terms))}
	vars := make([]int32, 0, len(terms))
	for i, t := range terms {
		if v, constant := Constant(t); constant {
			grown(&list.Constants, len(terms))[i], list.Vars[i] = v, -1
			continue
		}
		leaf, isVariable := VariableOf(t)
		if !isVariable || len(vars) > 0 && leaf.Offset != list.Offset {
			return inspect.List{}, false
		}
		list.Vars[i], list.Offset, vars = int(leaf.Node), leaf.Offset, append(vars, leaf.Node)
	}
	slices.Sort(vars)
	return list, len(vars) > 0 && len(vars) == len(slices.Compact(vars))
}

// Summands opens the nested sums at the top of t. In a constraint it opens conjunctions and constant weights only.
// A sum that has been opened once stays whole where it occurs again.
func Summands(t Term) []Part {
	var parts []Part
	opened := map[*term]bool{}
	conjunction := KindOf(t) == Constraint
	for stack := []Part{{Term: t, Coef: 1}}; len(stack) > 0; {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		op, isSum := OpOf(p.Term).(*sumOp)
		_, isAlias := OpOf(p.Term).(alias)
		switch {
		case p.Term.t == nil && !conjunction:
		case isAlias && !conjunction:
			stack = append(stack, Part{Term: p.Term.t.args[0], Coef: p.Coef})
		case !isSum || opened[p.Term.t] || conjunction && slices.ContainsFunc(p.Term.t.args, isNoConstraint):
			parts = append(parts, p)
		default:
			opened[p.Term.t] = true
			for i, a := range slices.Backward(p.Term.t.args) {
				stack = append(stack, Part{Term: a, Coef: p.Coef * op.coef(i)})
			}
		}
	}
	return parts
}

func isNoConstraint(t Term) bool { return KindOf(t) != Constraint }

// Scope returns the variables under t in rising order, unless finding them takes more steps than the budget has.
// It takes those steps from the budget.
func Scope(t Term, budget *int) (vars []int, ok bool) {
	const unremembered = 64 // a few terms are quicker to visit twice than to look up
	var seen map[*term]bool
	var room [16]Term
	for stack, visits := append(room[:0], t), 0; len(stack) > 0; visits++ {
		t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if leaf, isVariable := VariableOf(t); isVariable {
			vars = append(vars, int(leaf.Node))
		}
		args := Args(t)
		if len(args) == 0 || seen[t.t] {
			continue
		}
		if len(args) > *budget {
			return nil, false
		}
		if visits > unremembered {
			if seen == nil {
				seen = map[*term]bool{}
			}
			seen[t.t] = true
		}
		*budget -= len(args)
		stack = append(stack, args...)
	}
	slices.Sort(vars)
	return slices.Compact(vars), true
}

// Recheck computes every node up to the last of the roots anew from its inputs, and returns the first that was wrong.
func (s *State) Recheck(roots ...*Root) (wrong string, kept, want int) {
	var last int32
	for _, r := range roots {
		last = max(last, r.in.Node)
	}
	for id, n := range s.nodes[:last+1] {
		if n == nil || n.op == nil {
			continue
		}
		switch n.impl.(type) {
		case Shifter, Listener, Recomputer:
			want = s.recompute(n)
		default: // it keeps no running total, so there is nothing to make afresh
			want = n.impl.Value(s)
		}
		if want != s.value[id] {
			return n.describe(), s.value[id], want
		}
	}
	return "", 0, 0
}

// Effort returns the number of cells that a probe of one assignment writes, and whether rows of deltas need no probe.
func (r *Root) Effort(id int32, v int) (cells int, direct bool) {
	s, p := r.s, r.planned()
	s.Probe(r.Focus())
	s.Put(id, v)
	s.Settle()
	cells = len(s.trail.wide) + len(s.trail.narrow)
	s.Drop()
	return cells, p.probed != nil && !p.probed[id]
}

// ShallowDifference is Difference, unless the sums nest so deeply that asking it of every link in a chain
// of them would take quadratic time.
func ShallowDifference(l, r Term) (LinearForm, bool) {
	budget := 256
	if !allSums(func(*term) bool { budget--; return budget >= 0 }, l, r) {
		return LinearForm{}, false
	}
	return Difference(l, r), true
}

// Size counts the nodes, and a third of their inputs.
func (s *State) Size() int {
	inputs := 0
	for _, n := range s.nodes[s.zero:] {
		if n != nil {
			inputs += len(n.inputs)
		}
	}
	return len(s.nodes) + inputs/3
}

// TestOf returns t and v if truth is IsValue(t, v).
func TestOf(truth Term) (t Term, v int, ok bool) {
	op, ok := OpOf(truth).(isValueOp)
	if !ok || op.flip != 0 {
		return t, 0, false
	}
	return truth.t.args[0], op.value, true
}

// Custom marks an Op that calls a user's code.
type Custom interface {
	Op
	Custom()
}

// HasCustom reports whether any compiled node calls a user's code.
func (s *State) HasCustom() bool {
	return slices.ContainsFunc(s.nodes[s.zero:], func(n *node) bool {
		if n == nil {
			return false
		}
		_, custom := n.op.(Custom)
		return custom
	})
}

// Blank gives each movable variable its least value. Nothing may have been compiled yet.
func (s *State) Blank() {
	for id := range s.zero {
		if s.Movable(id) {
			s.value[id] = s.Domain(id).lo
		}
	}
}
