package luavm

import (
	"context"
	"reflect"
	"slices"
	"unsafe"

	lua "github.com/yuin/gopher-lua"
)

// This file holds all that reaches into gopher-lua's unexported parts. Its own PCall either closes the upvalues of
// the frames that survive an error, or leaves open those of the frames that do not, and its API offers no way
// to do better; nor does it to shorten a list, or to run an instruction in another way.
//
// The types here are laid over its own. Their fields are checked by name, place and kind, so another layout fails at start-up.

type thread struct {
	_ struct {
		G       *lua.Global
		Parent  *lua.LState
		Env     *lua.LTable
		Panic   func(*lua.LState)
		Dead    bool
		Options lua.Options
	}
	_            int32
	reg          *registry
	stack        any // of another interface type, so only frames may read it
	_            unsafe.Pointer
	currentFrame *frame
	_            bool
	uvcache      *lua.Upvalue
	hasErrorFunc bool
	mainLoop     func(*lua.LState, *frame)
	_            context.Context
}

// registry is a thread's stack of values.
type registry struct {
	array []lua.LValue
	top   int
}

// frame is a call in progress.
type frame struct {
	Idx        int
	Fn         *lua.LFunction
	Parent     *frame
	Pc         int // of the next instruction
	Base       int
	LocalBase  int
	ReturnBase int
	NArgs      int
	NRet       int
	TailCall   int
}

// callStack is a stack of frames that has a fixed size.
type callStack struct {
	array []frame
	sp    int
}

type upvalue struct {
	next  *lua.Upvalue
	_     *registry
	index int
}

type table struct {
	Metatable lua.LValue
	array     []lua.LValue
	_         map[lua.LValue]lua.LValue
	strdict   map[string]lua.LValue
}

func threadOf(l *lua.LState) *thread    { return (*thread)(unsafe.Pointer(l)) }
func upvalueOf(u *lua.Upvalue) *upvalue { return (*upvalue)(unsafe.Pointer(u)) }
func tableOf(t *lua.LTable) *table      { return (*table)(unsafe.Pointer(t)) }

// stockInstructions are gopher-lua's own, by opcode. Each returns 1 if the loop that called it is to return.
//
//go:linkname stockInstructions github.com/yuin/gopher-lua.jumpTable
var stockInstructions [lua.OP_NOP + 1]func(l *lua.LState, instruction uint32, first *frame) int

var (
	callStackType = fieldOf(reflect.TypeFor[lua.LState](), "stack").Type
	namesOffset   = fieldOf(reflect.TypeFor[lua.FunctionProto](), "stringConstants").Offset
)

func init() {
	theirs := reflect.TypeFor[lua.LState]()
	frameType := fieldOf(theirs, "currentFrame").Type.Elem()
	checkLayout[thread](theirs)
	checkLayout[registry](fieldOf(theirs, "reg").Type.Elem())
	checkLayout[frame](frameType)
	checkLayout[upvalue](reflect.TypeFor[lua.Upvalue]())
	checkLayout[table](reflect.TypeFor[lua.LTable]())
	missing := func(f func(*lua.LState, uint32, *frame) int) bool { return f == nil }
	if frameType.Size() != unsafe.Sizeof(frame{}) || slices.ContainsFunc(stockInstructions[:], missing) ||
		fieldOf(reflect.TypeFor[lua.FunctionProto](), "stringConstants").Type != reflect.TypeFor[[]string]() {
		panic("luavm: this version of gopher-lua does not run code as v1.1.2 does")
	}
}

func fieldOf(in reflect.Type, name string) reflect.StructField {
	f, found := in.FieldByName(name)
	if !found {
		panic("luavm: this version of gopher-lua has no field " + name)
	}
	return f
}

func checkLayout[Ours any](theirs reflect.Type) {
	for ours := range reflect.TypeFor[Ours]().Fields() {
		if ours.Name == "_" {
			continue
		}
		if f := fieldOf(theirs, ours.Name); f.Offset != ours.Offset || f.Type.Kind() != ours.Type.Kind() || f.Type.Size() != ours.Type.Size() {
			panic("luavm: this version of gopher-lua has no field " + ours.Name + " as v1.1.2 has it")
		}
	}
}

// frames returns the thread's stack of frames as what it is.
func (t *thread) frames() any {
	return reflect.NewAt(callStackType, unsafe.Pointer(&t.stack)).Elem().Interface()
}

// fixedFrames returns the frames of a thread that was made without MinimizeStackMemory.
func (t *thread) fixedFrames() *callStack {
	frames := reflect.ValueOf(t.frames())
	checkLayout[callStack](frames.Type().Elem())
	return (*callStack)(frames.UnsafePointer())
}

// namesOf returns the names of globals and fields that a function's code refers to.
func namesOf(proto *lua.FunctionProto) []string {
	return *(*[]string)(unsafe.Add(unsafe.Pointer(proto), namesOffset))
}

// numberAt returns a number that stays where it is, and so needs no allocation of its own. It must never change.
func numberAt(n *lua.LNumber) lua.LValue {
	v := lua.LValue(lua.LNumber(0))
	(*[2]unsafe.Pointer)(unsafe.Pointer(&v))[1] = unsafe.Pointer(n)
	return v
}

// Arg is l.Get for an argument of the Go function that is running, counted from 1. Unlike that it is inlined.
func Arg(l *lua.LState, n int) lua.LValue {
	t := threadOf(l)
	if at := t.currentFrame.LocalBase + n - 1; at < t.reg.top {
		return t.reg.array[at]
	}
	return lua.LNil
}

func running(l *lua.LState) *frame { return threadOf(l).currentFrame }

func (f *frame) pc() int { return max(f.Pc-1, 0) }

func (f *frame) depth() int {
	if f == nil {
		return 0
	}
	return f.Idx + 1
}

// register returns a register of a Lua function that is running or waiting for a call.
func (f *frame) register(l *lua.LState, r int) lua.LValue {
	if stack, at := threadOf(l).reg, f.LocalBase+r; r >= 0 && at < stack.top && stack.array[at] != nil {
		return stack.array[at]
	}
	return lua.LNil
}

// lengthOf is a table's Len, but drops the nils at the end of the list. Len would walk over them at every call,
// which makes a stack, or a list that is cleared and filled again, take quadratic time.
func lengthOf(t *lua.LTable) int {
	list := &tableOf(t).array
	length := len(*list)
	for length > 0 && (*list)[length-1] == lua.LNil {
		length--
	}
	if length < len(*list) {
		*list = (*list)[:length]
	}
	return length
}

// takeOverErrors keeps a thread from closing upvalues, and from building a trace, when it raises an error.
func takeOverErrors(l *lua.LState) {
	threadOf(l).hasErrorFunc = true
	l.Panic = func(l *lua.LState) { panic(&lua.ApiError{Type: lua.ApiErrorRun, Object: l.Get(-1)}) }
}

// unwind drops the calls above a frame, which may be nil, and all but the first top values of that frame.
func unwind(l *lua.LState, to *frame, top int) {
	t, firstDead := threadOf(l), top
	if to != nil {
		firstDead += to.LocalBase
	}
	link := &t.uvcache
	for *link != nil && upvalueOf(*link).index < firstDead {
		link = &upvalueOf(*link).next
	}
	for dead := *link; dead != nil; dead = upvalueOf(dead).next {
		dead.Close()
	}
	*link = nil
	if t.currentFrame != to {
		t.frames().(interface{ SetSp(int) }).SetSp(to.depth())
		t.currentFrame = to
	}
	l.SetTop(top)
}
