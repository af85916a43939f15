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

// Mul returns e · other.
func (e Expr) Mul(other Operand) Expr { return e.m.newExpr(e.with(expr.Mul, other)) }

// Div returns e / other, truncated towards zero. It is a mistake if other could be 0.
func (e Expr) Div(other Operand) Expr { return e.m.newExpr(e.with(expr.Div, other)) }

// Mod returns the remainder of [Expr.Div], which has the sign of e.
func (e Expr) Mod(other Operand) Expr { return e.m.newExpr(e.with(expr.Mod, other)) }

// Pow returns e to the power of a constant that is not negative.
func (e Expr) Pow(exponent int) Expr { return e.m.newExpr(expr.Pow(e.Term(), exponent)) }

// Min returns the least of e and the others.
func (e Expr) Min(others ...Operand) Expr { return e.m.Array(append([]Operand{e}, others...)...).Min() }

// Max returns the greatest of e and the others.
func (e Expr) Max(others ...Operand) Expr { return e.m.Array(append([]Operand{e}, others...)...).Max() }

// If returns then while the condition holds, and otherwise while it does not.
func (m *Model) If(condition Condition, then, otherwise Operand) Expr {
	return m.newExpr(expr.If(m.constraint(condition), m.expression(then), m.expression(otherwise)))
}
