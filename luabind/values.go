package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
)

// This file passes plain values between Lua and Go.

func asInteger(v lua.LValue) (int, bool) {
	f, isNumber := v.(lua.LNumber)
	if !isNumber || !(f >= -largest && f <= largest) {
		return 0, false
	}
	return int(f), lua.LNumber(int(f)) == f
}

func (c call) integerAt(p spot, v lua.LValue) int {
	n, ok := asInteger(v)
	if !ok {
		c.reject(p, v, wantInteger)
	}
	return n
}

func (c call) integer(n int) int {
	v, ok := asInteger(c.get(n))
	if !ok {
		c.reject(c.arg(n), c.get(n), wantInteger)
	}
	return v
}

func (c call) integerIn(n, lo, hi int) int {
	v := c.integer(n)
	if v < lo || v > hi {
		c.failf("%s is %d; give a whole number from %d to %d", c.name(c.arg(n)), v, lo, hi)
	}
	return v
}

func (c call) get(n int) lua.LValue { return luavm.Arg(c.l, n) }

func (c call) given(n int) bool {
	_, isNil := c.get(n).(*lua.LNilType)
	return !isNil
}

// valueAt returns a value that must be of one Lua type.
func valueAt[T lua.LValue](c call, p spot, v lua.LValue, want string) T {
	value, ok := v.(T)
	if !ok {
		c.reject(p, v, want)
	}
	return value
}

func (c call) text(n int) string {
	return string(valueAt[lua.LString](c, c.arg(n), c.get(n), "a string"))
}

func (c call) function(n int) *lua.LFunction {
	return valueAt[*lua.LFunction](c, c.arg(n), c.get(n), "a function")
}

// held returns what a userdata holds.
func held[T any](v lua.LValue) (value T, ok bool) {
	if data, isData := v.(*lua.LUserData); isData {
		value, ok = data.Value.(T)
	}
	return value, ok
}

// heldAt returns what an argument of the given kind holds.
func heldAt[T any](c call, n int, k kind) T {
	value, ok := held[T](c.get(n))
	if !ok {
		c.reject(c.arg(n), c.get(n), classes[k].noun)
	}
	return value
}

func (c call) number(n int) lua.LValue {
	if n > largest || n < -largest {
		c.failf("the result, %d, is past 2^53, where Lua's numbers are no longer exact; scale the model's numbers down", n)
	}
	return c.s.vm.Integer(n)
}

func (c call) give(v lua.LValue) int { c.l.Push(v); return 1 }
func (c call) giveInt(n int) int     { return c.give(c.number(n)) }
func (c call) giveBool(b bool) int   { return c.give(lua.LBool(b)) }

// giveList returns a list of n values, in the table at argument into if there is one.
func (c call) giveList(into, n int, element func(i int) lua.LValue) int {
	if !c.given(into) {
		return c.give(c.list(n, element))
	}
	list := valueAt[*lua.LTable](c, c.arg(into), c.get(into), "a table to fill")
	for i := list.MaxN(); i > n; i-- {
		list.Remove(i)
	}
	for i := range n {
		list.RawSetInt(i+1, element(i))
	}
	return c.give(list)
}

func (c call) list(n int, element func(i int) lua.LValue) *lua.LTable {
	list := c.l.CreateTable(n, 0)
	for i := range n {
		list.RawSetInt(i+1, element(i))
	}
	return list
}

func (c call) numbers(values []int) *lua.LTable {
	return c.list(len(values), func(i int) lua.LValue { return c.number(values[i]) })
}

// apply calls a function of the script, and returns its first result.
func (c call) apply(f lua.LValue, args ...lua.LValue) lua.LValue {
	c.l.Push(f)
	for _, arg := range args {
		c.l.Push(arg)
	}
	c.l.Call(len(args), 1)
	result := c.l.Get(-1)
	c.l.Pop(1)
	return result
}
