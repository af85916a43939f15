package compiler

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// Limits that the instruction format sets.
const (
	maxRegisters = 250
	maxLocals    = 200
	maxUpvalues  = 255
	maxBx        = 1<<18 - 1
	maxJump      = maxBx >> 1
	maxBC        = 1<<9 - 1
	// ConstantBit marks a B or C operand as a constant rather than a register.
	ConstantBit = 1 << 8
)

// Instruction is one word of compiled code.
type Instruction uint32

// StopInstruction is the stop check. With A = 1, an equality that holds skips nothing.
const StopInstruction = Instruction(lua.OP_EQ<<26 | 1<<18 | (ConstantBit|StopCheck)<<9 | ConstantBit | StopCheck)

// Op returns the opcode.
func (i Instruction) Op() int { return int(i >> 26) }

// A returns the first operand.
func (i Instruction) A() int { return int(i>>18) & 0xff }

// B returns the second operand.
func (i Instruction) B() int { return int(i) & maxBC }

// C returns the third operand.
func (i Instruction) C() int { return int(i>>9) & maxBC }

// Bx returns B and C as one operand.
func (i Instruction) Bx() int { return int(i) & maxBx }

// Jump returns how many instructions a jump skips.
func (i Instruction) Jump() int { return i.Bx() - maxJump }

func encode(op, a, bx int) uint32 { return uint32(op<<26 | a<<18 | bx) }

func (f *function) fail(format string, args ...any) {
	panic(&Error{Line: f.line, Message: fmt.Sprintf(format, args...)})
}

func (f *function) pc() int { return len(f.proto.Code) }

func (f *function) emit(op, a, b, c int) int { return f.emitBx(op, a, c<<9|b) }

func (f *function) emitBx(op, a, bx int) int {
	if bx > maxBx {
		f.fail("a function holds at most %d constants; keep large data in a CSV or JSON file", maxBx)
	}
	f.proto.Code = append(f.proto.Code, encode(op, a, bx))
	f.proto.DbgSourcePositions = append(f.proto.DbgSourcePositions, f.line)
	return f.pc() - 1
}

func (f *function) move(to, from int) {
	if to != from {
		f.emit(lua.OP_MOVE, to, from, 0)
	}
}

func (f *function) checkStop() {
	f.emitBx(StopInstruction.Op(), StopInstruction.A(), StopInstruction.Bx())
}

// jump emits a jump for aim or land to complete.
func (f *function) jump() int { return f.emitBx(lua.OP_JMP, 0, 0) }

func (f *function) aim(target int, jumps ...int) {
	for _, pc := range jumps {
		offset := target - pc - 1
		if offset > maxJump || offset < -maxJump {
			f.fail("this block is too long; move part of it into a function")
		}
		f.proto.Code[pc] = f.proto.Code[pc]&^maxBx | uint32(offset+maxJump)
	}
}

func (f *function) land(jumps ...int) { f.aim(f.pc(), jumps...) }

// reserve takes the next n registers, and returns the first.
func (f *function) reserve(n int) int {
	f.free += n
	if f.free > maxRegisters {
		f.fail("this expression nests too deeply or lists too many values; split it, or use a table")
	}
	return f.free - n
}

// pool numbers distinct values in the order of their arrival.
type pool struct {
	values []lua.LValue
	index  map[lua.LValue]int
}

func (p *pool) add(v lua.LValue) int {
	i, known := p.index[v]
	if !known {
		if p.index == nil {
			p.index = map[lua.LValue]int{}
		}
		i = len(p.values)
		p.index[v] = i
		p.values = append(p.values, v)
	}
	return i
}

func (f *function) pushConstant(v lua.LValue) int {
	f.emitBx(lua.OP_LOADK, f.free, f.constants.add(v))
	return f.reserve(1)
}

// fieldName returns the operand for the instructions that take a string key.
func (f *function) fieldName(name string) int {
	key := lua.LString(name)
	if i, known := f.names.index[key]; known && i < ConstantBit || !known && len(f.names.values) < ConstantBit {
		return ConstantBit | f.names.add(key)
	}
	return f.pushConstant(key)
}

const maxNames = 10_000

func (f *function) globalName(name string) int {
	if len(f.names.values) >= maxNames {
		f.fail("a function uses at most %d global names; use a table", maxNames)
	}
	return f.names.add(lua.LString(name))
}

// withNames returns proto with its table of names. The machine looks up globals and fields there, and only
// gopher-lua's own compiler can fill it: so that is given a program that mentions each name in turn.
func withNames(proto lua.FunctionProto, names []lua.LValue) *lua.FunctionProto {
	mentions := make([]ast.Stmt, len(names))
	for i, name := range names {
		mentions[i] = &ast.ReturnStmt{Exprs: []ast.Expr{&ast.StringExpr{Value: name.String()}}}
	}
	p, err := lua.Compile(mentions, proto.SourceName)
	if err != nil {
		panic(&Error{Line: proto.LineDefined, Message: err.Error()})
	}
	p.LineDefined, p.LastLineDefined = proto.LineDefined, proto.LastLineDefined
	p.NumUpvalues, p.NumParameters = proto.NumUpvalues, proto.NumParameters
	p.IsVarArg, p.NumUsedRegisters = proto.IsVarArg, proto.NumUsedRegisters
	p.Code, p.FunctionPrototypes = proto.Code, proto.FunctionPrototypes
	p.Constants = append(proto.Constants, names...)
	p.DbgSourcePositions, p.DbgLocals = proto.DbgSourcePositions, proto.DbgLocals
	p.DbgCalls, p.DbgUpvalues = proto.DbgCalls, proto.DbgUpvalues
	return p
}
