package encode

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// byValue returns the operands whose single values matter to a constraint, and not just their bounds.
func byValue(c *problem.Constraint) []Var {
	switch f := c.Form.(type) {
	case problem.Member[Var]:
		if f.Set.Fixed() || len(f.Set) > 1 {
			return c.Vars
		}
	case problem.Element[Var], problem.Lookup[Var]:
		return c.Vars[:1]
	case problem.Packing[Var]:
		return f.Items
	case problem.Count[Var], problem.NValue[Var], problem.Load[Var], problem.AllDifferent[Var], problem.Circuit[Var],
		problem.Inverse[Var], problem.Table[Var], problem.Regular[Var], problem.Cardinality[Var]:
		return c.Vars
	}
	return nil
}

// discreteVariables marks the variables whose single values matter to some constraint, and copies of those.
func discreteVariables(p *problem.Problem) []bool {
	const spreads = 2 // passes, each of which reaches at least one more copy
	discrete := make([]bool, len(p.Domains))
	for i := range p.Constraints {
		for _, x := range byValue(&p.Constraints[i]) {
			discrete[x] = true
		}
	}
	marked := func(x Var) bool { return discrete[x] && p.Domains[x].Size() > 2 && p.Domains[x].Size() <= shortDomain }
	for range spreads {
		for i := range p.Constraints {
			c := &p.Constraints[i]
			if f, ok := c.Form.(problem.Element[Var]); ok && slices.ContainsFunc(f.Cells, marked) {
				discrete[c.Result] = true
			} else if f, ok := c.Linear(problem.Equal); ok && len(f.Vars) == 2 && slices.ContainsFunc(f.Vars, marked) {
				discrete[f.Vars[0]], discrete[f.Vars[1]] = true, true
			}
		}
	}
	return discrete
}

// Size estimates the literals in the encoding of a problem, to which its time and memory are proportional.
func Size(p *problem.Problem) int {
	size := len(p.Domains)
	for i := range p.Constraints {
		size = intset.Add(size, len(p.Constraints[i].Vars)+extraLiterals(p, &p.Constraints[i]))
	}
	return size
}

func extraLiterals(p *problem.Problem, c *problem.Constraint) int {
	const (
		perRow  = 12 // the clauses of one row of a tabulated function
		perPair = 32 // the Booleans and linears that tell whether two wide variables are equal
	)
	n, values := len(c.Vars), 0
	for _, x := range c.Vars {
		values = intset.Add(values, p.Domains[x].Size())
	}
	switch f := c.Form.(type) {
	case problem.Linear[Var]:
		if f.Comparison == problem.Equal && n == 2 && values <= 2*shortDomain {
			return 3 * values
		}
		if f.Comparison == problem.Equal && n == 3 && c.Defines != problem.None && p.Domains[c.Defines].Size() <= longestIndex {
			return perRow * p.Domains[c.Defines].Size()
		}
	case problem.Division[Var], problem.Power[Var], problem.Product[Var]:
		if size := p.Domains[c.Vars[0]].Size(); size <= shortDomain && (c.Vars[0] == c.Vars[1] || p.Fixed(c.Vars[1])) {
			return perRow * size
		}
		return perRow
	case problem.Element[Var], problem.Lookup[Var]:
		return perRow * p.Domains[c.Vars[0]].Size()
	case problem.Count[Var]:
		return n * min(p.Domains[f.Value].Size(), shortDomain)
	case problem.AllDifferent[Var]:
		return min(values, mostTakers)
	case problem.NValue[Var]:
		if values > mostTakers {
			return perPair * n * n / 2
		}
		return 3 * values
	case problem.Circuit[Var], problem.Inverse[Var], problem.NoOverlap[Var]:
		return n * n
	case problem.Disjunctive[Var]:
		return n * min(n, mostOrdered)
	case problem.Packing[Var]:
		return 3 * len(f.Items) * len(f.Limits)
	case problem.Cardinality[Var]:
		return n * len(f.Values)
	case problem.Table[Var]:
		return len(f.Cells)
	case problem.Regular[Var]:
		return 4 * n * len(f.Transitions)
	}
	return 0
}
