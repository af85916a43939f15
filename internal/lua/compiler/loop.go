package compiler

import (
	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

func (f *function) loop(s ast.Stmt) {
	f.enter()
	switch s := s.(type) {
	case *ast.WhileStmt:
		f.whileLoop(s)
	case *ast.RepeatStmt:
		f.repeatLoop(s)
	case *ast.NumberForStmt:
		f.countingLoop(s)
	case *ast.GenericForStmt:
		f.iteratorLoop(s)
	}
	f.placeLabel(loopEnd, f.block.firstLocal)
	f.leave()
}

// turn begins a turn of a loop, and returns where.
func (f *function) turn() int {
	f.checkStop()
	return f.pc() - 1
}

func (f *function) whileLoop(s *ast.WhileStmt) {
	top := f.turn()
	exits := f.branch(s.Condition, false)
	f.scope(s.Stmts)
	f.aim(top, f.jump())
	f.land(exits...)
}

func (f *function) repeatLoop(s *ast.RepeatStmt) {
	top := f.turn()
	f.enter()
	f.statements(s.Stmts, false)
	again := f.branch(s.Condition, false)
	if anyCaptured(f.locals[f.block.firstLocal:]) {
		exit := f.jump()
		f.land(again...)
		f.closeUpvalues()
		again = []int{f.jump()}
		f.land(exit)
	}
	f.aim(top, again...)
	f.leave()
}

func (f *function) countingLoop(s *ast.NumberForStmt) {
	base := f.free
	bounds := []ast.Expr{s.Init, s.Limit, s.Step}
	if s.Step == nil {
		bounds[2] = &ast.NumberExpr{Value: "1"}
	}
	for _, bound := range bounds {
		f.push(bound)
	}
	f.line = s.Line()
	// Lua takes a string of digits for a bound. The machine does not, so multiply it by 1.
	one := f.constantOperand(lua.LNumber(1))
	for i, bound := range bounds {
		if v, _ := f.literal(bound); v == nil || v.Type() != lua.LTNumber {
			f.emit(lua.OP_MUL, base+i, base+i, one)
		}
	}
	f.free = base + len(bounds)
	f.declare("(for index)", "(for limit)", "(for step)")
	prepare := f.emitBx(lua.OP_FORPREP, base, 0)
	top := f.turn()
	f.scope(s.Stmts, s.Name)
	f.land(prepare)
	f.line = s.Line()
	f.aim(top, f.emitBx(lua.OP_FORLOOP, base, 0))
}

func (f *function) iteratorLoop(s *ast.GenericForStmt) {
	base := f.free
	f.pushExactly(s.Exprs, 3)
	f.declare("(for generator)", "(for state)", "(for control)")
	prepare := f.jump()
	top := f.turn()
	f.scope(s.Stmts, s.Names...)
	f.land(prepare)
	f.line = s.Line()
	f.emit(lua.OP_TFORLOOP, base, 0, len(s.Names))
	f.aim(top, f.jump())
}
