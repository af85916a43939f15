package ls

import "github.com/lslua/lslua/internal/engine"

// Space holds the variables of a model. Its zero value is empty and ready for use.
type Space engine.Space

// Declaration names a variable, or an array of them.
type Declaration struct {
	Name string
	// Shape gives the length in each dimension, and is empty for a single variable.
	Shape []int
	// Domains holds one domain for all, or one for each variable, row by row.
	Domains []Domain
	// Parameter marks values that a search sets but does not move, such as dynamic weights.
	Parameter bool
	// FirstIndex is where indexes start in the names of the variables: 0 in Go, 1 in Lua.
	FirstIndex int
}

// Declare adds variables, and returns their terms row by row.
func (s *Space) Declare(d Declaration) ([]Term, error) { return s.inner().Declare(d.inner()) }

// Format returns the key of one of x's values, or else its digits.
func (x *Var) Format(v int) string { return x.block.FormatAt(int(x.id)-x.block.First, v) }

func (s *Space) inner() *engine.Space { return (*engine.Space)(s) }

func (d Declaration) inner() engine.Declaration {
	domains := make([]engine.Domain, len(d.Domains))
	for i, domain := range d.Domains {
		domains[i] = engine.Domain(domain)
	}
	return engine.Declaration{Name: d.Name, Shape: d.Shape, Domains: domains, Parameter: d.Parameter, FirstIndex: d.FirstIndex}
}

func declarationOf(b *engine.Block) Declaration {
	domains := make([]Domain, len(b.Domains))
	for i, domain := range b.Domains {
		domains[i] = Domain(domain)
	}
	return Declaration{Name: b.Name, Shape: b.Shape, Domains: domains, Parameter: b.Parameter, FirstIndex: b.FirstIndex}
}
