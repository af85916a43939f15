package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/inspect"
	"github.com/lslua/lslua/ls/internal/core"
)

// The methods here tell a search what it could keep true by construction.

// mostListed bounds the values that a pattern spells out.
const mostListed = 1 << 20

// counts returns the pattern in which each of the values occurs from least to most times among the terms.
func counts(terms []core.Term, values core.Domain, least, most, others int) core.Pattern {
	list, ok := core.ListOf(terms)
	if !ok || values.Size() > mostListed {
		return core.Pattern{}
	}
	return core.Pattern{Counts: &inspect.Counts{
		List: list, Values: slices.Collect(values.Values()), Others: others,
		Least: slices.Repeat([]int{least}, values.Size()), Most: slices.Repeat([]int{most}, values.Size()),
	}}
}

func only(v int) core.Domain { return core.Range(v, v) }

func (allDifferentOp) Pattern(args []core.Term) core.Pattern {
	return counts(args, core.Set(nil), 0, 0, 1)
}

func (op *allDifferentExceptOp) Pattern(args []core.Term) core.Pattern {
	return counts(args, op.except, 0, len(args), 1)
}

func (op *allPresentOp) Pattern(args []core.Term) core.Pattern {
	return counts(args, op.wanted, 1, len(args), len(args))
}

func (op *globalCardinalityOp) Pattern(args []core.Term) core.Pattern {
	p := counts(args, op.values, 0, 0, len(args))
	if p.Counts != nil {
		p.Counts.Least, p.Counts.Most = op.least, op.most
	}
	return p
}

func (op *countOp) Pattern(args []core.Term) core.Pattern {
	if op.values.Size() != 1 {
		return core.Pattern{}
	}
	return counts(args, op.values, op.least, op.most, len(args))
}

func (op cardinality) Pattern(args []core.Term) core.Pattern {
	k, constant := core.Constant(args[0])
	if !constant || op.over == 0 {
		return core.Pattern{}
	}
	return countsOfTruths(args[1:], op.under*k, k)
}

// countsOfTruths returns the pattern of a sum of truths, if each says that a variable has one and the same value.
func countsOfTruths(truths []core.Term, least, most int) core.Pattern {
	vars, value := make([]core.Term, len(truths)), 0
	for i, truth := range truths {
		x, v, tested := core.TestOf(truth)
		if b := core.BoundsOf(truth); !tested && b.Lo >= 0 && b.Hi <= 1 {
			x, v = truth, 1
		} else if _, offset := core.Split(truth); !tested || offset != 0 {
			return core.Pattern{}
		}
		if i > 0 && v != value {
			return core.Pattern{}
		}
		vars[i], value = x, v
	}
	return counts(vars, only(value), least, most, len(vars))
}

func (op circuitOp) Pattern(args []core.Term) core.Pattern {
	list, ok := core.ListOf(args)
	if !ok {
		return core.Pattern{}
	}
	return core.Pattern{Circuit: &inspect.Successors{List: list, First: op.first, Partial: op.partial}}
}

func (op inverseOp) Pattern(args []core.Term) core.Pattern {
	f, first := core.ListOf(args[:len(args)/2])
	g, second := core.ListOf(args[len(args)/2:])
	if !first || !second {
		return core.Pattern{}
	}
	return core.Pattern{Inverse: &[2]inspect.Successors{{List: f, First: op.first}, {List: g, First: op.first}}}
}

func (rel relation) Pattern(args []core.Term) core.Pattern {
	if rel != equal {
		return core.Pattern{}
	}
	form, short := core.ShallowDifference(args[0], args[1])
	if !short || len(form.Terms) == 0 {
		return core.Pattern{}
	}
	coef := form.Coefs[0]
	_, bare := core.VariableOf(form.Terms[0])
	if bare && len(form.Terms) == 1 || core.Abs(coef) != 1 || slices.ContainsFunc(form.Coefs, func(c int) bool { return c != coef }) {
		return core.Pattern{Equation: (*inspect.Equation[core.Term])(&form)}
	}
	total, first := -coef*form.Constant, form.Terms[0]
	if len(form.Terms) == 1 {
		if x, y, shift, isGap := core.Gap(first); isGap {
			a, _ := core.VariableOf(x)
			b, _ := core.VariableOf(y)
			return core.Pattern{Distance: &inspect.Distance{X: int(a.Node), Y: int(b.Node), Shift: shift, Gap: total}}
		}
		if op, isCount := core.OpOf(first).(interface{ Counted() (core.Domain, bool) }); isCount {
			if values, plain := op.Counted(); plain && values.Size() == 1 {
				return counts(core.Args(first), values, total, total, len(core.Args(first)))
			}
		}
	}
	if p := countsOfTruths(form.Terms, total, total); p.Counts != nil {
		return p
	}
	return core.Pattern{Equation: (*inspect.Equation[core.Term])(&form)}
}
