package builder

import "github.com/lslua/lslua/ls"

// Matrix describes a table of expressions. Its indexes start at 0.
type Matrix struct {
	cells         Array
	rows, columns int
}

// Reshape returns the elements as a matrix, row by row. The variables of a declared array take their names, such as
// x[1][2], from the first time that it is reshaped; solutions still hold it as one list.
func (a Array) Reshape(rows, columns int) Matrix {
	if rows < 0 || columns < 0 || max(rows, columns) > max(a.Len(), 1<<31) || rows*columns != a.Len() {
		return Matrix{cells: Array{a.m, []ls.Term{a.m.failf("%d elements do not fill %d rows of %d; make the product equal the length", a.Len(), rows, columns)}}}
	}
	if a.m != nil {
		_ = a.m.engineSpace().Arrange(a.terms, []int{rows, columns}, nil) // any other array has no names to change
	}
	return Matrix{a, rows, columns}
}

// Rows returns the number of rows.
func (x Matrix) Rows() int { return x.rows }

// Columns returns the number of columns.
func (x Matrix) Columns() int { return x.columns }

// At returns one cell.
func (x Matrix) At(row, column int) Expr { return x.Row(row).At(column) }

// Row returns one row.
func (x Matrix) Row(row int) Array {
	m := x.cells.m
	if row < 0 || row >= x.rows {
		return Array{m, []ls.Term{m.outside("row", row, x.rows)}}
	}
	return x.cells.Slice(row*x.columns, (row+1)*x.columns)
}

// Column returns one column.
func (x Matrix) Column(column int) Array {
	m := x.cells.m
	if column < 0 || column >= x.columns {
		return Array{m, []ls.Term{m.outside("column", column, x.columns)}}
	}
	return Array{m, m.generate(x.rows, func(row int) ls.Term { return x.cells.terms[row*x.columns+column] })}
}

// Flat returns all cells, row by row.
func (x Matrix) Flat() Array { return x.cells }

// Terms returns the descriptions of the cells, row by row. The caller must not change them.
func (x Matrix) Terms() []ls.Term { return x.cells.Terms() }
