package builder

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Element returns the element at an index that may be an expression. It is a mistake if that could lie outside
// the array. Elements of equal arrays share their cells.
func (a Array) Element(index Operand) Expr {
	return a.m.newExpr(expr.Element(a.cells(), a.m.fromZero(index)))
}

// Element is [Array.Element] for a row and a column.
func (x Matrix) Element(row, column Operand) Expr {
	m := x.cells.m
	if m == nil {
		return x.cells.Element(row)
	}
	return m.newExpr(expr.Element2D(x.cells.cells(), x.columns, m.fromZero(row), m.fromZero(column)))
}

// fromZero turns an index, which a script may count from 1, into one counted from 0.
func (m *Model) fromZero(index Operand) ls.Term {
	if m == nil {
		return m.expression(index)
	}
	return expr.Add(m.expression(index), expr.Const(-m.firstIndex))
}

// ConstMatrix returns a matrix of constants, such as distances for [Matrix.Element].
func (m *Model) ConstMatrix(rows [][]int) Matrix {
	if len(rows) == 0 {
		return Matrix{cells: m.Array()}
	}
	columns := len(rows[0])
	for _, row := range rows {
		if len(row) != columns {
			return Matrix{cells: Array{m, []ls.Term{m.failf("a matrix has rows of %d and of %d; make their lengths equal", columns, len(row))}}}
		}
	}
	return Matrix{Array{m, m.constants(rows)}, len(rows), columns}
}
