package luavm

import (
	"io"
	"math"
	"runtime"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/numeral"
)

func (s *State) openBase() {
	// The package library goes first, because it starts a new list of loaded modules.
	s.open("package", lua.OpenPackage, nil)
	nextField, nextItem := s.NewFunction(baseNext), s.NewFunction(nextItem)
	globals := s.open("_G", lua.OpenBase, functions{
		"assert": baseAssert, "error": baseError, "pcall": basePCall, "xpcall": baseXPCall,
		"tonumber": baseToNumber, "tostring": baseToString, "print": s.print,
		"select": baseSelect, "unpack": baseUnpack, "rawset": baseRawSet, "collectgarbage": collectGarbage,
		"load": s.load, "loadstring": s.loadString,
		"pairs": func(l *lua.LState) int { return push(l, nextField, l.CheckTable(1), lua.LNil) },
		"ipairs": func(l *lua.LState) int {
			if l.Get(1).Type() != lua.LTUserData || l.GetMetaField(l.Get(1), "__index") == lua.LNil {
				l.CheckTable(1)
			}
			return push(l, nextItem, l.Get(1), lua.LNumber(0))
		},
	})
	globals.RawSetString("next", nextField)
	// The original would let one script change the metatable of all numbers, or of a host's objects.
	setMetatable := globals.RawGetString("setmetatable").(*lua.LFunction).GFunction
	globals.RawSetString("setmetatable", s.NewFunction(func(l *lua.LState) int {
		l.CheckTable(1)
		return setMetatable(l)
	}))
	for _, name := range []string{"_printregs", "_GOPHER_LUA_VERSION", "dofile", "loadfile"} {
		globals.RawSetString(name, lua.LNil)
	}
	args := s.CreateTable(len(s.options.Args), 0)
	for _, arg := range s.options.Args {
		args.Append(lua.LString(arg))
	}
	globals.RawSetString("arg", args)
}

func baseAssert(l *lua.LState) int {
	if lua.LVAsBool(l.CheckAny(1)) {
		return l.GetTop()
	}
	l.RaiseError("%s", optText(l, 2, "assertion failed!"))
	return 0
}

func baseToNumber(l *lua.LState) int {
	v, ok := asNumber(l.CheckAny(1))
	if base := optInt(l, 2, 10); base != 10 {
		if base < 2 || base > 36 {
			l.ArgError(2, "base out of range")
		}
		v, ok = numeral.ParseBase(checkText(l, 1), base)
	}
	if !ok {
		return push(l, lua.LNil)
	}
	return pushNumber(l, v)
}

func baseToString(l *lua.LState) int {
	if method := l.GetMetaField(l.CheckAny(1), "__tostring"); method != lua.LNil {
		return push(l, callOnce(l, method, l.Get(1)))
	}
	return pushText(l, ToString(l, l.Get(1)))
}

func (s *State) print(l *lua.LState) int {
	texts := make([]string, l.GetTop())
	for i := range texts {
		texts[i] = ToString(l, l.Get(i+1))
	}
	if _, err := io.WriteString(s.options.Stdout, strings.Join(texts, "\t")+"\n"); err != nil {
		Raise(l, err)
	}
	return 0
}

func baseSelect(l *lua.LState) int {
	count := l.GetTop() - 1
	if l.Get(1) == lua.LString("#") {
		return pushNumber(l, count)
	}
	first := checkInt(l, 1)
	if first < 0 {
		first += count + 1
	}
	if first < 1 {
		l.ArgError(1, "index out of range")
	}
	return max(count-first+1, 0)
}

func baseUnpack(l *lua.LState) int {
	table := l.CheckTable(1)
	first, last := optInt(l, 2, 1), optInt(l, 3, lengthOf(table))
	if last-first >= maxStackSlots/2 {
		l.RaiseError("too many results to unpack")
	}
	for i := first; i <= last; i++ {
		l.Push(item(table, i))
	}
	return max(last-first+1, 0)
}

// item is RawGetInt for any index. That method overlooks those outside the array part, such as 0.
func item(table *lua.LTable, i int) lua.LValue {
	if i < 1 || i >= lua.MaxArrayIndex {
		return table.RawGetH(lua.LNumber(i))
	}
	return table.RawGetInt(i)
}

func baseRawSet(l *lua.LState) int {
	l.RawSet(l.CheckTable(1), l.CheckAny(2), l.CheckAny(3))
	l.SetTop(1)
	return 1
}

func baseNext(l *lua.LState) int {
	key, value := fieldAfter(l.CheckTable(1), l.Get(2))
	if key == lua.LNil {
		return push(l, lua.LNil)
	}
	return push(l, key, value)
}

// fieldAfter is a table's Next, which would skip a field if the list had shrunk to below the key.
func fieldAfter(table *lua.LTable, key lua.LValue) (next, value lua.LValue) {
	if n, ok := key.(lua.LNumber); ok && n >= 1 && n < lua.LNumber(lua.MaxArrayIndex) &&
		float64(n) == math.Trunc(float64(n)) && table.RawGetInt(int(n)) == lua.LNil {
		if length := lengthOf(table); length == 0 {
			key = lua.LNil
		} else if int(n) > length {
			key = lua.LNumber(length)
		}
	}
	return table.Next(key)
}

// nextItem is the iterator of ipairs. It also walks a host's lists, which are userdata.
func nextItem(l *lua.LState) int {
	i := checkInt(l, 2) + 1
	index, value := number(float64(i)), lua.LNil
	if table, ok := l.Get(1).(*lua.LTable); ok {
		value = item(table, i)
	} else if list := l.Get(1); l.GetMetaField(list, "__len") == lua.LNil || i <= l.ObjLen(list) {
		value = l.GetTable(list, index)
	}
	if value == lua.LNil {
		return 0
	}
	return push(l, index, value)
}

func collectGarbage(l *lua.LState) int {
	switch option := optText(l, 1, "collect"); option {
	case "count":
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		return pushNumber(l, float64(memory.HeapAlloc)/1024)
	case "collect":
		runtime.GC()
	case "step":
		return push(l, lua.LTrue)
	case "stop", "restart", "setpause", "setstepmul":
	default:
		l.ArgError(1, "invalid option '"+option+"'")
	}
	return pushNumber(l, 0)
}
