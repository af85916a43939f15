package engine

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
