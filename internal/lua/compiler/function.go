package compiler

import (
	"slices"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// function is the state of compiling one function. Locals fill its lowest registers and temporaries stack above
// them. The machine clears every register above the results of a call or of `...`, so those always go on top.
type function struct {
	*unit
	parent           *function
	proto            lua.FunctionProto
	constants, names pool
	locals           []*local
	upvalues         []upvalue
	block            *block
	// free is the first unused register, and line the line that new instructions get.
	free, line int
	usesDots   bool
}

type local struct {
	info           *lua.DbgLocalInfo
	used, captured bool
}

// upvalue is a register of the enclosing function (op is OP_MOVE), or one of its upvalues (OP_GETUPVAL).
type upvalue struct{ op, index int }

func newFunction(u *unit, parent *function) *function {
	return &function{unit: u, parent: parent, constants: pool{values: []lua.LValue{StopCheck: lua.LNil}}}
}

func (f *function) compile(e *ast.FunctionExpr, implicit []string) *lua.FunctionProto {
	f.proto = lua.FunctionProto{SourceName: f.name, LineDefined: e.Line(), LastLineDefined: e.LastLine()}
	f.line = max(e.Line(), 1)
	f.enter()
	f.reserve(len(implicit) + len(e.ParList.Names))
	f.declare(slices.Concat(implicit, e.ParList.Names)...)
	f.proto.NumParameters = uint8(f.free)
	// The machine clears this many registers at each call and adds more as they are written, so fewer is faster.
	// Its tail call loses the last of them.
	f.proto.NumUsedRegisters = uint8(f.free + 2)
	var arg *local
	if e.ParList.HasVargs {
		f.proto.IsVarArg = lua.VarArgIsVarArg
		if f.parent != nil {
			f.reserve(1)
			f.declare("arg")
			arg = f.locals[len(f.locals)-1]
		}
	}
	f.checkStop()
	f.statements(e.Stmts, true)
	f.line = e.LastLine()
	f.leave()
	f.emit(lua.OP_RETURN, 0, 1, 0)
	if arg != nil && arg.used && !f.usesDots {
		f.proto.IsVarArg |= lua.VarArgHasArg | lua.VarArgNeedsArg
	}
	f.proto.NumUpvalues = uint8(len(f.upvalues))
	f.proto.Constants = f.constants.values
	return withNames(f.proto, f.names.values)
}

// closure compiles a nested function into register to.
func (f *function) closure(e *ast.FunctionExpr, to int, implicit ...string) {
	inner := newFunction(f.unit, f)
	f.proto.FunctionPrototypes = append(f.proto.FunctionPrototypes, inner.compile(e, implicit))
	f.emitBx(lua.OP_CLOSURE, to, len(f.proto.FunctionPrototypes)-1)
	for _, u := range inner.upvalues {
		f.emit(u.op, maxRegisters+1, u.index, 0)
	}
}

// declare names the registers that follow the present locals.
func (f *function) declare(names ...string) {
	if len(f.locals)+len(names) > maxLocals {
		f.fail("a function has at most %d local variables; put some in a table or a do ... end block", maxLocals)
	}
	for _, name := range names {
		info := &lua.DbgLocalInfo{Name: name, StartPc: f.pc() - 1}
		f.proto.DbgLocals = append(f.proto.DbgLocals, info)
		f.locals = append(f.locals, &local{info: info})
	}
}

func (f *function) findLocal(name string) (register int, found bool) {
	for i, l := range slices.Backward(f.locals) {
		if l.info.Name == name {
			l.used = true
			return i, true
		}
	}
	return 0, false
}

func (f *function) findUpvalue(name string) (index int, found bool) {
	if i := slices.Index(f.proto.DbgUpvalues, name); i >= 0 {
		return i, true
	}
	if f.parent == nil {
		return 0, false
	}
	if register, found := f.parent.findLocal(name); found {
		f.parent.locals[register].captured = true
		f.upvalues = append(f.upvalues, upvalue{lua.OP_MOVE, register})
	} else if outer, found := f.parent.findUpvalue(name); found {
		f.upvalues = append(f.upvalues, upvalue{lua.OP_GETUPVAL, outer})
	} else {
		return 0, false
	}
	if len(f.upvalues) > maxUpvalues {
		f.fail("a function uses at most %d variables of enclosing functions; put some in a table", maxUpvalues)
	}
	f.proto.DbgUpvalues = append(f.proto.DbgUpvalues, name)
	return len(f.upvalues) - 1, true
}
