package compiler

import (
	"slices"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// slot is a field that is about to be assigned: the instruction that will do it, and its first two operands.
type slot struct{ op, table, key int }

func (f *function) assign(targets, values []ast.Expr) {
	if len(targets) == 1 && len(values) == 1 {
		f.assignOne(targets[0], values[0])
		return
	}
	// Tables, keys and values are all copied before anything is written, since a target may be one of them.
	slots := make([]slot, len(targets))
	for i, target := range targets {
		if field, ok := target.(*ast.AttrGetExpr); ok {
			slots[i] = f.slot(f.push(field.Object), field.Key)
			if key := slots[i].key; key < len(f.locals) {
				slots[i].key = f.reserve(1)
				f.move(slots[i].key, key)
			}
		}
	}
	first := f.free
	f.pushExactly(values, len(targets))
	for i, target := range slices.Backward(targets) {
		f.line = target.Line()
		if name, ok := target.(*ast.IdentExpr); ok {
			f.store(name.Value, first+i)
		} else {
			f.emit(slots[i].op, slots[i].table, slots[i].key, first+i)
		}
	}
}

func (f *function) assignOne(target, value ast.Expr) {
	if name, ok := target.(*ast.IdentExpr); ok {
		if register, isLocal := f.findLocal(name.Value); isLocal {
			f.compute(value, register)
		} else {
			f.store(name.Value, f.register(value))
		}
		return
	}
	field := target.(*ast.AttrGetExpr)
	s := f.slot(f.register(field.Object), field.Key)
	operand := f.operand(value)
	f.line = target.Line()
	f.emit(s.op, s.table, s.key, operand)
}

func (f *function) slot(table int, key ast.Expr) slot {
	if name, ok := key.(*ast.StringExpr); ok {
		return slot{lua.OP_SETTABLEKS, table, f.fieldName(name.Value)}
	}
	return slot{lua.OP_SETTABLE, table, f.operand(key)}
}

func (f *function) store(name string, from int) {
	if register, found := f.findLocal(name); found {
		f.move(register, from)
	} else if index, found := f.findUpvalue(name); found {
		f.emit(lua.OP_SETUPVAL, from, index, 0)
	} else {
		f.emitBx(lua.OP_SETGLOBAL, from, f.globalName(name))
	}
}

func (f *function) load(name string, to int) {
	if register, found := f.findLocal(name); found {
		f.move(to, register)
	} else if index, found := f.findUpvalue(name); found {
		f.emit(lua.OP_GETUPVAL, to, index, 0)
	} else {
		f.emitBx(lua.OP_GETGLOBAL, to, f.globalName(name))
	}
}
