package engine

import (
	"cmp"
	"slices"
)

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
			if n := len(p.Term.t.args); n > len(parts) {
				parts, stack = slices.Grow(parts, n), slices.Grow(stack, n)
			}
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

// LeafParts opens the sums under t that opens accepts, in the order in which they were written, and joins their labels.
// A sum that is met again stays whole, since opening each use could take exponential time.
func LeafParts(t Term, opens func(Term) bool) []Part {
	var leaves []Part
	opened := map[Term]bool{}
	for stack := []Part{{Term: t, Coef: 1}}; len(stack) > 0; {
		outer := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		outer.Term = Aliased(outer.Term)
		if _, _, isSum := SumOf(outer.Term); !isSum || opened[outer.Term] || !opens(outer.Term) {
			leaves = append(leaves, outer)
			continue
		}
		opened[outer.Term] = true
		parts, _ := Parts(outer.Term)
		for _, part := range slices.Backward(parts) {
			stack = append(stack, Part{Term: part.Term, Coef: outer.Coef * part.Coef, Label: nested(outer.Label, part.Label)})
		}
	}
	return leaves
}

func nested(outer, inner Label) Label {
	const longest = 200 // keeps a long chain of named systems linear
	switch {
	case inner.Name == "" || inner.Name == outer.Name:
		inner.Name = outer.Name
	case outer.Name != "" && len(outer.Name) < longest:
		inner.Name = outer.Name + " / " + inner.Name
	}
	inner.Place = cmp.Or(inner.Place, outer.Place)
	return inner
}

// Leaves returns the variables and parameters under the terms, in rising order.
func Leaves(terms []Term) []int {
	var leaves []int
	seen := map[*term]bool{}
	for stack := slices.Clone(terms); len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[t.t] {
			continue
		}
		seen[t.t], stack = true, append(stack, Args(t)...)
		if leaf, ok := LeafOf(t); ok {
			leaves = append(leaves, int(leaf.Node))
		}
	}
	slices.Sort(leaves)
	return leaves
}
