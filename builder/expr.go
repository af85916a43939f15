package builder

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// Expr describes an integer expression, such as a variable.
type Expr struct{ handle }

// Const returns a constant as an expression.
func (m *Model) Const(v int) Expr { return m.newExpr(expr.Const(v)) }

func (e Expr) with(op func(a, b ls.Term) ls.Term, other Operand) ls.Term {
	return op(e.Term(), e.m.expression(other))
}

// Add returns e + other.
func (e Expr) Add(other Operand) Expr { return e.m.newExpr(e.with(expr.Add, other)) }

// Sub returns e - other.
func (e Expr) Sub(other Operand) Expr { return e.m.newExpr(e.with(expr.Sub, other)) }

// Neg returns -e.
func (e Expr) Neg() Expr { return e.m.newExpr(expr.Neg(e.Term())) }

// Abs returns the absolute value of e.
func (e Expr) Abs() Expr { return e.m.newExpr(expr.Abs(e.Term())) }

// Eq returns the constraint e == other.
func (e Expr) Eq(other Operand) Constraint { return e.m.newConstraint(e.with(constraint.Eq, other)) }

// Ne returns the constraint e != other.
func (e Expr) Ne(other Operand) Constraint { return e.m.newConstraint(e.with(constraint.Ne, other)) }

// Le returns the constraint e <= other.
func (e Expr) Le(other Operand) Constraint { return e.m.newConstraint(e.with(constraint.Le, other)) }

// Lt returns the constraint e < other.
func (e Expr) Lt(other Operand) Constraint { return e.m.newConstraint(e.with(constraint.Lt, other)) }

// Ge returns the constraint e >= other.
func (e Expr) Ge(other Operand) Constraint { return e.m.newConstraint(e.with(constraint.Ge, other)) }

// Gt returns the constraint e > other.
func (e Expr) Gt(other Operand) Constraint { return e.m.newConstraint(e.with(constraint.Gt, other)) }
