package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// deepest is how far number and literal recurse before they postpone a term.
const deepest = 64

// number returns the variable for an expression's value, a constraint's degree or an objective's cost.
func (f *flattener) number(t Term) Var {
	lo, hi := t.Bounds()
	if lo == hi || f.err != nil {
		return f.constant(lo)
	}
	x, known := f.numbers[t]
	if known {
		return x
	}
	if f.depth < deepest {
		f.depth++
		x = f.newNumber(t)
		f.depth--
	} else {
		x = f.variable(intset.Range(lo, hi))
		f.postponed = append(f.postponed, func() { f.equate(x, f.newNumber(t)) })
	}
	f.numbers[t] = x
	return x
}

func (f *flattener) equate(x, y Var) { f.post(Plain(Linear[Var]{[]Var{x, y}, difference, Equal, 0})) }

func (f *flattener) newNumber(t Term) Var {
	if base, offset := engine.Split(t); offset != 0 {
		x := f.number(base)
		return f.defineSum(f.Domains[x].Shifted(offset), Linear[Var]{Vars: []Var{x}, Coefs: []int{1}, Bound: -offset})
	}
	if leaf, ok := engine.LeafOf(t); ok {
		return f.leaf(leaf)
	}
	if inner := engine.Aliased(t); inner != t {
		return f.number(inner)
	}
	domain, form := intset.Range(t.Bounds()), Describe(t)
	switch isConstraint := engine.KindOf(t) == engine.Constraint; {
	case IsFunction(form):
		return f.function(t, form, domain)
	case IsRelation(form) && !isConstraint:
		return f.valueOf(f.reify(form))
	case IsRelation(form) && domain.Max() == 1:
		return f.valueOf(f.literal(t).Not())
	}
	if same, ok := decompose(t); ok {
		return f.number(same)
	}
	return f.function(t, Computed[Term]{engine.Args(t), engine.OpOf(t)}, domain)
}

// function returns a new variable for the value of t, whose form is a function.
func (f *flattener) function(t Term, form Form[Term], domain intset.Set) Var {
	switch g := form.(type) {
	case Sum[Term]:
		sum := f.multiplyOut(g)
		return f.defineSum(domain, sum)
	case Lookup2D[Term]:
		index := engine.Sum(engine.Expression, []Term{g.Row, g.Column}, []int{g.Columns, 1}, nil)
		return f.function(t, Lookup[Term]{Index: index, Entries: g.Entries}, domain)
	case Lookup[Term]:
		index, offset := engine.Split(g.Index)
		form = Lookup[Term]{index, g.First - offset, g.Entries}
	case Element[Term]:
		index, offset := engine.Split(g.Index)
		form = Element[Term]{index, g.First - offset, g.Cells}
	}
	c := NewConstraint(form, f.number)
	c.Result = f.variable(domain)
	f.post(c)
	return c.Result
}

// defineSum returns a variable that equals a weighted sum less its Bound.
func (f *flattener) defineSum(domain intset.Set, sum Linear[Var]) Var {
	x := f.variable(domain)
	c := Plain(Linear[Var]{append(sum.Vars, x), append(sum.Coefs, -1), Equal, sum.Bound})
	c.Defines = x
	f.post(c)
	return x
}

// multiplyOut returns a sum as weighted variables less a Bound. It opens the sums under it that nothing else uses,
// and the short ones.
func (f *flattener) multiplyOut(top Sum[Term]) Linear[Var] {
	type scaled struct {
		Sum[Term]
		factor int
	}
	var flat Linear[Var]
	for stack := []scaled{{top, 1}}; len(stack) > 0; {
		sum := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		flat.Bound -= sum.factor * sum.Constant
		for i, t := range sum.Vars {
			coef := sum.factor * sum.Coef(i)
			if lo, hi := t.Bounds(); lo == hi || coef == 0 {
				flat.Bound -= coef * lo
				continue
			}
			base, offset := engine.Split(t)
			flat.Bound -= coef * offset
			if inner, ok := f.openSum(base); ok {
				stack = append(stack, scaled{inner, coef})
			} else {
				flat.Vars, flat.Coefs = append(flat.Vars, f.number(base)), append(flat.Coefs, coef)
			}
		}
	}
	return flat
}

// openSum returns the form of t if it is a sum that is better opened than named.
func (f *flattener) openSum(t Term) (Sum[Term], bool) {
	const short = 2
	inner := engine.Aliased(t)
	coefs, constant, ok := engine.SumOf(inner)
	args := engine.Args(inner)
	isShort := len(args) <= short && !slices.ContainsFunc(args, func(a Term) bool { return len(engine.Args(a)) > 0 })
	return Sum[Term]{args, coefs, constant}, ok && (isShort || f.uses[t] <= 1 && f.uses[inner] <= 1)
}
