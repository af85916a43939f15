package define

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

func without(vars []Var, at int) []Var {
	return slices.Concat(vars[:at], vars[at+1:])
}

// proposeFunctions proposes what constraints define by their form, or by an annotation.
func (b *planner) proposeFunctions() {
	for i := range b.p.Constraints {
		c, by := &b.p.Constraints[i], []int32{int32(i)}
		switch table, isTable := c.Form.(problem.Table[Var]); {
		case c.IsFunction() && Computable(b.p, c):
			b.propose(c.Result, Definition{How: Function, By: by}, c.Vars)
		case c.IsRelation() && c.Control.Var != problem.True.Var:
			if c.Forward && c.Backward || c.Defines == c.Control.Var {
				b.propose(c.Control.Var, Definition{How: Truth, By: by}, c.Vars)
			}
		case isTable:
			if at, lookup := b.functionalColumn(table); lookup != nil {
				b.propose(c.Vars[at], Definition{How: Column, By: by, At: at, Lookup: lookup}, without(c.Vars, at))
			}
		}
	}
	for i := range b.p.Constraints {
		f, ok := b.p.Constraints[i].Equation()
		if !ok {
			continue
		}
		at := slices.Index(f.Vars, b.p.Constraints[i].Defines)
		if at < 0 {
			at = slices.Index(f.Vars, b.p.Objective)
		}
		if at < 0 && len(f.Vars) == 2 && intset.Abs(f.Coefs[0]) != intset.Abs(f.Coefs[1]) {
			// Only the multiple can follow the other variable.
			at = slices.IndexFunc(f.Coefs, func(coef int) bool { return intset.Abs(coef) == 1 })
		}
		if at >= 0 && intset.Abs(f.Coefs[at]) == 1 && b.firm[f.Vars[at]] == nil {
			b.propose(f.Vars[at], Definition{How: Solved, By: []int32{int32(i)}, At: at}, without(f.Vars, at))
		}
	}
}

// Computable reports whether the builder has an expression for a function.
func Computable(p *problem.Problem, c *problem.Constraint) bool {
	const largest, highestExponent = 1 << 56, 63 // which leave room for the sums around it
	switch f := c.Form.(type) {
	case problem.Product[Var]:
		return p.Image(c).Magnitude() < largest
	case problem.Power[Var]:
		return p.Image(c).Magnitude() < largest && p.Hull(f.Exponent).Min >= 0 && p.Hull(f.Exponent).Max <= highestExponent
	}
	return true
}

// solveLast solves a plain equality for the last of its variables to be known, if that suits the variable:
// it has nothing better to wait for, and its domain is wide enough to take up the others' moves.
func (b *planner) solveLast(i int32) {
	f, _ := b.p.Constraints[i].Equation()
	at := slices.IndexFunc(f.Vars, func(x Var) bool { return !b.known[x] })
	if at >= 0 && b.firm[f.Vars[at]] == nil && b.solvable(f, at) {
		b.accept(f.Vars[at], Definition{How: Solved, By: []int32{i}, At: at})
	}
}

func (b *planner) solvable(f problem.Linear[Var], at int) bool {
	const wider = 4 // times as many values as the solved variable, that another may have
	size := b.p.Domains[f.Vars[at]].Size()
	if intset.Abs(f.Coefs[at]) != 1 {
		return false
	}
	if len(f.Vars) == 2 {
		return !b.keptTogether(f.Vars[0], f.Vars[1])
	}
	return size > 2 && !b.kept[f.Vars[at]] &&
		!slices.ContainsFunc(f.Vars, func(x Var) bool { return b.p.Domains[x].Size() > intset.Mul(wider, size) })
}

// keptTogether reports whether two variables are in one global that moves can keep true.
func (b *planner) keptTogether(x, y Var) bool {
	return b.kept[x] && b.kept[y] && slices.ContainsFunc(b.occurrences[x], func(i int32) bool {
		_, shared := slices.BinarySearch(b.occurrences[y], i)
		return shared && keepable(&b.p.Constraints[i])
	})
}

// selectOneHots replaces Booleans of which exactly one is true with one number that says which.
func (b *planner) selectOneHots() {
	for i := range b.p.Constraints {
		f, ok := b.p.Constraints[i].Equation()
		if !ok || intset.Abs(f.Bound) != 1 || len(f.Vars) < 3 ||
			slices.ContainsFunc(f.Coefs, func(coef int) bool { return coef != f.Bound }) ||
			slices.ContainsFunc(f.Vars, func(x Var) bool {
				return b.known[x] || b.firm[x] != nil || b.p.Domains[x].Hull() != intset.Span{Max: 1}
			}) {
			continue
		}
		b.Selectors = append(b.Selectors, int32(i))
		for at, x := range f.Vars {
			b.accept(x, Definition{How: Selected, By: []int32{int32(i)}, At: at})
		}
	}
}
