// Package encode states a presolved problem in the clauses, linears and propagators of package learn.
package encode

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// Var is a variable of the problem.
type Var = problem.Var

// View returns the solver's view of a variable of the problem.
func View(x Var) learn.View { return learn.View(2 * (x + 1)) }

// Values returns the part of the solver's values that belongs to the problem's variables.
func Values(p *problem.Problem, all []int) []int { return all[1 : 1+len(p.Domains)] }

// Domains returns what the root of the solver leaves of the problem's domains.
func Domains(p *problem.Problem, s *learn.Solver) []intset.Set {
	domains := make([]intset.Set, len(p.Domains))
	for x := range domains {
		domains[x] = s.Domain(View(Var(x)))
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
	// emptyBoxes has the prime implicates of each table, by its shape and rows.
	emptyBoxes map[string][]box
	// guard is the literal under which a global that need not hold is being posted, and else True.
	guard  learn.Lit
	orders []Order
}

const (
	spareLiterals = 6 << 20
	// shortDomain is the size up to which a variable is worth a Boolean for each value.
	shortDomain = 512
)

// Post adds a problem to a new solver, but for its custom objects. It returns the literals that order tasks,
// and false if the solver was interrupted before it had all of it.
func Post(p *problem.Problem, s *learn.Solver) (orders []Order, whole bool) {
	e := &encoder{Solver: s, p: p, discrete: discreteVariables(p), spare: spareLiterals, constants: map[int]learn.View{}, emptyBoxes: map[string][]box{}}
	for _, domain := range p.Domains {
		s.NewVar(domain)
	}
	// The model's own Booleans for x = v come first, so that all constraints share them.
	named := make([]bool, len(p.Constraints))
	for i := range p.Constraints {
		named[i] = e.nameValue(&p.Constraints[i])
	}
	for i := range p.Constraints {
		switch c := &p.Constraints[i]; {
		case s.Interrupted():
			return nil, false
		case named[i] || s.Refuted():
		case c.IsRelation():
			e.relation(c)
		case c.IsFunction():
			e.function(c)
		default:
			if guard := lit(c.Control); !e.Holds(guard) {
				e.guard = guard
			}
			e.global(c.Form)
			e.guard = learn.True
		}
	}
	e.balanceLoads()
	return e.orders, !s.Interrupted()
}

func (e *encoder) nameValue(c *problem.Constraint) bool {
	f, ok := c.Form.(problem.Member[Var])
	if !ok || !f.Set.Fixed() || !c.Forward || !c.Backward {
		return false
	}
	e.Name(lit(c.Control), View(f.Var), f.Set.Min())
	return true
}

// Clause requires one of the literals to hold if the guard does.
func (e *encoder) Clause(lits ...learn.Lit) {
	if e.guard != learn.True {
		lits = append(slices.Clip(lits), e.guard.Not())
	}
	e.Solver.Clause(lits...)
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

func views(vars []Var) []learn.View {
	list := make([]learn.View, len(vars))
	for i, x := range vars {
		list[i] = View(x)
	}
	return list
}

func (e *encoder) size(x Var) int { return e.p.Domains[x].Size() }

func (e *encoder) is(x Var, v int) learn.Lit { return e.Equals(View(x), v) }

// each returns the literal x = v of each variable.
func (e *encoder) each(vars []Var, v int) []learn.Lit {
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
