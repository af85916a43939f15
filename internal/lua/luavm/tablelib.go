package luavm

import (
	"sort"

	lua "github.com/yuin/gopher-lua"
)

func (s *State) openTable() {
	s.open("table", lua.OpenTable, functions{
		"concat": tableConcat, "insert": tableInsert, "remove": tableRemove, "sort": tableSort, "maxn": tableMaxN,
		"unpack": baseUnpack, "pack": tablePack, "foreach": tableForEach, "foreachi": tableForEachItem,
	})
}

func tableConcat(l *lua.LState) int {
	table, separator := l.CheckTable(1), optText(l, 2, "")
	first, last := optInt(l, 3, 1), optInt(l, 4, lengthOf(table))
	var joined []byte
	for i := first; i <= last; i++ {
		v := item(table, i)
		if !lua.LVCanConvToString(v) {
			l.RaiseError("invalid value (%s) at index %d in table for 'concat'", v.Type(), i)
		}
		if i > first {
			joined = append(joined, separator...)
		}
		joined = appendText(joined, v)
		checkLength(l, len(joined))
	}
	return pushText(l, string(joined))
}

func tableInsert(l *lua.LState) int {
	table := l.CheckTable(1)
	end := lengthOf(table) + 1
	switch l.GetTop() {
	case 2:
		table.Append(l.Get(2))
	case 3:
		at := checkInt(l, 2)
		if at < 1 {
			l.ArgError(2, "position out of bounds")
		}
		if at < end {
			table.Insert(at, l.Get(3))
		} else {
			table.RawSetInt(at, l.Get(3))
		}
	default:
		l.RaiseError("wrong number of arguments to 'insert'")
	}
	return 0
}

func tableRemove(l *lua.LState) int {
	table := l.CheckTable(1)
	length := lengthOf(table)
	at := optInt(l, 2, length)
	if at < 1 || at > length {
		return 0
	}
	return push(l, table.Remove(at))
}

// tableSort is stable, so that ties come out the same with every version of Go.
func tableSort(l *lua.LState) int {
	table := l.CheckTable(1)
	less := l.LessThan
	if l.Get(2) != lua.LNil {
		order := l.CheckFunction(2)
		less = func(a, b lua.LValue) bool { return lua.LVAsBool(callOnce(l, order, a, b)) }
	}
	items := make([]lua.LValue, lengthOf(table))
	for i := range items {
		items[i] = table.RawGetInt(i + 1)
	}
	sort.SliceStable(items, func(i, j int) bool { return less(items[i], items[j]) })
	for i, v := range items {
		table.RawSetInt(i+1, v)
	}
	return 0
}

func tableMaxN(l *lua.LState) int {
	var greatest lua.LNumber
	l.CheckTable(1).ForEach(func(key, _ lua.LValue) {
		if n, ok := key.(lua.LNumber); ok {
			greatest = max(greatest, n)
		}
	})
	return push(l, greatest)
}

func tablePack(l *lua.LState) int {
	count := l.GetTop()
	table := l.CreateTable(count, 1)
	for i := 1; i <= count; i++ {
		table.RawSetInt(i, l.Get(i))
	}
	table.RawSetString("n", lua.LNumber(count))
	return push(l, table)
}

func tableForEach(l *lua.LState) int {
	table, visit := l.CheckTable(1), l.CheckFunction(2)
	for key, value := table.Next(lua.LNil); key != lua.LNil; key, value = fieldAfter(table, key) {
		if result := callOnce(l, visit, key, value); result != lua.LNil {
			return push(l, result)
		}
	}
	return 0
}

func tableForEachItem(l *lua.LState) int {
	table, visit := l.CheckTable(1), l.CheckFunction(2)
	for i := range lengthOf(table) {
		if result := callOnce(l, visit, lua.LNumber(i+1), table.RawGetInt(i+1)); result != lua.LNil {
			return push(l, result)
		}
	}
	return 0
}
