package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Sum returns the weighted sum of a linear relation.
func (c *Constraint) Sum(values []int) int {
	sum := 0
	for i, x := range c.Vars {
		sum += c.Ints[i] * values[x]
	}
	return sum
}

// Holds reports whether a relation is true of the values, whatever its Control.
func (c *Constraint) Holds(values []int) bool {
	switch c.Kind {
	case LessEq:
		return c.Sum(values) <= c.K
	case Equal:
		return c.Sum(values) == c.K
	case Member:
		return c.Set.Contains(values[c.Vars[0]])
	}
	ones := 0
	for i, x := range c.Vars {
		if c.Kind == Clause && (values[x] == 1) == (c.Ints[i] == 1) {
			return true
		}
		ones += values[x]
	}
	return c.Kind == Odd && ones%2 == 1
}

// Apply returns the value of a function of the given arguments, which stand for its Vars, if it has one.
func (c *Constraint) Apply(args []int) (value int, defined bool) {
	switch c.Kind {
	case Times:
		return intset.Mul(args[0], args[1]), true
	case Div, Mod:
		if args[1] == 0 {
			return 0, false
		} else if c.Kind == Div {
			return args[0] / args[1], true
		}
		return args[0] % args[1], true
	case Pow:
		return intset.Pow(args[0], args[1])
	case Abs:
		return intset.Abs(args[0]), true
	case Max:
		return slices.Max(args), true
	case Min:
		return slices.Min(args), true
	case Element, Lookup:
		list := c.Ints
		if c.Kind == Element {
			list = args[1:]
		}
		if args[0] < 1 || args[0] > len(list) {
			return 0, false
		}
		return list[args[0]-1], true
	case NValue:
		return intset.Of(args...).Size(), true
	}
	for i, v := range args {
		if c.Kind == Load && v == c.K {
			value += c.Ints[i]
		} else if c.Kind == Count && i > 0 && v == args[0] {
			value++
		}
	}
	return value, true
}
