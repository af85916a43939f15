package compiler

import (
	"slices"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// statements compiles a list, which endsScope unless an until follows it.
func (f *function) statements(list []ast.Stmt, endsScope bool) {
	for i, s := range list {
		f.line = s.Line()
		if l, ok := s.(*ast.LabelStmt); ok {
			locals := len(f.locals)
			if endsScope && !slices.ContainsFunc(list[i:], doesSomething) {
				locals = f.block.firstLocal
			}
			f.placeLabel(l.Name, locals)
			f.checkStop()
			continue
		}
		f.statement(s)
		f.free = len(f.locals)
	}
}

func doesSomething(s ast.Stmt) bool {
	_, isLabel := s.(*ast.LabelStmt)
	return !isLabel
}

func (f *function) statement(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.AssignStmt:
		f.assign(s.Lhs, s.Rhs)
	case *ast.LocalAssignStmt:
		f.localStatement(s)
	case *ast.FuncCallStmt:
		f.call(s.Expr.(*ast.FuncCallExpr), lua.OP_CALL, 0)
	case *ast.FuncDefStmt:
		f.definition(s)
	case *ast.ReturnStmt:
		f.returnStatement(s.Exprs)
	case *ast.DoBlockStmt:
		f.scope(s.Stmts)
	case *ast.IfStmt:
		f.ifStatement(s)
	case *ast.BreakStmt:
		f.leapTo(loopEnd)
	case *ast.GotoStmt:
		f.leapTo(s.Label)
	default:
		f.loop(s)
	}
}

// scope compiles a block whose first locals, if any, the caller's instructions fill.
func (f *function) scope(list []ast.Stmt, locals ...string) {
	f.enter()
	f.reserve(len(locals))
	f.declare(locals...)
	f.statements(list, true)
	f.leave()
}

func (f *function) localStatement(s *ast.LocalAssignStmt) {
	// Only the last line tells `local function f`, which sees itself, from `local f = function`, which does not.
	if s.LastLine() != 0 {
		register := f.reserve(1)
		f.declare(s.Names...)
		f.closure(s.Exprs[0].(*ast.FunctionExpr), register)
		return
	}
	f.pushExactly(s.Exprs, len(s.Names))
	f.declare(s.Names...)
}

func (f *function) definition(s *ast.FuncDefStmt) {
	if s.Name.Func != nil {
		f.assign([]ast.Expr{s.Name.Func}, []ast.Expr{s.Func})
		return
	}
	table, key := f.register(s.Name.Receiver), f.fieldName(s.Name.Method)
	value := f.reserve(1)
	f.closure(s.Func, value, "self")
	f.emit(lua.OP_SETTABLEKS, table, key, value)
}

func (f *function) returnStatement(values []ast.Expr) {
	if len(values) == 1 {
		if call, ok := values[0].(*ast.FuncCallExpr); ok && !call.AdjustRet {
			f.call(call, lua.OP_TAILCALL, all)
			return
		}
		if !isOpen(values[0]) {
			f.emit(lua.OP_RETURN, f.register(values[0]), 2, 0)
			return
		}
	}
	first := f.free
	f.emit(lua.OP_RETURN, first, f.pushAll(values)+1, 0)
}

func (f *function) ifStatement(s *ast.IfStmt) {
	var done []int
	for {
		skip := f.branch(s.Condition, false)
		f.scope(s.Then)
		if len(s.Else) > 0 {
			done = append(done, f.jump())
		}
		f.land(skip...)
		if len(s.Else) != 1 {
			break
		}
		next, isElseIf := s.Else[0].(*ast.IfStmt)
		if !isElseIf {
			break
		}
		s = next
	}
	f.scope(s.Else)
	f.land(done...)
}
