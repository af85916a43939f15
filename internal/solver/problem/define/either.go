package define

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
)

// Branches are the two values of a variable: the first if the guard holds, and the second if it does not.
type Branches struct {
	Guard  problem.Lit
	Values [2]Operand
}

// Operand is a variable plus an offset. With the variable None, it is the offset alone.
type Operand struct {
	Var    Var
	Offset int
}

// implied is a guard under which a plain clause forces a variable to a value.
type implied struct {
	guard  problem.Lit
	value  Operand
	clause int32
	// whole is set if that is all that the clause says.
	whole bool
}

// proposeEither finds variables that a Boolean switches between two values. MiniZinc makes one for each index
// that may lie outside its array, and models have them as channels from a Boolean to a quantity.
func (b *planner) proposeEither() {
	for x := range Var(len(b.p.Domains)) {
		if !b.known[x] && b.firm[x] == nil && !b.kept[x] && !b.proposeSwitch(x) {
			b.proposeGuarded(x)
		}
	}
}

// proposeSwitch defines a variable with two values by a Boolean that says which, and has another definition itself.
func (b *planner) proposeSwitch(x Var) bool {
	domain := b.p.Domains[x]
	if domain.Size() != 2 {
		return false
	}
	for _, i := range b.occurrences[x] {
		c := &b.p.Constraints[i]
		f, isMember := c.Form.(problem.Member[Var])
		if !isMember || f.Var != x || !c.Forward || !c.Backward ||
			f.Set.Contains(domain.Min()) == f.Set.Contains(domain.Max()) || !b.definedWithout(c.Control.Var, x) {
			continue
		}
		branches := &Branches{c.Control, [2]Operand{{problem.None, domain.Max()}, {problem.None, domain.Min()}}}
		if f.Set.Contains(domain.Min()) {
			branches.Guard = c.Control.Not()
		}
		b.propose(x, Definition{How: Either, By: []int32{i}, Branches: branches}, []Var{c.Control.Var})
		return true
	}
	return false
}

// definedWithout reports whether some reified constraint on other variables than x defines a Boolean.
func (b *planner) definedWithout(control, x Var) bool {
	return slices.ContainsFunc(b.occurrences[control], func(i int32) bool {
		c := &b.p.Constraints[i]
		return c.IsRelation() && c.Control.Var == control && c.Forward && c.Backward && !slices.Contains(c.Vars, x)
	})
}

// proposeGuarded defines x if one clause forces it to a value under a guard, and another under the opposite guard.
func (b *planner) proposeGuarded(x Var) {
	const mostOccurrences = 16
	if len(b.occurrences[x]) > mostOccurrences {
		return
	}
	var cases []implied
	for _, i := range b.occurrences[x] {
		if c := &b.p.Constraints[i]; c.Forward && c.Control.Var != problem.True.Var {
			if value, equates := valueIn(c, x); equates {
				cases = b.guards(cases, c.Control, value, true)
			}
		}
	}
	for k, first := range cases {
		for _, second := range cases[:k] {
			if first.guard != second.guard.Not() {
				continue
			}
			d := Definition{How: Either, By: []int32{first.clause, second.clause}, Branches: &Branches{first.guard, [2]Operand{first.value, second.value}}}
			d.Partly = !first.whole || !second.whole
			inputs := []Var{first.guard.Var, first.value.Var, second.value.Var}
			b.propose(x, d, slices.DeleteFunc(inputs, func(y Var) bool { return y == problem.None }))
			return
		}
	}
}

// valueIn returns the value that a relation equates x to.
func valueIn(c *problem.Constraint, x Var) (Operand, bool) {
	at := slices.Index(c.Vars, x)
	if f, ok := c.Form.(problem.Member[Var]); ok && at >= 0 && f.Set.Fixed() {
		return Operand{problem.None, f.Set.Min()}, true
	}
	if f, ok := c.Linear(problem.Equal); ok && at >= 0 && len(f.Vars) == 2 && f.Coefs[0] == -f.Coefs[1] {
		return Operand{f.Vars[1-at], f.Bound * f.Coefs[at]}, true
	}
	return Operand{}, false
}

// guards appends the guards that imply a literal through a clause of two, or with direct set also through
// a conjunction that has the literal.
func (b *planner) guards(cases []implied, l problem.Lit, value Operand, direct bool) []implied {
	for _, i := range b.occurrences[l.Var] {
		c := &b.p.Constraints[i]
		at := slices.Index(c.Vars, l.Var)
		switch f, isClause := c.Form.(problem.Clause[Var]); {
		case !isClause || at < 0:
		case c.Control == problem.True && len(c.Vars) == 2 && problem.Literal(f, at) == l:
			whole := direct && b.firm[l.Var] != nil && len(b.occurrences[l.Var]) == 2 && b.p.Constraints[b.firm[l.Var].By[0]].Control == l
			cases = append(cases, implied{problem.Literal(f, 1-at).Not(), value, i, whole})
		case direct && c.Backward && c.Control.Var != problem.True.Var && problem.Literal(f, at) == l.Not():
			cases = b.guards(cases, c.Control.Not(), value, false)
		}
	}
	return cases
}
