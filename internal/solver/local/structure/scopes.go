package structure

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Scopes tells which variables stand together in a constraint or in a term of a goal.
type Scopes struct {
	// Vars has the variables of each scope, and Of the scopes of each variable. Both are empty for a huge model.
	Vars [][]int
	Of   [][]int32
	// Shallow is set if all the scopes together are small, and with them the cost of keeping blame.
	Shallow bool
}

func findScopes(m *ls.Model, p *Plan) *Scopes {
	const mostVariables, mostInOne, mostInAll = 1 << 17, 1 << 13, 1 << 22
	s := &Scopes{}
	if p.Size > mostVariables {
		return s
	}
	var terms []ls.Term
	for _, c := range p.Constraints {
		terms = append(terms, c.Term)
	}
	for _, g := range m.Goals() {
		for _, part := range engine.Summands(g.Guide()) {
			terms = append(terms, part.Term)
		}
	}
	s.Of, s.Shallow = make([][]int32, p.Size), true
	left := mostInAll
	for i, t := range terms {
		share := min(left, max(mostInOne, left/(len(terms)-i)))
		budget := share
		vars, ok := engine.Scope(t, &budget)
		left, s.Shallow = left-share+budget, s.Shallow && ok
		if len(vars) > 1 {
			for _, x := range vars {
				s.Of[x] = append(s.Of[x], int32(len(s.Vars)))
			}
			s.Vars = append(s.Vars, vars)
		}
	}
	return s
}
