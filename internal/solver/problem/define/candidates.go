package define

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

func without(vars []problem.Var, at int) []problem.Var {
	return slices.Concat(vars[:at], vars[at+1:])
}

// proposeFunctions proposes what constraints define by their form, or by an annotation.
func (b *planner) proposeFunctions() {
	for i := range b.p.Constraints {
		c, by := &b.p.Constraints[i], []int32{int32(i)}
		switch {
		case c.Kind.IsFunction() && Computable(b.p, c):
			b.propose(c.Result, Definition{How: Function, By: by}, c.Vars)
		case c.Kind.IsRelation() && c.Control.Var != problem.True.Var:
			if c.Forward && c.Backward || c.Defines == c.Control.Var {
				b.propose(c.Control.Var, Definition{How: Truth, By: by}, c.Vars)
			}
		case c.Kind == problem.Table:
			if at, lookup := b.functionalColumn(c); lookup != nil {
				b.propose(c.Vars[at], Definition{How: Column, By: by, At: at, Lookup: lookup}, without(c.Vars, at))
			}
		}
	}
	for i := range b.p.Constraints {
		if c := &b.p.Constraints[i]; isPlain(c, problem.Equal) {
			at := slices.Index(c.Vars, c.Defines)
			if at < 0 {
				at = slices.Index(c.Vars, b.p.Objective)
			}
			if at < 0 && len(c.Vars) == 2 && intset.Abs(c.Ints[0]) != intset.Abs(c.Ints[1]) {
				// Only the multiple can follow the other variable.
				at = slices.IndexFunc(c.Ints, func(coef int) bool { return intset.Abs(coef) == 1 })
			}
			if at >= 0 && intset.Abs(c.Ints[at]) == 1 && b.firm[c.Vars[at]] == nil {
				b.propose(c.Vars[at], Definition{How: Solved, By: []int32{int32(i)}, At: at}, without(c.Vars, at))
			}
		}
	}
}

// Computable reports whether the builder has an expression for a function.
func Computable(p *problem.Problem, c *problem.Constraint) bool {
	if c.Kind != problem.Pow && c.Kind != problem.Times {
		return true
	}
	const largest = 1 << 56
	image := c.Image(func(x problem.Var) intset.Span { return p.Domains[x].Hull() })
	exponent := p.Domains[c.Vars[1]]
	return image.Magnitude() < largest && (c.Kind == problem.Times || exponent.Min() >= 0 && exponent.Max() < 64)
}

// solveLast solves a plain equality for the last of its variables to be known, if that suits the variable:
// it has nothing better to wait for, and its domain is wide enough to take up the others' moves.
func (b *planner) solveLast(i int32) {
	c := &b.p.Constraints[i]
	at := slices.IndexFunc(c.Vars, func(x problem.Var) bool { return !b.known[x] })
	if at >= 0 && b.firm[c.Vars[at]] == nil && b.solvable(c, at) {
		b.accept(c.Vars[at], Definition{How: Solved, By: []int32{i}, At: at})
	}
}

func (b *planner) solvable(c *problem.Constraint, at int) bool {
	size := b.p.Domains[c.Vars[at]].Size()
	if intset.Abs(c.Ints[at]) != 1 {
		return false
	}
	if len(c.Vars) == 2 {
		return !b.keptTogether(c.Vars[0], c.Vars[1])
	}
	return size > 2 && !b.kept[c.Vars[at]] &&
		!slices.ContainsFunc(c.Vars, func(x problem.Var) bool { return b.p.Domains[x].Size() > 4*size })
}

// keptTogether reports whether two variables are in one global that moves can keep true.
func (b *planner) keptTogether(x, y problem.Var) bool {
	return b.kept[x] && b.kept[y] && slices.ContainsFunc(b.occurrences[x], func(i int32) bool {
		_, shared := slices.BinarySearch(b.occurrences[y], i)
		return shared && keepable(b.p.Constraints[i].Kind)
	})
}

// selectOneHots replaces Booleans of which exactly one is true with one number that says which.
func (b *planner) selectOneHots() {
	for i := range b.p.Constraints {
		c := &b.p.Constraints[i]
		if !isPlain(c, problem.Equal) || intset.Abs(c.K) != 1 || len(c.Vars) < 3 ||
			slices.ContainsFunc(c.Ints, func(coef int) bool { return coef != c.K }) ||
			slices.ContainsFunc(c.Vars, func(x problem.Var) bool {
				return b.known[x] || b.firm[x] != nil || b.p.Domains[x].Hull() != intset.Span{Max: 1}
			}) {
			continue
		}
		b.Selectors = append(b.Selectors, int32(i))
		for at, x := range c.Vars {
			b.accept(x, Definition{How: Selected, By: []int32{int32(i)}, At: at})
		}
	}
}
