package compiler

import (
	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// all stands for a number of values that is known only at run time. Instructions hold such counts plus one.
const all = -1

// isOpen reports whether e, at the end of a list, gives any number of values.
func isOpen(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.FuncCallExpr:
		return !e.AdjustRet
	case *ast.Comma3Expr:
		return !e.AdjustRet
	}
	return false
}

// spread leaves count values of a call or of `...` in the free registers, which it does not reserve.
func (f *function) spread(e ast.Expr, count int) {
	if call, ok := e.(*ast.FuncCallExpr); ok {
		f.call(call, lua.OP_CALL, count)
		return
	}
	if f.proto.IsVarArg == 0 {
		f.fail("cannot use '...' outside a vararg function")
	}
	f.usesDots = true
	f.emit(lua.OP_VARARG, f.free, count+1, 0)
}

// pushAll pushes every value of a list, and returns their number or all.
func (f *function) pushAll(list []ast.Expr) int {
	for i, e := range list {
		if i == len(list)-1 && isOpen(e) {
			f.spread(e, all)
			return all
		}
		f.push(e)
	}
	return len(list)
}

// pushExactly evaluates a whole list, and keeps count values, with nil for those that it lacks.
func (f *function) pushExactly(list []ast.Expr, count int) {
	first := f.free
	f.reserve(count)
	f.free = first
	missing := count - len(list)
	for i, e := range list {
		if i == len(list)-1 && isOpen(e) && missing > 0 {
			f.spread(e, missing+1)
			missing = 0
		} else {
			f.push(e)
		}
	}
	if missing > 0 {
		f.emit(lua.OP_LOADNIL, f.free, f.free+missing-1, 0)
	}
	f.free = first + count
}

func (f *function) call(e *ast.FuncCallExpr, op, results int) {
	base, outerLine := f.free, f.line
	f.descend(1)
	f.line = e.Line()
	name := e.Method
	if e.Func != nil {
		f.push(e.Func)
		name = calledName(e.Func)
	} else {
		f.emit(lua.OP_SELF, base, f.register(e.Receiver), f.fieldName(e.Method))
		f.free = base
		f.reserve(2)
	}
	operands := 0
	if f.pushAll(e.Args) != all {
		operands = f.free - base
	}
	pc := f.emit(op, base, operands, results+1)
	f.proto.DbgCalls = append(f.proto.DbgCalls, lua.DbgCall{Name: name, Pc: pc})
	f.free, f.line = base, outerLine
	f.depth--
}

func calledName(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.IdentExpr:
		return e.Value
	case *ast.AttrGetExpr:
		if key, ok := e.Key.(*ast.StringExpr); ok && key.Value != "" {
			return key.Value
		}
	}
	return "?"
}

// table builds a table in a new register. Items without a key wait in registers and are stored in batches.
func (f *function) table(fields []*ast.Field) {
	table := f.reserve(1)
	create := f.emit(lua.OP_NEWTABLE, table, 0, 0)
	items, waiting := 0, 0
	for i, field := range fields {
		switch {
		case field.Key != nil:
			s := f.slot(table, field.Key)
			f.emit(s.op, table, s.key, f.operand(field.Value))
		case i == len(fields)-1 && isOpen(field.Value):
			f.spread(field.Value, all)
			f.storeBatch(table, items-waiting, 0)
			items, waiting = items+1, 0
		default:
			f.push(field.Value)
			items++
			waiting++
			if waiting == lua.FieldsPerFlush {
				f.storeBatch(table, items-waiting, waiting)
				waiting = 0
			}
		}
		f.free = table + 1 + waiting
	}
	if waiting > 0 {
		f.storeBatch(table, items-waiting, waiting)
	}
	keyed := len(fields) - items
	if len(fields) == 0 {
		// Without a size, the first store of either kind would make room for 32.
		items, keyed = 4, 1
	}
	f.proto.Code[create] = encode(lua.OP_NEWTABLE, table, min(keyed, maxBC)<<9|min(items, maxBC))
}

// storeBatch stores count items, or all for 0, after those that are already stored.
func (f *function) storeBatch(table, stored, count int) {
	batch := stored/lua.FieldsPerFlush + 1
	if batch <= maxBC {
		f.emit(lua.OP_SETLIST, table, count, batch)
		return
	}
	f.emit(lua.OP_SETLIST, table, count, 0)
	word := f.jump()
	f.proto.Code[word] = uint32(batch)
}
