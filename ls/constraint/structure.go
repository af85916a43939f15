package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/inspect"
)

// The methods here tell a search what it could keep true by construction.

// mostListed bounds the values that a pattern spells out.
const mostListed = 1 << 20

// counts returns the pattern in which each of the values occurs from least to most times among the terms.
func counts(terms []engine.Term, values engine.Domain, least, most, others int) engine.Pattern {
	list, ok := engine.ListOf(terms)
	if !ok || values.Size() > mostListed {
		return engine.Pattern{}
	}
	return engine.Pattern{Counts: &inspect.Counts{
		List: list, Values: slices.Collect(values.Values()), Others: others,
		Least: slices.Repeat([]int{least}, values.Size()), Most: slices.Repeat([]int{most}, values.Size()),
	}}
}

func only(v int) engine.Domain { return engine.Range(v, v) }

func (allDifferentOp) Pattern(args []engine.Term) engine.Pattern {
	return counts(args, engine.Set(nil), 0, 0, 1)
}

func (op *allDifferentExceptOp) Pattern(args []engine.Term) engine.Pattern {
	return counts(args, op.except, 0, len(args), 1)
}

func (op *allPresentOp) Pattern(args []engine.Term) engine.Pattern {
	return counts(args, op.wanted, 1, len(args), len(args))
}

func (op *globalCardinalityOp) Pattern(args []engine.Term) engine.Pattern {
	p := counts(args, op.values, 0, 0, len(args))
	if p.Counts != nil {
		p.Counts.Least, p.Counts.Most = op.least, op.most
	}
	return p
}

func (op *countOp) Pattern(args []engine.Term) engine.Pattern {
	if op.values.Size() != 1 {
		return engine.Pattern{}
	}
	return counts(args, op.values, op.least, op.most, len(args))
}

func (op cardinality) Pattern(args []engine.Term) engine.Pattern {
	k, constant := engine.Constant(args[0])
	if !constant || op.over == 0 {
		return engine.Pattern{}
	}
	return countsOfTruths(args[1:], op.under*k, k)
}

// countsOfTruths returns the pattern of a sum of truths, if each says that a variable has one and the same value.
func countsOfTruths(truths []engine.Term, least, most int) engine.Pattern {
	vars, value := make([]engine.Term, len(truths)), 0
	for i, truth := range truths {
		x, v, tested := engine.TestOf(truth)
		if b := engine.BoundsOf(truth); !tested && b.Lo >= 0 && b.Hi <= 1 {
			x, v = truth, 1
		} else if _, offset := engine.Split(truth); !tested || offset != 0 {
			return engine.Pattern{}
		}
		if i > 0 && v != value {
			return engine.Pattern{}
		}
		vars[i], value = x, v
	}
	return counts(vars, only(value), least, most, len(vars))
}

func (op circuitOp) Pattern(args []engine.Term) engine.Pattern {
	list, ok := engine.ListOf(args)
	if !ok {
		return engine.Pattern{}
	}
	return engine.Pattern{Circuit: &inspect.Successors{List: list, First: op.first, Partial: op.partial}}
}

func (op inverseOp) Pattern(args []engine.Term) engine.Pattern {
	f, first := engine.ListOf(args[:len(args)/2])
	g, second := engine.ListOf(args[len(args)/2:])
	if !first || !second {
		return engine.Pattern{}
	}
	return engine.Pattern{Inverse: &[2]inspect.Successors{{List: f, First: op.first}, {List: g, First: op.first}}}
}

func (rel relation) Pattern(args []engine.Term) engine.Pattern {
	if rel != equal {
		return engine.Pattern{}
	}
	form, short := engine.ShallowDifference(args[0], args[1])
	if !short || len(form.Terms) == 0 {
		return engine.Pattern{}
	}
	coef := form.Coefs[0]
	_, bare := engine.VariableOf(form.Terms[0])
	if bare && len(form.Terms) == 1 || engine.Abs(coef) != 1 || slices.ContainsFunc(form.Coefs, func(c int) bool { return c != coef }) {
		return engine.Pattern{Equation: (*inspect.Equation[engine.Term])(&form)}
	}
	total, first := -coef*form.Constant, form.Terms[0]
	if len(form.Terms) == 1 {
		if x, y, shift, isGap := engine.Gap(first); isGap {
			a, _ := engine.VariableOf(x)
			b, _ := engine.VariableOf(y)
			return engine.Pattern{Distance: &inspect.Distance{X: int(a.Node), Y: int(b.Node), Shift: shift, Gap: total}}
		}
		if op, isCount := engine.OpOf(first).(interface{ Counted() (engine.Domain, bool) }); isCount {
			if values, plain := op.Counted(); plain && values.Size() == 1 {
				return counts(engine.Args(first), values, total, total, len(engine.Args(first)))
			}
		}
	}
	if p := countsOfTruths(form.Terms, total, total); p.Counts != nil {
		return p
	}
	return engine.Pattern{Equation: (*inspect.Equation[engine.Term])(&form)}
}
