package structure

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Givens are the values that required equations such as x == 3 leave no choice about.
// Pinning them beats searching for them: no move is spent on them, and no structure has to give way to them.
type Givens []struct{ Var, Value int }

// PinGivens pins the givens of a model and returns them. Of two that contradict each other, the first counts.
func PinGivens(m *ls.Model) Givens {
	const mostTerms = 8 // looking at large constraints twice would slow the start
	var givens Givens
	for _, part := range engine.Summands(Inspect(m).Strict()) {
		budget := mostTerms
		if vars, small := engine.Scope(part.Term, &budget); !small || len(vars) != 1 {
			continue
		}
		e := patternOf(part.Term).Equation
		if e == nil || len(e.Terms) != 1 || e.Coefs[0] == 0 || e.Constant%e.Coefs[0] != 0 {
			continue
		}
		if x, v := m.Var(e.Terms[0]), -e.Constant/e.Coefs[0]; x != nil && x.Movable() && x.Allows(v) {
			m.Fail(x.Pin(v))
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
