package luabind

import (
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

var variableMethods = []*method{
	native("set(v: integer)", call.set, "Gives a variable or a parameter a value."),
	native("swap(y: Expr)", call.swap, "Exchanges the values of two variables."),
	detached("domain(): Domain", func(c call) int {
		o := c.variable(1, nil)
		return c.give(o.m.domainOf(o.x))
	}, "The values that a variable may take."),
	detached("allows(v: integer): boolean", func(c call) int {
		return c.giveBool(c.variable(1, nil).x.Allows(c.integer(2)))
	}, "Whether the domain and any pin allow the value."),
	native("can_swap(y: Expr): boolean", func(c call) int {
		o := c.variable(1, nil)
		return c.giveBool(o.x.CanSwap(c.variable(2, o.m).x))
	}, "Whether two variables allow each other's values."),
	detached("movable(): boolean", func(c call) int {
		return c.giveBool(c.variable(1, nil).x.Movable())
	}, "Whether a search may move it: it is no parameter, is not pinned and has a choice of values."),
	native("pin(v?: integer)", func(c call) int {
		o := c.variable(1, nil)
		v := o.x.Value()
		if c.given(2) {
			v = c.integer(2)
		}
		c.check(o.x.Pin(v))
		if o.m.walk != nil {
			o.m.walk.pinned[o.x] = true
		}
		return c.moved(o.m)
	}, "Fixes a variable at a value, by default its current one."),
	native("unpin()", func(c call) int { c.variable(1, nil).x.Unpin(); return 0 }, "Lets a variable move again."),
	detached("pinned(): boolean", func(c call) int { return c.giveBool(c.variable(1, nil).x.Pinned()) }, "Whether it is pinned."),
	detached("name(): string", func(c call) int {
		return c.give(lua.LString(c.variable(1, nil).x.Name()))
	}, "A variable's name, such as `queen[3]`."),
	detached("index(): integer", func(c call) int {
		return c.giveInt(c.variable(1, nil).x.Index() + 1)
	}, "A variable's number in its model, from 1 in the order of declaration."),
}

// listMethods are those of an array or a matrix in a closed model.
var listMethods = []*method{
	native("values(into?: table): table", call.listValues, "The current values: a list, or for a matrix a list of rows."),
	native("set(values: integer[])", func(c call) int { return c.assign(c.ownList().m, 1) }, "Gives each variable its value in one move, row by row."),
	native("fill(v: integer)", call.fill, "Gives every variable that is not pinned the same value."),
	native("randomize()", func(c call) int { return c.randomize(c.ownList().m, 1) }, "Gives each movable variable a random value."),
	native("permute(): boolean", func(c call) int { return c.permute(c.ownList().m, 1) },
		"Gives the variables random values that all differ, and tells whether there are such."),
}

func (c call) ownList() *array {
	a, ok := asArray(c.l.Get(1))
	if !ok {
		c.reject(c.arg(1), c.l.Get(1), "")
	}
	c.closed(a.m)
	return a
}

// moved ends a call that has changed the assignment.
func (c call) moved(m *model) int {
	c.verify(m)
	return 0
}

func (c call) set() int {
	o := c.variable(1, nil)
	c.move(o, c.integer(2))
	return 0
}

func (c call) move(o *object, v int) {
	c.allow(o.x, v)
	if !o.m.counted && o.x.Movable() {
		o.m.step(c)
	}
	o.x.Set(v)
	c.verify(o.m)
}

func (c call) swap() int {
	o := c.variable(1, nil)
	c.exchange(o, c.variable(2, o.m).x)
	return 0
}

func (c call) exchange(o *object, y *ls.Var) {
	o.m.moving(c) // first, since a warm start may change the values
	c.allow(o.x, y.Value())
	c.allow(y, o.x.Value())
	o.x.Swap(y)
	c.verify(o.m)
}

// assign takes variables at argument n, and their values at the next.
func (c call) assign(m *model, n int) int {
	vars := c.variables(n, m)
	return c.assignAll(m, vars, c.values(n+1, len(vars)))
}

func (c call) assignAll(m *model, vars []*ls.Var, values []int) int {
	movable := false
	for i, x := range vars {
		c.allow(x, values[i])
		movable = movable || x.Movable()
	}
	if movable {
		m.moving(c)
	}
	m.closed.Assign(vars, values)
	return c.moved(m)
}

func (c call) fill() int {
	m, v := c.ownList().m, c.integer(2)
	vars := c.variables(1, m)
	c.s.values = c.s.values[:0]
	for _, x := range vars {
		if x.Pinned() {
			c.s.values = append(c.s.values, x.Value())
		} else {
			c.s.values = append(c.s.values, v)
		}
	}
	return c.assignAll(m, vars, c.s.values)
}

func (c call) randomize(m *model, n int) int {
	vars := c.closed(m).Variables()
	if c.given(n) {
		vars = c.variables(n, m)
	}
	m.moving(c)
	m.closed.Randomize(vars)
	return c.moved(m)
}

func (c call) permute(m *model, n int) int {
	vars := c.variables(n, m)
	m.moving(c)
	possible := c.closed(m).Permute(vars)
	c.verify(m)
	return c.giveBool(possible)
}

func (c call) listValues() int {
	a := c.ownList()
	return c.giveShaped(c.l.Get(1), 2, func(i int) lua.LValue {
		if a.vars != nil {
			return c.number(a.vars[i].Value())
		}
		if a.items == nil { // a long array of variables needs no Lua value for each
			if x := a.m.closed.Var(a.value.Terms()[i]); x != nil {
				return c.number(x.Value())
			}
		}
		o, _ := held[*object](a.at(i))
		return c.number(c.valueOf(o))
	})
}

// valueOf binds an expression unless it is a variable.
func (c call) valueOf(o *object) int {
	if o.x == nil && o.bound == nil {
		o.x = c.closed(o.m).Var(o.source)
		if o.x == nil {
			o.bound = c.bind(o)
		}
	}
	if o.x != nil {
		return o.x.Value()
	}
	o.m.asked, c.s.questioned = true, o.m
	return o.bound.Value()
}

// giveShaped returns a table in the shape of an array or a matrix.
func (c call) giveShaped(shape lua.LValue, into int, cell func(i int) lua.LValue) int {
	if x, isMatrix := held[*matrix](shape); isMatrix {
		columns := x.value.Columns()
		return c.giveList(into, x.value.Rows(), func(row int) lua.LValue {
			return c.list(columns, func(i int) lua.LValue { return cell(row*columns + i) })
		})
	}
	a, _ := asArray(shape)
	return c.giveList(into, a.value.Len(), cell)
}

var infinity lua.LValue = lua.LNumber(math.Inf(1))

// delta returns a delta, which is math.huge for a move that is not allowed.
func (c call) delta(d int) lua.LValue {
	if d == ls.Forbidden {
		return infinity
	}
	return c.number(d)
}
