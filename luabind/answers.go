package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/bindings"
)

// differentiableMethods are the answers of every expression, constraint and objective of a closed model.
var differentiableMethods = []*method{
	native("value(): integer", func(c call) int {
		if o, ok := held[*object](c.l.Get(1)); ok && o.kind == exprKind {
			return c.giveInt(c.valueOf(o))
		}
		return c.giveInt(c.object(1).bound.Value())
	}, "The current value. A constraint's is its degree."),
	native("blame(x: Expr): integer", func(c call) int {
		o, objective := c.objective(1)
		return c.giveInt(objective.Blame(c.variable(2, o.m).x))
	}, "The share of the degree or the cost that falls on a variable."),
	native("variables(): Array", func(c call) int {
		o := c.object(1)
		if o.bound.variables == nil {
			o.bound.variables = o.m.wrapVars(o.bound.Variables())
		}
		return c.give(o.bound.variables)
	}, "The decision variables that it uses."),
	native("assign_delta(x: Expr, v: integer): integer", func(c call) int {
		o := c.object(1)
		return c.give(c.delta(o.bound.AssignDelta(c.variable(2, o.m).x, c.integer(3))))
	}, "The change in value, degree or cost if `x` took `v`; `math.huge` if it cannot."),
	native("swap_delta(x: Expr, y: Expr): integer", func(c call) int {
		o := c.object(1)
		return c.give(c.delta(o.bound.SwapDelta(c.variable(2, o.m).x, c.variable(3, o.m).x)))
	}, "The change if `x` and `y` exchanged values."),
	native("multi_delta(xs: Vars, values: integer[]): integer", func(c call) int {
		o := c.object(1)
		vars := c.variables(2, o.m)
		return c.give(c.delta(o.bound.MultiDelta(vars, c.values(3, len(vars)))))
	}, "The change if each variable took its value."),
	native("assign_deltas(x: Expr, into?: table): integer[]", func(c call) int {
		o := c.object(1)
		x := c.variable(2, o.m).x
		if size := x.Domain().Size(); size > longestRow {
			c.failf("%s has %d values, too many for a row of deltas (at most %d); ask for single deltas", x.Name(), size, longestRow)
		}
		c.s.values = o.bound.AssignDeltas(x, c.s.values)
		return c.giveDeltas(3)
	}, "The delta of each value of `x`, in the order of its domain."),
	native("swap_deltas(x: Expr, ys: Vars, into?: table): integer[]", func(c call) int {
		o := c.object(1)
		c.s.values = o.bound.SwapDeltas(c.variable(2, o.m).x, c.variables(3, o.m), c.s.values)
		return c.giveDeltas(4)
	}, "The delta of swapping `x` with each of `ys`."),
}

const longestRow = 1 << 24

func (c call) giveDeltas(into int) int {
	return c.giveList(into, len(c.s.values), func(i int) lua.LValue { return c.delta(c.s.values[i]) })
}

var costMethod = native("cost(): integer", func(c call) int {
	_, objective := c.objective(1)
	return c.giveInt(objective.Cost())
}, "The current cost, which guides a search: the lower, the better.")

var constraintAnswers = []*method{
	native("violations(): integer", func(c call) int {
		_, system := c.system(1)
		return c.giveInt(system.Violations())
	}, "The current degree of violation."),
	native("holds(): boolean", func(c call) int {
		_, system := c.system(1)
		return c.giveBool(system.Holds())
	}, "Whether it is true, whatever its weights."),
	native("len(): integer", call.systemLen, "The number of constraints in a system or a conjunction, and 1 for any other."),
	native("constraint(i: integer): Constraint", call.member, "The `i`-th of them, with the weight that it was posted with."),
	native("label(i: integer): string, string", func(c call) int {
		_, system := c.system(1)
		label := system.Label(c.integerIn(2, 1, system.Len()) - 1)
		return c.give(lua.LString(label.Name)) + c.give(lua.LString(label.Place))
	}, "The name of the `i`-th, which may be empty, and the place that posted it."),
	native("violated(into?: table): integer[]", func(c call) int {
		_, system := c.system(1)
		c.s.values = system.Violated(c.s.values)
		return c.giveList(2, len(c.s.values), func(i int) lua.LValue { return c.number(c.s.values[i] + 1) })
	}, "The indexes of those that are false, in no set order."),
	native("random_violated(): integer?", func(c call) int {
		_, system := c.system(1)
		return c.giveIndex(system.RandomViolated())
	}, "The index of a random false one, in constant time, or nil."),
}

func (c call) systemLen() int {
	_, system := c.system(1)
	return c.giveInt(system.Len())
}

func (c call) member() int {
	o, system := c.system(1)
	i := c.integerIn(2, 1, system.Len()) - 1
	if o.bound.members == nil {
		o.bound.members = make([]lua.LValue, system.Len())
	}
	if o.bound.members[i] == nil {
		o.bound.members[i] = o.m.wrap(bindings.FromTerm[builder.Constraint](o.m.builder, system.Constraint(i).Term()))
	}
	return c.give(o.bound.members[i])
}
