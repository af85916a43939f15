package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Total returns the weighted sum of a linear relation.
func Total(f Linear[Var], values []int) int {
	total := 0
	for i, x := range f.Vars {
		total += f.Coefs[i] * values[x]
	}
	return total
}

// Holds reports whether a relation is true of the values, whatever its Control.
func (c *Constraint) Holds(values []int) bool {
	switch f := c.Form.(type) {
	case Linear[Var]:
		total := Total(f, values)
		return total == f.Bound || total < f.Bound && f.Comparison == AtMost
	case Member[Var]:
		return f.Set.Contains(values[f.Var])
	case Clause[Var]:
		for i, x := range f.Vars {
			if (values[x] == 1) == (f.Signs[i] == 1) {
				return true
			}
		}
	case Odd[Var]:
		ones := 0
		for _, x := range f.Vars {
			ones += values[x]
		}
		return ones%2 == 1
	}
	return false
}

// Apply returns the value of a function of the given arguments, which stand for its Vars, if it has one.
// Only the engine knows that of a [Computed].
func (c *Constraint) Apply(args []int) (value int, defined bool) {
	at := func(list []int, first int) (int, bool) {
		if i := args[0] - first; i >= 0 && i < len(list) {
			return list[i], true
		}
		return 0, false
	}
	switch f := c.Form.(type) {
	case Product[Var]:
		return intset.Mul(args[0], args[1]), true
	case Division[Var]:
		switch {
		case args[1] == 0:
			return 0, false
		case f.Remainder:
			return args[0] % args[1], true
		}
		return args[0] / args[1], true
	case Power[Var]:
		return intset.Pow(args[0], args[1])
	case Abs[Var]:
		return intset.Abs(args[0]), true
	case Extremum[Var]:
		if f.Least {
			return slices.Min(args), true
		}
		return slices.Max(args), true
	case Element[Var]:
		return at(args[1:], f.First)
	case Lookup[Var]:
		return at(f.Entries, f.First)
	case NValue[Var]:
		return intset.Of(args...).Size(), true
	case Count[Var]:
		for _, v := range args[1:] {
			if v == args[0] {
				value++
			}
		}
		return value, true
	case Load[Var]:
		for i, v := range args {
			if f.Values.Contains(v) {
				value += f.Weight(i)
			}
		}
		return value, true
	}
	return 0, false
}

// Image returns a span that holds every value of a function on the domains of its operands.
func (p *Problem) Image(c *Constraint) intset.Span {
	around := func(size int) intset.Span { return intset.Span{Min: -size, Max: size} }
	join := func(vars []Var, low, high func(a, b int) int) intset.Span {
		span := p.Hull(vars[0])
		for _, x := range vars[1:] {
			span = intset.Span{Min: low(span.Min, p.Hull(x).Min), Max: high(span.Max, p.Hull(x).Max)}
		}
		return span
	}
	lesser, greater := func(a, b int) int { return min(a, b) }, func(a, b int) int { return max(a, b) }
	switch f := c.Form.(type) {
	case Product[Var]:
		return p.Hull(f.X).Times(p.Hull(f.Y))
	case Division[Var]:
		if f.Remainder {
			return around(min(p.Hull(f.X).Magnitude(), p.Hull(f.Y).Magnitude()))
		}
		return around(p.Hull(f.X).Magnitude())
	case Power[Var]:
		size, _ := intset.Pow(max(1, p.Hull(f.Base).Magnitude()), max(0, p.Hull(f.Exponent).Max))
		return around(size)
	case Abs[Var]:
		return intset.Span{Max: p.Hull(f.X).Magnitude()}
	case Extremum[Var]:
		if f.Least {
			return join(f.Vars, lesser, lesser)
		}
		return join(f.Vars, greater, greater)
	case Element[Var]:
		return join(f.Cells, lesser, greater)
	case Lookup[Var]:
		return intset.Span{Min: slices.Min(f.Entries), Max: slices.Max(f.Entries)}
	case Count[Var], NValue[Var]:
		return intset.Span{Max: len(c.Vars)}
	case Load[Var]:
		var span intset.Span
		for i := range f.Vars {
			span = intset.Span{Min: intset.Add(span.Min, min(0, f.Weight(i))), Max: intset.Add(span.Max, max(0, f.Weight(i)))}
		}
		return span
	}
	return p.Hull(c.Result)
}

// Entries returns the values that a lookup can have.
func (p *Problem) Entries(f Lookup[Var]) intset.Set {
	var entries []int
	for i := range p.Domains[f.Index].Values() {
		entries = append(entries, f.Entries[i-f.First])
	}
	return intset.Of(entries...)
}
