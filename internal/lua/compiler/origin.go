package compiler

import (
	"reflect"
	"slices"

	lua "github.com/yuin/gopher-lua"
)

// Kinds of Origin.
const (
	Local   = "local"
	Upvalue = "upvalue"
	Global  = "global"
	Field   = "field"
	Method  = "method"
)

// Origin says where the value in a register came from, for error messages.
type Origin struct {
	Kind, Name string
	// Index is the register of a Local, or the number of an Upvalue.
	Index int
	// Table is where the table of a Field came from, if that is known.
	Table *Origin
}

// Operation is an instruction that can fail for the type of an operand.
type Operation struct {
	// Verb completes "attempt to", and is empty for other instructions.
	Verb string
	// Registers are the operands that may be at fault. A call's arguments follow its one register.
	Registers []int
	// Bound names the bound of a for loop, if the instruction only serves to check one.
	Bound string
}

// OperationAt describes an instruction.
func OperationAt(proto *lua.FunctionProto, pc int) Operation {
	switch i := Instruction(proto.Code[pc]); i.Op() {
	case lua.OP_GETTABLE, lua.OP_GETTABLEKS, lua.OP_SELF:
		return Operation{Verb: "index", Registers: []int{i.B()}}
	case lua.OP_SETTABLE, lua.OP_SETTABLEKS:
		return Operation{Verb: "index", Registers: []int{i.A()}}
	case lua.OP_CALL, lua.OP_TAILCALL:
		return Operation{Verb: "call", Registers: []int{i.A()}}
	case lua.OP_TFORLOOP:
		return Operation{Verb: "iterate over", Registers: []int{i.A()}}
	case lua.OP_LT, lua.OP_LE:
		return Operation{Verb: "compare", Registers: registersAmong(i.B(), i.C())}
	case lua.OP_UNM:
		return Operation{Verb: "perform arithmetic on", Registers: []int{i.B()}}
	case lua.OP_ADD, lua.OP_SUB, lua.OP_MUL, lua.OP_DIV, lua.OP_MOD, lua.OP_POW:
		return Operation{Verb: "perform arithmetic on", Registers: registersAmong(i.B(), i.C()), Bound: boundAt(proto, pc)}
	}
	return Operation{}
}

func registersAmong(operands ...int) []int {
	return slices.DeleteFunc(operands, func(operand int) bool { return operand >= ConstantBit })
}

func boundAt(proto *lua.FunctionProto, pc int) string {
	register := Instruction(proto.Code[pc]).A()
	for _, code := range proto.Code[pc:] {
		i := Instruction(code)
		if offset := register - i.A(); i.Op() == lua.OP_FORPREP && offset >= 0 && offset < 3 {
			return []string{"initial value", "limit", "step"}[offset]
		}
		if i.Op() != lua.OP_MUL || i.A() != i.B() {
			break
		}
	}
	return ""
}

// OriginOf traces the value that a register holds before the instruction at pc. It is nil for a value without a name.
func OriginOf(fn *lua.LFunction, pc, register int) *Origin {
	if name, isLocal := fn.LocalName(register+1, pc); isLocal {
		if name[0] == '(' {
			return nil
		}
		return &Origin{Kind: Local, Name: name, Index: register}
	}
	use := pc
	for pc--; pc >= 0; pc-- {
		i := Instruction(fn.Proto.Code[pc])
		if i.A() != register || !writesA(i.Op()) {
			continue
		}
		if isBypassed(fn.Proto, pc, use) {
			break
		}
		switch i.Op() {
		case lua.OP_MOVE:
			return OriginOf(fn, pc, i.B())
		case lua.OP_GETUPVAL:
			return &Origin{Kind: Upvalue, Name: fn.Proto.DbgUpvalues[i.B()], Index: i.B()}
		case lua.OP_GETGLOBAL:
			return &Origin{Kind: Global, Name: nameAt(fn.Proto, i.Bx())}
		case lua.OP_GETTABLEKS:
			return &Origin{Kind: Field, Name: keyAt(fn.Proto, i.C()), Table: OriginOf(fn, pc, i.B())}
		case lua.OP_GETTABLE:
			return &Origin{Kind: Field, Name: "?"}
		case lua.OP_SELF:
			return &Origin{Kind: Method, Name: keyAt(fn.Proto, i.C())}
		}
		break
	}
	return nil
}

// isBypassed reports whether a jump passes over a write on its way to a use, as that of `a or b` passes over b.
func isBypassed(proto *lua.FunctionProto, write, use int) bool {
	for pc, code := range proto.Code[:write] {
		i := Instruction(code)
		if target := pc + 1 + i.Bx() - maxJump; i.Op() == lua.OP_JMP && write < target && target <= use {
			return true
		}
	}
	return false
}

func writesA(op int) bool {
	switch op {
	case lua.OP_JMP, lua.OP_EQ, lua.OP_LT, lua.OP_LE, lua.OP_TEST, lua.OP_SETTABLE, lua.OP_SETTABLEKS, lua.OP_SETLIST:
		return false
	}
	return true
}

func keyAt(proto *lua.FunctionProto, operand int) string {
	if operand < ConstantBit {
		return "?"
	}
	return nameAt(proto, operand-ConstantBit)
}

func nameAt(proto *lua.FunctionProto, index int) string {
	return reflect.ValueOf(proto).Elem().FieldByName("stringConstants").Index(index).String()
}
