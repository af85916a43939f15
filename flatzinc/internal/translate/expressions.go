package translate

import (
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/define"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

func spanOf(e builder.Expr) intset.Span {
	lo, hi := e.Term().Bounds()
	return intset.Span{Min: lo, Max: hi}
}

// expr returns a variable's expression. That of a defined Boolean is made only now, since most are never numbers.
func (t *translator) expr(x Var) builder.Expr {
	if !t.built[x] {
		if t.p.Fixed(x) {
			t.exprs[x] = t.m.Const(t.p.Domains[x].Min())
		} else {
			t.exprs[x] = t.literal(problem.Lit{Var: x}).Truth()
		}
		t.built[x] = true
	}
	return t.exprs[x]
}

func (t *translator) array(vars []Var) builder.Array {
	return t.m.ArrayOf(len(vars), func(i int) builder.Expr { return t.expr(vars[i]) })
}

// clamp keeps an expression within a span. While it would be outside, the constraint on its domain is violated.
func clamp(e builder.Expr, to intset.Span) builder.Expr {
	if spanOf(e).Min < to.Min {
		e = e.Max(to.Min)
	}
	if spanOf(e).Max > to.Max {
		e = e.Min(to.Max)
	}
	return e
}

// bounded returns a variable's expression, kept within the hull of its domain.
func (t *translator) bounded(x Var) builder.Expr {
	return clamp(t.expr(x), t.p.Domains[x].Hull())
}

// define makes the expression of a variable, and requires it to lie in the variable's domain.
func (t *translator) define(x Var, d define.Definition) {
	c, domain := &t.p.Constraints[d.By[0]], t.p.Domains[x]
	var e builder.Expr
	switch d.How {
	case define.Free, define.Truth, define.Selected:
		return
	case define.Function:
		e = t.function(c)
		if f, ok := c.Form.(problem.Lookup[Var]); ok && len(t.p.Entries(f).Without(domain)) == 0 {
			domain = nil // that of the index sees to it
		}
	case define.Solved:
		f, _ := c.Equation()
		e = t.rest(f, x, -f.Coefs[d.At]).Add(f.Bound * f.Coefs[d.At])
	case define.Column:
		e, domain = t.column(d.Lookup), nil
	case define.Either:
		values := d.Branches.Values
		e = t.m.If(t.literal(d.Branches.Guard).Constraint, t.operand(values[0]), t.operand(values[1]))
		if values[0].Var == problem.None && values[1].Var == problem.None && domain.Contains(values[0].Offset) && domain.Contains(values[1].Offset) {
			domain = nil
		}
	case define.Tight:
		e = t.tightest(x, d)
	}
	if domain != nil {
		t.restrict(e, domain)
	}
	// Along a chain of definitions, bounds could otherwise grow until they overflow.
	const overshoot = 1 << 16
	if hull := t.p.Domains[x].Hull(); spanOf(e).Magnitude() > max(overshoot, 4*min(hull.Magnitude(), intset.Infinity/4)) {
		e = clamp(e, hull)
	}
	t.exprs[x], t.built[x] = e, true
}

func (t *translator) operand(o define.Operand) builder.Expr {
	if o.Var == problem.None {
		return t.m.Const(o.Offset)
	}
	return t.expr(o.Var).Add(o.Offset)
}

// rest returns the sum of a linear relation without x, times a sign.
func (t *translator) rest(f problem.Linear[Var], x Var, sign int) builder.Expr {
	vars, coefs := make([]Var, 0, len(f.Vars)), make([]int, 0, len(f.Vars))
	for i, y := range f.Vars {
		if y != x {
			vars, coefs = append(vars, y), append(coefs, sign*f.Coefs[i])
		}
	}
	return t.array(vars).WeightedSum(coefs)
}

func (t *translator) tightest(x Var, d define.Definition) builder.Expr {
	var bounds []builder.Operand
	for _, i := range d.By {
		f, sign, _ := t.p.Constraints[i].Inequality()
		bounds = append(bounds, t.rest(f, x, -d.At*sign).Add(d.At*f.Bound))
	}
	if d.At < 0 {
		return t.m.Const(t.p.Domains[x].Min()).Max(bounds...)
	}
	return t.m.Const(t.p.Domains[x].Max()).Min(bounds...)
}

func (t *translator) column(l *define.Lookup) builder.Expr {
	if l.Rows != nil {
		t.m.Require(t.array(l.Keys).Table(l.Rows))
	}
	offsets := t.m.ArrayOf(len(l.Keys), func(i int) builder.Expr { return t.bounded(l.Keys[i]).Sub(t.p.Domains[l.Keys[i]].Min()) })
	if len(l.Keys) == 2 {
		return t.m.ConstMatrix(slices.Collect(slices.Chunk(l.Entries, l.Strides[1]))).Element(offsets.At(1), offsets.At(0))
	}
	return t.shared(l.Entries, nil).Element(offsets.WeightedSum(l.Strides))
}

func (t *translator) function(c *problem.Constraint) builder.Expr {
	place := func(index Var, first, n int) builder.Expr {
		return clamp(t.expr(index), intset.Span{Min: first, Max: first + n - 1}).Sub(first)
	}
	switch f := c.Form.(type) {
	case problem.Product[Var]:
		return t.factor(f.X).Mul(t.factor(f.Y))
	case problem.Division[Var]:
		return t.division(f)
	case problem.Power[Var]:
		exponents := t.p.Hull(f.Exponent)
		powers := t.m.ArrayOf(exponents.Max-exponents.Min+1, func(i int) builder.Expr { return t.bounded(f.Base).Pow(exponents.Min + i) })
		return powers.Element(t.bounded(f.Exponent).Sub(exponents.Min))
	case problem.Abs[Var]:
		return t.expr(f.X).Abs()
	case problem.Extremum[Var]:
		if f.Least {
			return t.array(f.Vars).Min()
		}
		return t.array(f.Vars).Max()
	case problem.Element[Var]:
		return t.shared(nil, f.Cells).Element(place(f.Index, f.First, len(f.Cells)))
	case problem.Lookup[Var]:
		return t.shared(f.Entries, nil).Element(place(f.Index, f.First, len(f.Entries)))
	case problem.Count[Var]:
		return t.shared(nil, f.Vars).Count(t.expr(f.Value))
	case problem.NValue[Var]:
		return t.array(f.Vars).NValue()
	case problem.Load[Var]:
		return t.load(f)
	}
	panic(fmt.Sprintf("FlatZinc was lowered to the function %T", c.Form))
}

// factor returns an expression whose product with another such cannot overflow if that of their domains cannot.
func (t *translator) factor(x Var) builder.Expr {
	if spanOf(t.expr(x)).Magnitude() <= 4*t.p.Domains[x].Hull().Magnitude() {
		return t.expr(x)
	}
	return t.bounded(x)
}

// division divides by a size that is never 0, and then sees to the sign. The divisor's domain lacks 0,
// so nothing changes for a solution.
func (t *translator) division(f problem.Division[Var]) builder.Expr {
	x, y := t.expr(f.X), t.bounded(f.Y)
	span, divisor := spanOf(y), y
	signed := span.Min <= 0 && span.Max >= 0
	if signed {
		divisor = y.Abs().Max(1)
	}
	switch {
	case f.Remainder:
		return x.Mod(divisor)
	case signed:
		return t.m.If(y.Lt(0), x.Neg(), x).Div(divisor)
	}
	return x.Div(divisor)
}

// sharedLoads are the loads of all bins, which are made together.
type sharedLoads struct {
	of    problem.Load[Var]
	loads builder.Array
}

func (t *translator) load(f problem.Load[Var]) builder.Expr {
	bin := f.Values.Min()
	if len(f.Vars) == 0 || slices.Min(f.Weights) < 0 {
		return t.array(f.Vars).Eq(bin).Truths().WeightedSum(f.Weights)
	}
	if last := t.loads.of; !slices.Equal(last.Vars, f.Vars) || !slices.Equal(last.Weights, f.Weights) || !slices.Equal(last.Bins, f.Bins) {
		t.loads = sharedLoads{f, t.array(f.Vars).Loads(f.Weights, ls.Range(f.Bins.Min(), f.Bins.Max()))}
	}
	return t.loads.loads.At(bin - f.Bins.Min())
}

type sharedArray struct {
	ints  []int
	vars  []Var
	array builder.Array
}

var hashSeed = maphash.MakeSeed()

// shared returns one array for all equal lists of constants, or of variables, so that their elements share cells.
func (t *translator) shared(ints []int, vars []Var) builder.Array {
	const samples = 32
	var sample [samples + 1]int
	n := len(ints) + len(vars)
	for i := 0; i < samples && n > 0; i++ {
		if ints != nil {
			sample[i] = ints[i*n/samples]
		} else {
			sample[i] = int(vars[i*n/samples])
		}
	}
	sample[samples] = n
	key := maphash.Comparable(hashSeed, sample)
	for _, s := range t.arrays[key] {
		if slices.Equal(s.ints, ints) && slices.Equal(s.vars, vars) {
			return s.array
		}
	}
	s := sharedArray{ints, vars, t.m.Array(ints, t.array(vars))}
	t.arrays[key] = append(t.arrays[key], s)
	return s.array
}
