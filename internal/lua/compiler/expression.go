package compiler

import (
	"strings"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"

	"github.com/lslua/lslua/internal/lua/numeral"
)

var arithmetic = map[string]int{
	"+": lua.OP_ADD, "-": lua.OP_SUB, "*": lua.OP_MUL, "/": lua.OP_DIV, "%": lua.OP_MOD, "^": lua.OP_POW,
}

// compute leaves one value in register to, which is a local or the first free register. A local is written only
// by the last instruction, so the expression may read it.
func (f *function) compute(e ast.Expr, to int) {
	free, outerLine := f.free, f.line
	f.descend(1)
	if e.Line() > 0 {
		f.line = e.Line()
	}
	if v, ok := f.literal(e); ok {
		f.emitBx(lua.OP_LOADK, to, f.constants.add(v))
	} else {
		f.operate(e, to)
	}
	f.free, f.line = free, outerLine
	f.depth--
}

func (f *function) operate(e ast.Expr, to int) {
	top := f.free
	switch e := e.(type) {
	case *ast.IdentExpr:
		f.load(e.Value, to)
	case *ast.AttrGetExpr:
		table := f.register(e.Object)
		if name, ok := e.Key.(*ast.StringExpr); ok {
			f.emit(lua.OP_GETTABLEKS, to, table, f.fieldName(name.Value))
		} else {
			f.emit(lua.OP_GETTABLE, to, table, f.operand(e.Key))
		}
	case *ast.ArithmeticOpExpr:
		f.emit(arithmetic[e.Operator], to, f.operand(e.Lhs), f.operand(e.Rhs))
	case *ast.UnaryMinusOpExpr:
		f.emit(lua.OP_UNM, to, f.register(e.Expr), 0)
	case *ast.UnaryNotOpExpr:
		f.emit(lua.OP_NOT, to, f.register(e.Expr), 0)
	case *ast.UnaryLenOpExpr:
		f.pushConstant(f.helpers.Length)
		f.push(e.Expr)
		f.emit(lua.OP_CALL, top, 2, 2)
		f.move(to, top)
	case *ast.RelationalOpExpr:
		holds := f.compare(e, true)
		f.emit(lua.OP_LOADBOOL, to, 0, 1)
		f.land(holds)
		f.emit(lua.OP_LOADBOOL, to, 1, 0)
	case *ast.FunctionExpr:
		f.closure(e, to)
	case *ast.LogicalOpExpr:
		f.compute(e.Lhs, top)
		decided := f.test(top, e.Operator == "or")
		f.compute(e.Rhs, top)
		f.land(decided)
		f.move(to, top)
	case *ast.StringConcatOpExpr:
		f.concat(e)
		f.move(to, top)
	case *ast.TableExpr:
		f.table(e.Fields)
		f.move(to, top)
	default:
		f.spread(e, 1)
		f.move(to, top)
	}
}

// literal returns the value of a constant.
func (f *function) literal(e ast.Expr) (lua.LValue, bool) {
	switch e := e.(type) {
	case *ast.NilExpr:
		return lua.LNil, true
	case *ast.TrueExpr:
		return lua.LTrue, true
	case *ast.FalseExpr:
		return lua.LFalse, true
	case *ast.StringExpr:
		return lua.LString(e.Value), true
	case *ast.NumberExpr:
		return f.number(e), true
	case *ast.UnaryMinusOpExpr:
		// The pool of constants would take -0 for 0.
		if digits, ok := e.Expr.(*ast.NumberExpr); ok && f.number(digits) != 0 {
			return -f.number(digits), true
		}
	}
	return nil, false
}

func (f *function) number(e *ast.NumberExpr) lua.LNumber {
	v, ok := numeral.Parse(e.Value)
	if !ok || e.Value[len(e.Value)-1] <= ' ' {
		f.line = e.Line()
		f.fail("malformed number %q", strings.TrimSpace(strings.ToValidUTF8(e.Value, "")))
	}
	return lua.LNumber(v)
}

// push computes a value into a new register.
func (f *function) push(e ast.Expr) int {
	f.compute(e, f.free)
	return f.reserve(1)
}

// register returns a register that holds the value: a local's own, or a new one.
func (f *function) register(e ast.Expr) int {
	if name, ok := e.(*ast.IdentExpr); ok {
		if register, isLocal := f.findLocal(name.Value); isLocal {
			return register
		}
	}
	return f.push(e)
}

// operand is register for the instructions that also take a constant.
func (f *function) operand(e ast.Expr) int {
	if v, ok := f.literal(e); ok {
		return f.constantOperand(v)
	}
	return f.register(e)
}

func (f *function) constantOperand(v lua.LValue) int {
	if index := f.constants.add(v); index < ConstantBit {
		return ConstantBit | index
	}
	return f.pushConstant(v)
}

// concat calls a helper, because the machine's own instruction writes numbers in Go's way.
func (f *function) concat(e *ast.StringConcatOpExpr) {
	base := f.pushConstant(f.helpers.Concat)
	for {
		f.push(e.Lhs)
		rest, more := e.Rhs.(*ast.StringConcatOpExpr)
		if !more {
			break
		}
		e = rest
	}
	f.push(e.Rhs)
	f.emit(lua.OP_CALL, base, f.free-base, 2)
}
