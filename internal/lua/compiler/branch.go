package compiler

import (
	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// branch emits code that takes one of the returned jumps if the truth of e equals when, and else falls through.
func (f *function) branch(e ast.Expr, when bool) (jumps []int) {
	free := f.free
	f.descend(1)
	defer func() { f.free, f.depth = free, f.depth-1 }()
	f.line = e.Line()
	switch e := e.(type) {
	case *ast.UnaryNotOpExpr:
		return f.branch(e.Expr, !when)
	case *ast.RelationalOpExpr:
		return []int{f.compare(e, when)}
	case *ast.LogicalOpExpr:
		deciding := e.Operator == "or"
		decided := f.branch(e.Lhs, deciding)
		jumps = f.branch(e.Rhs, when)
		if deciding == when {
			return append(decided, jumps...)
		}
		f.land(decided...)
		return jumps
	}
	v, constant := f.literal(e)
	if !constant {
		return []int{f.test(f.register(e), when)}
	}
	if lua.LVAsBool(v) == when {
		return []int{f.jump()}
	}
	return nil
}

func (f *function) test(register int, when bool) (jump int) {
	f.emit(lua.OP_TEST, register, 0, bit(when))
	return f.jump()
}

var comparisons = map[string]struct {
	op               int
	negated, swapped bool
}{
	"==": {op: lua.OP_EQ}, "~=": {op: lua.OP_EQ, negated: true},
	"<": {op: lua.OP_LT}, ">": {op: lua.OP_LT, swapped: true},
	"<=": {op: lua.OP_LE}, ">=": {op: lua.OP_LE, swapped: true},
}

func (f *function) compare(e *ast.RelationalOpExpr, when bool) (jump int) {
	comparison := comparisons[e.Operator]
	left, right := f.operand(e.Lhs), f.operand(e.Rhs)
	if comparison.swapped {
		left, right = right, left
	}
	f.emit(comparison.op, bit(when != comparison.negated), left, right)
	return f.jump()
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
