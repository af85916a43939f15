package luavm

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/compiler"
)

func (s *State) openDebug() {
	s.open("debug", lua.OpenDebug, functions{
		"traceback": traceback, "getinfo": getInfo, "getlocal": getLocal, "getmetatable": rawMetatable, "sethook": setHook,
		"gethook":     func(l *lua.LState) int { return push(l, lua.LNil, lua.LString(""), lua.LNumber(0)) },
		"getregistry": func(l *lua.LState) int { return push(l, l.G.Registry) },
	})
}

// levels lists a thread's calls from the innermost, with a nil for each that a tail call has replaced, up to
// mostTailCalls in a row. It leaves out the helpers of compiled code.
func levels(thread *lua.LState, mostTailCalls int) iter.Seq[*frame] {
	return func(yield func(*frame) bool) {
		if thread == nil {
			return
		}
		for f := running(thread); f != nil; f = f.Parent {
			if !isHelper(f.Fn) && !yield(f) {
				return
			}
			for range min(f.TailCall, mostTailCalls) {
				if !yield(nil) {
					return
				}
			}
		}
	}
}

// levelAt returns a call by its level, where 0 is the running function. It is nil if a tail call has replaced it.
func levelAt(thread *lua.LState, level int) (call *frame, exists bool) {
	at := 0
	for f := range levels(thread, level) {
		if at == level {
			return f, true
		}
		at++
	}
	return nil, false
}

// takeThread removes a first argument that is a coroutine. The thread of one that is not under way is nil.
func takeThread(l *lua.LState) (thread *lua.LState, of *coroutine) {
	c, given := l.Get(1).(*coroutine)
	if !given {
		return l, nil
	}
	l.Remove(1)
	return c.thread, c
}

// name returns what the caller called a function, and whether that is a global, a local, a field or a method.
func (f *frame) name() (name, kind string) {
	if f == nil || f.TailCall > 0 || f.Parent == nil || f.Parent.Fn.IsG {
		return "", ""
	}
	caller := f.Parent
	switch call := compiler.OperationAt(caller.Fn.Proto, caller.pc()); call.Verb {
	case "iterate over":
		return "(for generator)", compiler.Local
	case "call":
		if origin := compiler.OriginOf(caller.Fn, caller.pc(), call.Registers[0]); origin != nil {
			return origin.Name, origin.Kind
		}
	}
	return "", ""
}

// definition says where a function comes from, in the words of debug.getinfo.
type definition struct {
	what, source, shortSource string
	firstLine, lastLine       int
}

func definitionOf(fn *lua.LFunction) definition {
	switch {
	case fn == nil:
		return definition{"tail", "=(tail call)", "(tail call)", -1, -1}
	case fn.IsG:
		return definition{"C", "=[C]", "[C]", -1, -1}
	case fn.Proto.LineDefined == 0:
		return definition{"main", sourceOf(fn.Proto), fn.Proto.SourceName, 0, 0}
	}
	return definition{"Lua", sourceOf(fn.Proto), fn.Proto.SourceName, fn.Proto.LineDefined, fn.Proto.LastLineDefined}
}

func getInfo(l *lua.LState) int {
	thread, _ := takeThread(l)
	fn, isFunction := l.Get(1).(*lua.LFunction)
	var call *frame
	if !isFunction {
		level, isLevel := asNumber(l.Get(1))
		if !isLevel {
			l.ArgError(1, "function or level expected")
		}
		f, exists := levelAt(thread, int(level))
		if !exists {
			return push(l, lua.LNil)
		}
		if f != nil {
			call, fn = f, f.Fn
		}
	}
	info := l.NewTable()
	for _, option := range optText(l, 2, "flnSu") {
		addInfo(l, info, option, fn, call)
	}
	return push(l, info)
}

// addInfo sets the fields that one letter asks for. The call is nil for a function that is not running.
func addInfo(l *lua.LState, info *lua.LTable, option rune, fn *lua.LFunction, call *frame) {
	setText := func(key, text string) { info.RawSetString(key, lua.LString(text)) }
	setNumber := func(key string, n int) { info.RawSetString(key, lua.LNumber(n)) }
	inLua := fn != nil && !fn.IsG
	switch option {
	case 'S':
		d := definitionOf(fn)
		setText("source", d.source)
		setText("short_src", d.shortSource)
		setNumber("linedefined", d.firstLine)
		setNumber("lastlinedefined", d.lastLine)
		setText("what", d.what)
	case 'l':
		line := -1
		if inLua && call != nil {
			_, line = call.where()
		}
		setNumber("currentline", line)
	case 'u':
		setNumber("nups", 0)
		if inLua {
			setNumber("nups", len(fn.Upvalues))
		}
	case 'n':
		name, kind := call.name()
		if name != "" {
			setText("name", name)
		}
		setText("namewhat", kind)
	case 'f':
		if fn != nil {
			info.RawSetString("func", fn)
		}
	case 'L':
		if inLua {
			info.RawSetString("activelines", activeLines(l, fn.Proto))
		}
	default:
		l.ArgError(2, "invalid option")
	}
}

func activeLines(l *lua.LState, proto *lua.FunctionProto) *lua.LTable {
	lines := l.NewTable()
	for _, line := range proto.DbgSourcePositions[1:] { // the first instruction is the stop check
		lines.RawSetInt(line, lua.LTrue)
	}
	return lines
}

func getLocal(l *lua.LState) int {
	thread, _ := takeThread(l)
	f, exists := levelAt(thread, checkInt(l, 1))
	if !exists {
		l.ArgError(1, "level out of range")
	}
	if n := checkInt(l, 2); f != nil {
		if name, found := f.Fn.LocalName(n, f.pc()); found {
			return push(l, lua.LString(name), f.register(thread, n-1))
		}
	}
	return push(l, lua.LNil)
}

// rawMetatable looks past __metatable.
func rawMetatable(l *lua.LState) int {
	if table, isTable := l.CheckAny(1).(*lua.LTable); isTable && table.Metatable != nil {
		return push(l, table.Metatable)
	}
	return push(l, l.GetMetatable(l.Get(1)))
}

// setHook accepts only the removal of a hook.
func setHook(l *lua.LState) int {
	takeThread(l)
	if l.Get(1) != lua.LNil {
		l.RaiseError("debug.sethook: this Lua has no hooks; bound a script by a time limit instead")
	}
	return 0
}

// A long traceback keeps so many lines from each of its ends.
const innermostLines, outermostLines = 11, 10

func traceback(l *lua.LState) int {
	thread, c := takeThread(l)
	message, isText := asText(l.Get(1))
	if isText {
		message += "\n"
	} else if l.Get(1) != lua.LNil {
		return push(l, l.Get(1))
	}
	first, lines := 0, traceLines(thread)
	switch thread {
	case l:
		first = 1 // not this function itself
	case nil:
		lines = c.lastCalls
	}
	lines = lines[min(max(optInt(l, 2, first), 0), len(lines)):]
	if len(lines) > innermostLines+outermostLines+1 {
		lines = slices.Concat(lines[:innermostLines], []string{"..."}, lines[len(lines)-outermostLines:])
	}
	return pushText(l, strings.Join(slices.Concat([]string{message + "stack traceback:"}, lines), "\n\t"))
}

func traceLines(thread *lua.LState) (lines []string) {
	for f := range levels(thread, innermostLines+outermostLines) {
		lines = append(lines, f.traceLine())
	}
	return lines
}

func (f *frame) traceLine() string {
	if f == nil {
		return "(tail call): ?"
	}
	d, at := definitionOf(f.Fn), "[C]: "
	if !f.Fn.IsG {
		at = prefix(f.where())
	}
	switch name, _ := f.name(); {
	case name != "":
		return at + "in function '" + name + "'"
	case d.what == "main":
		return at + "in main chunk"
	case d.what == "C":
		return at + "?"
	}
	return fmt.Sprintf("%sin function <%s:%d>", at, d.shortSource, d.firstLine)
}
