package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Run returns the problem of a model. It fails if the model's arithmetic could overflow.
func Run(m *parse.Model) (*Problem, error) {
	p := &Problem{Goal: m.Goal, Objective: None, tables: map[tableKey]*tableFacts{}}
	if p.merge(m); p.Refuted {
		return p, nil
	}
	p.Constraints = make([]Constraint, 0, len(m.Constraints)+len(m.Constraints)/8)
	for i := range m.Constraints {
		p.lower(&m.Constraints[i])
	}
	if m.Goal != parse.Satisfy {
		p.Objective = p.Of[m.Objective]
	}
	for _, phase := range m.Search {
		phase.Vars = p.renamed(phase.Vars)
		p.Search = append(p.Search, phase)
	}
	for _, hint := range m.WarmStart {
		p.WarmStart = append(p.WarmStart, parse.Hint{Var: p.Of[hint.Var], Value: hint.Value})
	}
	if p.bound(); p.Refuted {
		return p, nil
	}
	if err := p.checkSizes(m.File); err != nil {
		return nil, err
	}
	p.simplify()
	return p, nil
}

// Tightened returns the problem on smaller domains, without the constraints that they settle.
func (p *Problem) Tightened(domains []intset.Set) *Problem {
	tight := *p
	tight.Domains, tight.Constraints = domains, slices.Clone(p.Constraints)
	tight.simplify()
	return &tight
}

// merge gives one variable to each group that plain equalities tie together.
func (p *Problem) merge(m *parse.Model) {
	parent := make([]Var, len(m.Variables))
	for x := range parent {
		parent[x] = Var(x)
	}
	find := func(x Var) Var {
		for ; parent[x] != x; x = parent[x] {
			parent[x] = parent[parent[x]]
		}
		return x
	}
	for i := range m.Constraints {
		if x, y, equal := equated(&m.Constraints[i]); equal {
			x, y = find(x), find(y)
			parent[max(x, y)] = min(x, y)
		}
	}
	p.Domains = make([]intset.Set, 0, len(parent)+1)
	p.addVariable(intset.Of(1))
	p.Of = make([]Var, len(parent))
	for x, v := range m.Variables {
		first := find(Var(x))
		if first == Var(x) {
			p.Of[x] = p.addVariable(v.Domain)
		}
		p.Of[x] = p.Of[first]
		p.narrow(p.Of[x], v.Domain)
		p.Introduced[p.Of[x]] = p.Introduced[p.Of[x]] && v.Introduced
	}
}

func equated(c *parse.Constraint) (x, y Var, equal bool) {
	switch {
	case c.Control != None:
	case c.Name == "int_eq" || c.Name == "bool_eq" || c.Name == "bool2int":
		return c.Args[0].Vars[0], c.Args[1].Vars[0], true
	case c.Name == "int_lin_eq" && len(c.Args[1].Vars) == 2:
		coefs, vars := c.Args[0].Ints, c.Args[1].Vars
		return vars[0], vars[1], coefs[0] != 0 && coefs[0] == -coefs[1] && c.Args[2].Ints[0] == 0
	}
	return None, None, false
}

func (p *Problem) renamed(lists ...[]Var) []Var {
	vars := slices.Concat(lists...)
	for i, x := range vars {
		vars[i] = p.Of[x]
	}
	return vars
}
