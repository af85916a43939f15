package translate

import (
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
func (t *translator) expr(x problem.Var) builder.Expr {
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

func (t *translator) array(vars []problem.Var) builder.Array {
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
func (t *translator) bounded(x problem.Var) builder.Expr {
	return clamp(t.expr(x), t.p.Domains[x].Hull())
}

// define makes the expression of a variable, and requires it to lie in the variable's domain.
func (t *translator) define(x problem.Var, d define.Definition) {
	c, domain := &t.p.Constraints[d.By[0]], t.p.Domains[x]
	var e builder.Expr
	switch d.How {
	case define.Truth, define.Selected:
		return
	case define.Function:
		if e = t.function(c); c.Kind == problem.Lookup && len(t.p.Entries(c).Without(domain)) == 0 {
			domain = nil // that of the index sees to it
		}
	case define.Solved:
		e = t.rest(c, x, -c.Ints[d.At]).Add(c.K * c.Ints[d.At])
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
func (t *translator) rest(c *problem.Constraint, x problem.Var, sign int) builder.Expr {
	vars, coefs := make([]problem.Var, 0, len(c.Vars)), make([]int, 0, len(c.Vars))
	for i, y := range c.Vars {
		if y != x {
			vars, coefs = append(vars, y), append(coefs, sign*c.Ints[i])
		}
	}
	return t.array(vars).WeightedSum(coefs)
}

func (t *translator) tightest(x problem.Var, d define.Definition) builder.Expr {
	var bounds []builder.Operand
	for _, i := range d.By {
		c := &t.p.Constraints[i]
		sign, limit := define.Inequality(c)
		bounds = append(bounds, t.rest(c, x, -d.At*sign).Add(d.At*limit))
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
	switch c.Kind {
	case problem.Times:
		return t.factor(c.Vars[0]).Mul(t.factor(c.Vars[1]))
	case problem.Div, problem.Mod:
		return t.division(c)
	case problem.Pow:
		exponents := t.p.Domains[c.Vars[1]].Hull()
		powers := t.m.ArrayOf(exponents.Max-exponents.Min+1, func(i int) builder.Expr { return t.bounded(c.Vars[0]).Pow(exponents.Min + i) })
		return powers.Element(t.bounded(c.Vars[1]).Sub(exponents.Min))
	case problem.Abs:
		return t.expr(c.Vars[0]).Abs()
	case problem.Max:
		return t.array(c.Vars).Max()
	case problem.Min:
		return t.array(c.Vars).Min()
	case problem.Element:
		return t.shared(nil, c.Vars[1:]).Element(clamp(t.expr(c.Vars[0]), intset.Span{Min: 1, Max: len(c.Vars) - 1}).Sub(1))
	case problem.Lookup:
		return t.shared(c.Ints, nil).Element(clamp(t.expr(c.Vars[0]), intset.Span{Min: 1, Max: len(c.Ints)}).Sub(1))
	case problem.Count:
		return t.shared(nil, c.Vars[1:]).Count(t.expr(c.Vars[0]))
	case problem.NValue:
		return t.array(c.Vars).NValue()
	}
	return t.load(c)
}

// factor returns an expression whose product with another such cannot overflow if that of their domains cannot.
func (t *translator) factor(x problem.Var) builder.Expr {
	if spanOf(t.expr(x)).Magnitude() <= 4*t.p.Domains[x].Hull().Magnitude() {
		return t.expr(x)
	}
	return t.bounded(x)
}

// division divides by a size that is never 0, and then sees to the sign. The divisor's domain lacks 0,
// so nothing changes for a solution.
func (t *translator) division(c *problem.Constraint) builder.Expr {
	x, y := t.expr(c.Vars[0]), t.bounded(c.Vars[1])
	span, divisor := spanOf(y), y
	signed := span.Min <= 0 && span.Max >= 0
	if signed {
		divisor = y.Abs().Max(1)
	}
	switch {
	case c.Kind == problem.Mod:
		return x.Mod(divisor)
	case signed:
		return t.m.If(y.Lt(0), x.Neg(), x).Div(divisor)
	}
	return x.Div(divisor)
}

func (t *translator) load(c *problem.Constraint) builder.Expr {
	if len(c.Vars) == 0 || slices.Min(c.Ints) < 0 {
		return t.array(c.Vars).Eq(c.K).Truths().WeightedSum(c.Ints)
	}
	if _, made := t.loads[&c.Vars[0]]; !made {
		t.loads[&c.Vars[0]] = t.array(c.Vars).Loads(c.Ints, ls.Range(c.Set.Min(), c.Set.Max()))
	}
	return t.loads[&c.Vars[0]].At(c.K - c.Set.Min())
}

type sharedArray struct {
	ints  []int
	vars  []problem.Var
	array builder.Array
}

var hashSeed = maphash.MakeSeed()

// shared returns one array for all equal lists of constants, or of variables, so that their elements share cells.
func (t *translator) shared(ints []int, vars []problem.Var) builder.Array {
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
