// Package encode states a presolved problem in the clauses, linears and propagators of package learn.
package encode

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// View returns the solver's view of a variable of the problem.
func View(x problem.Var) learn.View { return learn.View(2 * (x + 1)) }

// Values returns the part of the solver's values that belongs to the problem's variables.
func Values(p *problem.Problem, all []int) []int { return all[1 : 1+len(p.Domains)] }

// Domains returns what the root of the solver leaves of the problem's domains.
func Domains(p *problem.Problem, s *learn.Solver) []intset.Set {
	domains := make([]intset.Set, len(p.Domains))
	for x := range domains {
		domains[x] = s.Domain(View(problem.Var(x)))
	}
	return domains
}

type encoder struct {
	*learn.Solver
	p *problem.Problem
	// discrete marks the variables whose single values matter to some constraint, and not just their bounds.
	discrete []bool
	// spare is how many more literals may go to encodings that are stronger than they have to be.
	spare     int
	constants map[int]learn.View
}

const (
	spareLiterals = 6 << 20
	// shortDomain is the size up to which a variable is worth a Boolean for each value.
	shortDomain = 512
)

// Post adds a problem to a new solver. It returns false if the solver was interrupted before it had all of it.
func Post(p *problem.Problem, s *learn.Solver) bool {
	e := &encoder{Solver: s, p: p, discrete: make([]bool, len(p.Domains)), spare: spareLiterals, constants: map[int]learn.View{}}
	for _, domain := range p.Domains {
		s.NewVar(domain)
	}
	// The model's own Booleans for x = v come first, so that all constraints share them.
	named := make([]bool, len(p.Constraints))
	for i := range p.Constraints {
		e.markDiscrete(&p.Constraints[i])
		named[i] = e.nameValue(&p.Constraints[i])
	}
	for range 2 {
		for i := range p.Constraints {
			e.spreadDiscrete(&p.Constraints[i])
		}
	}
	for i := range p.Constraints {
		switch c := &p.Constraints[i]; {
		case s.Interrupted():
			return false
		case named[i] || s.Refuted():
		case c.Kind.IsRelation():
			e.relation(c)
		case c.Kind.IsFunction():
			e.function(c)
		default:
			e.global(c)
		}
	}
	return !s.Interrupted()
}

func (e *encoder) markDiscrete(c *problem.Constraint) {
	vars := c.Vars
	switch c.Kind {
	case problem.Member:
		if !c.Set.Fixed() && len(c.Set) < 2 {
			return
		}
	case problem.Element, problem.Lookup:
		vars = vars[:1]
	case problem.Count, problem.NValue, problem.Load, problem.AllDifferent, problem.Circuit, problem.Subcircuit,
		problem.Inverse, problem.Table, problem.Regular, problem.Cardinality:
	default:
		return
	}
	for _, x := range vars {
		e.discrete[x] = true
	}
}

// spreadDiscrete marks the variables that are copies of marked ones.
func (e *encoder) spreadDiscrete(c *problem.Constraint) {
	marked := func(x problem.Var) bool { return e.discrete[x] && e.size(x) > 2 && e.size(x) <= shortDomain }
	switch {
	case c.Kind == problem.Element && slices.ContainsFunc(c.Vars[1:], marked):
		e.discrete[c.Result] = true
	case c.Kind == problem.Equal && len(c.Vars) == 2 && slices.ContainsFunc(c.Vars, marked):
		e.discrete[c.Vars[0]], e.discrete[c.Vars[1]] = true, true
	}
}

func (e *encoder) nameValue(c *problem.Constraint) bool {
	if c.Kind != problem.Member || !c.Set.Fixed() || !c.Forward || !c.Backward {
		return false
	}
	e.Name(lit(c.Control), View(c.Vars[0]), c.Set.Min())
	return true
}

// afford takes literals from the spare ones, if there are that many.
func (e *encoder) afford(literals int) bool {
	if literals > e.spare {
		return false
	}
	e.spare -= literals
	return true
}

func lit(l problem.Lit) learn.Lit {
	if l.Negated {
		return View(l.Var).AtMost(0)
	}
	return View(l.Var).AtLeast(1)
}

func views(vars []problem.Var) []learn.View {
	list := make([]learn.View, len(vars))
	for i, x := range vars {
		list[i] = View(x)
	}
	return list
}

func (e *encoder) size(x problem.Var) int { return e.p.Domains[x].Size() }

func (e *encoder) is(x problem.Var, v int) learn.Lit { return e.Equals(View(x), v) }

// each returns the literal x = v of each variable.
func (e *encoder) each(vars []problem.Var, v int) []learn.Lit {
	lits := make([]learn.Lit, len(vars))
	for i, x := range vars {
		lits[i] = e.is(x, v)
	}
	return lits
}

func (e *encoder) constant(v int) learn.View {
	if _, known := e.constants[v]; !known {
		e.constants[v] = e.NewVar(intset.Of(v))
	}
	return e.constants[v]
}

// sum is a weighted sum of views, plus a constant.
type sum struct {
	terms    []learn.Term
	constant int
}

func sumOf(x learn.View) sum { return sum{}.plus(1, x) }

func (a sum) plus(coef int, x learn.View) sum {
	return sum{append(a.terms, learn.Term{View: x, Coef: coef}), a.constant}
}

func (a sum) shifted(by int) sum { return sum{a.terms, a.constant + by} }

func (a sum) negated() sum {
	b := sum{make([]learn.Term, len(a.terms)), -a.constant}
	for i, t := range a.terms {
		b.terms[i] = learn.Term{View: t.View, Coef: -t.Coef}
	}
	return b
}

// tally returns the sum of the weights, or with nil the number, of the literals that hold.
// The view of each must have no more than two values.
func (e *encoder) tally(lits []learn.Lit, weights []int) sum {
	var total sum
	for i, l := range lits {
		weight := 1
		if weights != nil {
			weight = weights[i]
		}
		if e.Holds(l) {
			total.constant += weight
		} else if !e.Fails(l) {
			total = total.plus(weight, l.View).shifted(-weight * (l.Min - 1))
		}
	}
	return total
}

// nonPositive requires a ≤ 0 if the condition holds.
func (e *encoder) nonPositive(condition learn.Lit, a sum) { e.Linear(condition, a.terms, -a.constant) }

// zero requires a = 0 if the condition holds.
func (e *encoder) zero(condition learn.Lit, a sum) {
	e.nonPositive(condition, a)
	e.nonPositive(condition, a.negated())
}

// nonZero requires a ≠ 0 if the condition holds.
func (e *encoder) nonZero(condition learn.Lit, a sum) {
	if e.Fails(condition) {
		return
	}
	below := e.NewBool()
	above := below.Not()
	if !e.Holds(condition) {
		above = e.NewBool()
		e.Clause(condition.Not(), below, above)
		e.Clause(condition, below.Not())
		e.Clause(condition, above.Not())
	}
	e.nonPositive(below, a.shifted(1))
	e.nonPositive(above, a.negated().shifted(1))
}

// anyOf returns a literal that holds exactly when one of the given ones does.
func (e *encoder) anyOf(lits []learn.Lit) learn.Lit {
	some := e.NewBool()
	for _, l := range lits {
		e.Clause(l.Not(), some)
	}
	e.Clause(append(lits, some.Not())...)
	return some
}
