package builder

import (
	"github.com/lslua/lslua/ls"
)

// Range returns the domain lo..hi.
func Range(lo, hi int) ls.Domain { return ls.Range(lo, hi) }

// Values returns the domain of the given values, in any order.
func Values(values ...int) ls.Domain { return ls.Values(values...) }

// Var declares one variable.
func (m *Model) Var(name string, domain ls.Domain) Expr {
	return m.declare(ls.Declaration{Name: name, Domains: []ls.Domain{domain}}).At(0)
}

// Int declares an array of n variables.
func (m *Model) Int(name string, n int, domain ls.Domain) Array {
	return m.declare(ls.Declaration{Name: name, Shape: []int{n}, Domains: []ls.Domain{domain}})
}

// IntEach declares an array with one variable for each domain.
func (m *Model) IntEach(name string, domains []ls.Domain) Array {
	return m.declare(ls.Declaration{Name: name, Shape: []int{len(domains)}, Domains: domains})
}

// Bool declares an array of n variables that are 0 or 1.
func (m *Model) Bool(name string, n int) Array { return m.Int(name, n, Range(0, 1)) }

// Matrix declares a matrix of variables.
func (m *Model) Matrix(name string, rows, columns int, domain ls.Domain) Matrix {
	cells := m.declare(ls.Declaration{Name: name, Shape: []int{rows, columns}, Domains: []ls.Domain{domain}})
	if cells.Len() != rows*columns || rows < 0 {
		rows, columns = 0, 0
	}
	return Matrix{cells, rows, columns}
}

// Param declares one parameter: a value, such as a dynamic weight, that a search may set but no move changes.
// It starts at the least value of its domain.
func (m *Model) Param(name string, domain ls.Domain) Expr {
	return m.declare(ls.Declaration{Name: name, Domains: []ls.Domain{domain}, Parameter: true}).At(0)
}

// Params declares an array of n parameters.
func (m *Model) Params(name string, n int, domain ls.Domain) Array {
	return m.declare(ls.Declaration{Name: name, Shape: []int{n}, Domains: []ls.Domain{domain}, Parameter: true})
}

func (m *Model) declare(d ls.Declaration) Array {
	d.FirstIndex = m.firstIndex
	terms, err := m.space.Declare(d)
	m.fail(err)
	return Array{m, terms}
}
