package luabind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

// sequence is anything with numbered elements: a table, an array, a matrix's rows, a list of constraints or a domain.
type sequence struct {
	of  any
	len int
}

func asSequence(v lua.LValue) (sequence, bool) {
	switch v := v.(type) {
	case *lua.LTable:
		return sequence{v, v.Len()}, true
	case *lua.LUserData:
		switch of := v.Value.(type) {
		case *array:
			return sequence{of, of.value.Len()}, true
		case *matrix:
			return sequence{of, of.value.Rows()}, true
		case *constraints:
			return sequence{of, of.value.Len()}, true
		case *ls.Domain:
			return sequence{of, of.Size()}, true
		}
	}
	return sequence{}, false
}

// element returns one element of a sequence, counted from 0. A sequence of nothing is the numbers from 1.
func (c call) element(s sequence, i int) lua.LValue {
	switch of := s.of.(type) {
	case *lua.LTable:
		return of.RawGetInt(i + 1)
	case *array:
		return of.at(i)
	case *matrix:
		return of.row(i)
	case *constraints:
		return of.m.wrap(of.value.At(i))
	case *ls.Domain:
		return c.number(of.At(i))
	}
	return c.number(i + 1)
}

// index is __index for a sequence: an element or a method.
func (c call) index(methods *lua.LTable) int {
	key := c.l.Get(2)
	if name, isName := key.(lua.LString); isName {
		return c.give(c.l.GetField(methods, string(name)))
	}
	s, _ := asSequence(c.l.Get(1))
	i, whole := asInteger(key)
	if whole && i >= 1 && i <= s.len {
		return c.give(c.element(s, i-1))
	}
	problem := fmt.Sprintf("give a whole number from 1 to %d", s.len)
	if o, isObject := held[*object](key); isObject && o.kind == exprKind {
		problem = "for an index that the search may change, use :element(index)"
	} else if s.len == 0 {
		problem = "it is empty"
	}
	c.l.RaiseError("%s is indexed with %s; %s", classes[c.kind].noun, show(key), problem)
	return 0
}

// busy counts a look-up in an array or a matrix, and reports when there have been enough to be worth a cache.
func busy(data *lua.LUserData) bool {
	const enough = 64
	switch of := data.Value.(type) {
	case *array:
		of.lookups++
		return of.lookups == enough
	case *matrix:
		of.lookups++
		return of.lookups == enough
	}
	return false
}

// cacheLookups gives a sequence a table of its own in which Lua finds, with no call to Go, what it has asked for before.
func (at *site) cacheLookups(data *lua.LUserData, methods *lua.LTable) {
	vm := at.s.vm
	meta, cache, onMiss := vm.NewTable(), vm.NewTable(), vm.CreateTable(0, 1)
	onMiss.RawSetString("__index", vm.NewFunction(func(l *lua.LState) int {
		l.Replace(1, data)
		call{l, at}.index(methods)
		cache.RawSet(l.Get(2), l.Get(-1))
		return 1
	}))
	at.s.metatables[at.kind].ForEach(meta.RawSet)
	meta.RawSetString("__index", cache)
	cache.Metatable, data.Metatable = onMiss, meta
}
