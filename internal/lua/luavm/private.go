package luavm

import (
	"reflect"
	"unsafe"

	lua "github.com/yuin/gopher-lua"
)

// This file holds all that reaches into gopher-lua's unexported fields. Its own PCall either closes the upvalues of
// the frames that survive an error, or leaves open those of the frames that do not, and its API offers no way
// to do better; nor does it to shorten a list. Fields are found by name and checked by type, so another layout fails at start-up.

// field is an unexported field of type T in struct S.
type field[S, T any] struct{ offset uintptr }

func findField[S, T any](in reflect.Type, name string, kind reflect.Kind) field[S, T] {
	f, found := in.FieldByName(name)
	if !found || f.Type.Kind() != kind || f.Type.Size() != reflect.TypeFor[T]().Size() {
		panic("luavm: this version of gopher-lua has no field " + name + " as v1.1.2 has it")
	}
	return field[S, T]{f.Offset}
}

func (f field[S, T]) of(s *S) *T { return (*T)(unsafe.Add(unsafe.Pointer(s), f.offset)) }

// frame stands for a call in progress.
type frame struct{}

var (
	threadType   = reflect.TypeFor[lua.LState]()
	currentFrame = findField[lua.LState, *frame](threadType, "currentFrame", reflect.Pointer)
	openUpvalues = findField[lua.LState, *lua.Upvalue](threadType, "uvcache", reflect.Pointer)
	hasHandler   = findField[lua.LState, bool](threadType, "hasErrorFunc", reflect.Bool)

	upvalueType = reflect.TypeFor[lua.Upvalue]()
	nextUpvalue = findField[lua.Upvalue, *lua.Upvalue](upvalueType, "next", reflect.Pointer)
	upvalueSlot = findField[lua.Upvalue, int](upvalueType, "index", reflect.Int)

	frameType      = typeOfField(threadType, "currentFrame").Elem()
	frameFunction  = findField[frame, *lua.LFunction](frameType, "Fn", reflect.Pointer)
	frameCaller    = findField[frame, *frame](frameType, "Parent", reflect.Pointer)
	frameIndex     = findField[frame, int](frameType, "Idx", reflect.Int)
	frameNextPC    = findField[frame, int](frameType, "Pc", reflect.Int)
	frameBase      = findField[frame, int](frameType, "LocalBase", reflect.Int)
	frameTailCalls = findField[frame, int](frameType, "TailCall", reflect.Int)

	listPart = findField[lua.LTable, []lua.LValue](reflect.TypeFor[lua.LTable](), "array", reflect.Slice)

	callStackType = typeOfField(threadType, "stack")
	callStack     = findField[lua.LState, any](threadType, "stack", reflect.Interface)
)

func typeOfField(in reflect.Type, name string) reflect.Type {
	f, _ := in.FieldByName(name)
	return f.Type
}

func running(l *lua.LState) *frame { return *currentFrame.of(l) }

func (f *frame) function() *lua.LFunction { return *frameFunction.of(f) }
func (f *frame) caller() *frame           { return *frameCaller.of(f) }
func (f *frame) pc() int                  { return max(*frameNextPC.of(f)-1, 0) }
func (f *frame) tailCalls() int           { return *frameTailCalls.of(f) }

func (f *frame) depth() int {
	if f == nil {
		return 0
	}
	return *frameIndex.of(f) + 1
}

// register returns a register of a Lua function that is running or waiting for a call.
func (f *frame) register(l *lua.LState, r int) lua.LValue {
	top := running(l)
	*currentFrame.of(l) = f
	v := l.Get(r + 1)
	*currentFrame.of(l) = top
	if v == nil {
		return lua.LNil
	}
	return v
}

// lengthOf is a table's Len, but drops the nils at the end of the list. Len would walk over them at every call,
// which makes a stack, or a list that is cleared and filled again, take quadratic time.
func lengthOf(table *lua.LTable) int {
	list := listPart.of(table)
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
	*hasHandler.of(l) = true
	l.Panic = func(l *lua.LState) { panic(&lua.ApiError{Type: lua.ApiErrorRun, Object: l.Get(-1)}) }
}

// unwind drops the calls above a frame, which may be nil, and all but the first top values of that frame.
func unwind(l *lua.LState, to *frame, top int) {
	firstDead := top
	if to != nil {
		firstDead += *frameBase.of(to)
	}
	link := openUpvalues.of(l)
	for *link != nil && *upvalueSlot.of(*link) < firstDead {
		link = nextUpvalue.of(*link)
	}
	for dead := *link; dead != nil; dead = *nextUpvalue.of(dead) {
		dead.Close()
	}
	*link = nil
	if running(l) != to {
		stack := reflect.NewAt(callStackType, unsafe.Pointer(callStack.of(l))).Elem().Interface()
		stack.(interface{ SetSp(int) }).SetSp(to.depth())
		*currentFrame.of(l) = to
	}
	l.SetTop(top)
}
