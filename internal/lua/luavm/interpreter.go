package luavm

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/compiler"
)

// gopher-lua calls a function for each instruction, which finds its frame, code and registers anew. The loop here
// keeps those at hand, and does the usual case of the usual instructions itself. All else, with every error and
// every metamethod, it leaves to gopher-lua's function for that instruction.

// window is the registers of a frame, and the few after them that an instruction may name by an offset.
type window [256 + 3]lua.LValue

type interpreter struct {
	*State
	thread    *thread
	calls     *callStack // nil in a coroutine, whose stack of frames grows
	stockLoop func(*lua.LState, *frame)
}

func (s *State) takeOverLoop(l *lua.LState) {
	t := threadOf(l)
	in := &interpreter{State: s, thread: t, stockLoop: t.mainLoop}
	if !l.Options.MinimizeStackMemory {
		in.calls = t.fixedFrames()
	}
	t.mainLoop = in.loop
}

// loop runs the call that has just been set up, until the frame first returns.
func (in *interpreter) loop(l *lua.LState, first *frame) {
	if in.thread.currentFrame.Fn.IsG {
		in.stockLoop(l, first)
		return
	}
	for {
		f := in.thread.currentFrame
		in.run(f)
		instruction := f.Fn.Proto.Code[f.Pc]
		f.Pc++
		if stockInstructions[instruction>>26](l, instruction, first) == 1 {
			return
		}
	}
}

// run goes on in a frame up to an instruction that it leaves to gopher-lua.
func (in *interpreter) run(f *frame) {
	proto, stack, pc := f.Fn.Proto, in.thread.reg, f.Pc
	code, r := proto.Code, stack.window(f)
	if r == nil {
		return
	}
	operand := func(x int) lua.LValue {
		if x >= compiler.ConstantBit {
			return proto.Constants[x-compiler.ConstantBit]
		}
		return r[uint8(x)]
	}
instructions:
	for ; ; pc++ {
		i := compiler.Instruction(code[pc])
		a := i.A()
		var result lua.LValue // for register A
		switch i.Op() {
		case lua.OP_MOVE:
			result = r[uint8(i.B())]
		case lua.OP_LOADK:
			result = proto.Constants[i.Bx()]
		case lua.OP_LOADBOOL:
			result = lua.LBool(i.B() != 0)
			pc += min(i.C(), 1)
		case lua.OP_GETUPVAL:
			result = f.Fn.Upvalues[i.B()].Value()
		case lua.OP_GETGLOBAL:
			if result = field(f.Fn.Env, namesOf(proto)[i.Bx()]); result == nil {
				break instructions
			}
		case lua.OP_GETTABLEKS, lua.OP_SELF:
			if i.C() < compiler.ConstantBit {
				break instructions
			}
			object := r[uint8(i.B())]
			if result = field(object, namesOf(proto)[i.C()-compiler.ConstantBit]); result == nil {
				break instructions
			}
			if i.Op() == lua.OP_SELF {
				r[a+1], stack.top = object, max(stack.top, f.LocalBase+a+2)
			}
		case lua.OP_GETTABLE:
			cell := element(r[uint8(i.B())], operand(i.C()))
			if cell == nil {
				break instructions
			}
			result = *cell
		case lua.OP_SETTABLE:
			cell := element(r[a], operand(i.B()))
			if cell == nil {
				break instructions
			}
			*cell = operand(i.C())
			continue
		case lua.OP_ADD, lua.OP_SUB, lua.OP_MUL, lua.OP_DIV:
			x, y, ok := bothNumbers(operand(i.B()), operand(i.C()))
			if !ok {
				break instructions
			}
			result = in.box(arithmetic(i.Op(), x, y))
		case lua.OP_JMP:
			pc += i.Jump()
			continue
		case lua.OP_TEST:
			pc += branch(code, pc, truth(r[a]) == (i.C() != 0))
			continue
		case lua.OP_EQ:
			if i == compiler.StopInstruction && in.stop.Load() == nil {
				continue
			}
			x, y, ok := bothNumbers(operand(i.B()), operand(i.C()))
			if !ok {
				break instructions
			}
			pc += branch(code, pc, (x == y) == (a != 0))
			continue
		case lua.OP_LT, lua.OP_LE:
			x, y, ok := bothNumbers(operand(i.B()), operand(i.C()))
			if !ok {
				break instructions
			}
			pc += branch(code, pc, (x < y || i.Op() == lua.OP_LE && x == y) == (a != 0))
			continue
		case lua.OP_FORLOOP:
			index, step, ok := bothNumbers(r[a], r[a+2])
			limit, bounded := r[a+1].(lua.LNumber)
			index += step
			if goesOn := step > 0 && index <= limit || step <= 0 && index >= limit; !ok || !bounded || !goesOn {
				break instructions
			}
			result = in.box(index)
			r[a] = result
			a, pc = a+3, pc+i.Jump()
		case lua.OP_CALL:
			fn, ok := r[a].(*lua.LFunction)
			if !ok || !fn.IsG || i.B() == 0 || i.C() == 0 || in.calls == nil || in.calls.sp == len(in.calls.array) {
				break instructions
			}
			f.Pc = pc + 1
			in.callGo(f, fn, f.LocalBase+a, i.B()-1, i.C()-1)
			if r = stack.window(f); r == nil {
				return
			}
			continue
		default:
			break instructions
		}
		r[a], stack.top = result, max(stack.top, f.LocalBase+a+1)
	}
	f.Pc = pc
}

// window returns nil near the end of the stack, which gopher-lua's instructions will lengthen as they need.
func (s *registry) window(f *frame) *window {
	if rest := s.array[f.LocalBase:]; len(rest) >= len(window{}) {
		return (*window)(rest)
	}
	return nil
}

// lower sets the top, and lets go of the values above it.
func (s *registry) lower(top int) {
	for i := top; i < s.top; i++ { // too few for clear to pay
		s.array[i] = nil
	}
	s.top = top
}

// callGo calls the function at a place on the stack, and leaves its results there.
func (in *interpreter) callGo(caller *frame, fn *lua.LFunction, at, args, wanted int) {
	calls, stack := in.calls, in.thread.reg
	f := &calls.array[calls.sp]
	f.Idx, f.Fn, f.Parent, f.Pc, f.TailCall = calls.sp, fn, caller, 0, 0
	f.Base, f.LocalBase, f.ReturnBase, f.NArgs, f.NRet = at, at+1, at, args, wanted
	calls.sp++
	in.thread.currentFrame = f
	stack.lower(at + 1 + args)

	given := fn.GFunction(in.LState)
	first := stack.top - given
	for k := range wanted {
		if k < given {
			stack.array[at+k] = stack.array[first+k]
		} else {
			stack.array[at+k] = lua.LNil
		}
	}
	stack.lower(at + wanted)
	calls.sp--
	in.thread.currentFrame = caller
}

// branch returns how far to go on from a test, which is always followed by a jump.
func branch(code []uint32, pc int, taken bool) int {
	if taken {
		return 1 + compiler.Instruction(code[pc+1]).Jump()
	}
	return 1
}

func isNil(v lua.LValue) bool {
	_, is := v.(*lua.LNilType)
	return is
}

func truth(v lua.LValue) bool {
	if b, ok := v.(lua.LBool); ok {
		return bool(b)
	}
	return !isNil(v)
}

func bothNumbers(a, b lua.LValue) (x, y lua.LNumber, ok bool) {
	x, first := a.(lua.LNumber)
	y, second := b.(lua.LNumber)
	return x, y, first && second
}

func arithmetic(op int, x, y lua.LNumber) lua.LNumber {
	switch op {
	case lua.OP_ADD:
		return x + y
	case lua.OP_SUB:
		return x - y
	case lua.OP_MUL:
		return x * y
	}
	return x / y
}

// element returns where a list has a value that is not nil, or else nil.
func element(list, key lua.LValue) *lua.LValue {
	t, isTable := list.(*lua.LTable)
	n, _ := key.(lua.LNumber)
	if !isTable || lua.LNumber(int(n)) != n {
		return nil
	}
	if cells, at := tableOf(t).array, uint(int(n)-1); at < uint(len(cells)) && !isNil(cells[at]) {
		return &cells[at]
	}
	return nil
}

// field looks for a name in an object and its __index tables. It returns nil where that takes more, or is an error.
func field(object lua.LValue, name string) lua.LValue {
	const longestChain = 4
	for range longestChain {
		var metatable lua.LValue
		switch o := object.(type) {
		case *lua.LUserData:
			metatable = o.Metatable
		case *lua.LTable:
			if v := tableOf(o).strdict[name]; v != nil && !isNil(v) {
				return v
			}
			metatable = o.Metatable
			if isNil(metatable) {
				return lua.LNil
			}
		}
		meta, ok := metatable.(*lua.LTable)
		if !ok {
			return nil
		}
		object = tableOf(meta).strdict["__index"]
	}
	return nil
}
