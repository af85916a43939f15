package structure

import "github.com/lslua/lslua/ls"

// Givens are the values that required equations such as x == 3 leave no choice about.
// Pinning them beats searching for them: no move is spent on them, and no structure has to give way to them.
type Givens []struct{ Var, Value int }

// PinGivens pins the givens of a model and returns them. Of two that contradict each other, the first counts.
func PinGivens(m *ls.Model) Givens {
	const mostTerms = 8 // looking at large constraints twice would slow the start
	var givens Givens
	inspector := Inspect(m)
	terms, _ := inspector.Summands(inspector.Strict())
	for _, t := range terms {
		budget := mostTerms
		if vars, small := inspector.Scope(t, &budget); !small || len(vars) != 1 {
			continue
		}
		e := inspector.Pattern(t).Equation
		if e == nil || len(e.Terms) != 1 || e.Coefs[0] == 0 || e.Constant%e.Coefs[0] != 0 {
			continue
		}
		if x, v := m.Var(e.Terms[0]), -e.Constant/e.Coefs[0]; x != nil && x.Movable() && x.Pin(v) == nil {
			givens = append(givens, struct{ Var, Value int }{x.Index(), v})
		}
	}
	return givens
}

// Pin pins the givens in another clone.
func (givens Givens) Pin(m *ls.Model) {
	inspector := Inspect(m)
	for _, g := range givens {
		m.Fail(inspector.Var(g.Var).Pin(g.Value))
	}
}
