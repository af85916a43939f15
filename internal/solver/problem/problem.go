package problem

import (
	"iter"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Var numbers a variable of a [Problem].
type Var int32

// None is no variable.
const None Var = -1

// Problem is a flat model: variables with domains, and constraints whose operands are all variables.
type Problem struct {
	Domains     []intset.Set
	Constraints []Constraint
	// Introduced marks the variables that the modeller never declared.
	Introduced []bool
	// Of gives for each variable the one that stands for it since presolve merged those that are equal.
	Of []Var

	Goal      Goal
	Objective Var
	// Search is the modeller's advice for a tree search, and WarmStart has values to try first.
	Search    []Phase
	WarmStart []Hint

	// unclamped is the problem as it was before variables got bounds that nothing implies, or nil if none did.
	unclamped *Problem
	clamps    []clamp
	// Refuted is set if there is no solution. The rest may then be unfinished.
	Refuted bool
	// Cyclic is set if the refutation is a cycle such as x < y < x, in which domains have no part.
	Cyclic bool
}

// New returns a problem that has only the variable of [True].
func New() *Problem {
	p := &Problem{Objective: None}
	p.AddVariable(intset.Of(1))
	return p
}

// Goal is what is asked of the objective.
type Goal uint8

// The goals.
const (
	Satisfy Goal = iota
	Minimize
	Maximize
)

// Phase is a part of a tree search: it chooses among its variables until all are fixed.
type Phase struct {
	Vars   []Var
	Choice Choice
	Branch Branch
}

// Choice picks the next variable of a phase.
type Choice uint8

// The choices.
const (
	InOrder Choice = iota
	FewestValues
	MostValues
	LowestMin
	HighestMax
)

// Branch picks the values to try first.
type Branch uint8

// The branches.
const (
	Lowest Branch = iota
	Highest
	LowerHalf
	UpperHalf
	Middle
	Random
)

// Hint suggests a value for a variable.
type Hint struct {
	Var   Var
	Value int
}

// Lit is a Boolean variable or its negation.
type Lit struct {
	Var     Var
	Negated bool
}

// True is the literal of variable 0, which is always 1.
var True = Lit{}

// Not returns the negation.
func (l Lit) Not() Lit { return Lit{l.Var, !l.Negated} }

// Constraint is a form over variables. Make one with [NewConstraint] or [Plain].
type Constraint struct {
	Form Form[Var]
	// Vars has the operands of the form, in the order of its fields.
	Vars []Var
	// Forward says that the form holds if Control does, and Backward that it fails if Control fails.
	// A plain constraint has the Control True, as a function always has. Only a relation heeds Backward.
	Control           Lit
	Forward, Backward bool
	// Result is the value of a function, and else None.
	Result Var
	// Defines is the variable that the model says this constraint defines, or None.
	Defines Var
	// Line is where the constraint stands in its file, if it is from one.
	Line int32
}

// IsRelation reports whether the constraint's form is a relation.
func (c *Constraint) IsRelation() bool { return IsRelation(c.Form) }

// IsFunction reports whether the constraint has a Result.
func (c *Constraint) IsFunction() bool { return c.Result != None }

// Required reports whether the form must hold in every solution.
func (c *Constraint) Required() bool { return c.Control == True && c.Forward }

// Negate makes the constraint speak of the opposite of its relation.
func (c *Constraint) Negate() {
	c.Control, c.Forward, c.Backward = c.Control.Not(), c.Backward, c.Forward
}

// Linear returns the constraint's form if that is a linear relation with the given comparison.
func (c *Constraint) Linear(comparison Comparison) (Linear[Var], bool) {
	f, ok := c.Form.(Linear[Var])
	return f, ok && f.Comparison == comparison
}

// Equation returns the constraint's form if that is a linear equation that must hold.
func (c *Constraint) Equation() (Linear[Var], bool) {
	f, ok := c.Linear(Equal)
	return f, ok && c.Required()
}

// Inequality returns a linear inequality or a clause that must hold, or must fail, as a sum that is at most a bound
// once its coefficients are multiplied by sign.
func (c *Constraint) Inequality() (f Linear[Var], sign int, ok bool) {
	if clause, isClause := c.Form.(Clause[Var]); isClause && c.Required() {
		negated := 0
		for _, s := range clause.Signs {
			negated += max(0, -s)
		}
		return Linear[Var]{clause.Vars, clause.Signs, AtMost, negated - 1}, -1, true
	}
	f, ok = c.Linear(AtMost)
	if ok && c.Control == True.Not() && c.Backward {
		f.Bound = -f.Bound - 1
		return f, -1, true
	}
	return f, 1, ok && c.Required()
}

// Literal returns the i-th literal of a clause.
func Literal(f Clause[Var], i int) Lit { return Lit{f.Vars[i], f.Signs[i] < 0} }

// Mentioned yields each occurrence of a variable, the Control and the Result included.
func (c *Constraint) Mentioned() iter.Seq[Var] {
	return func(yield func(Var) bool) {
		for _, x := range c.Vars {
			if !yield(x) {
				return
			}
		}
		switch {
		case c.IsFunction():
			yield(c.Result)
		case c.Control.Var != True.Var:
			yield(c.Control.Var)
		}
	}
}

// setForm replaces the form with one over the same problem's variables.
func (c *Constraint) setForm(form Form[Var]) {
	plain := Plain(form)
	c.Form, c.Vars = plain.Form, plain.Vars
}

// Fixed reports whether x has one value left.
func (p *Problem) Fixed(x Var) bool { return p.Domains[x].Fixed() }

// Hull returns the span from the least value of x to its greatest.
func (p *Problem) Hull(x Var) intset.Span { return p.Domains[x].Hull() }

// Loss returns the objective of a solution, negated if it is to be maximized, and 0 if there is none.
func (p *Problem) Loss(values []int) int {
	switch p.Goal {
	case Minimize:
		return values[p.Objective]
	case Maximize:
		return -values[p.Objective]
	case Satisfy:
	}
	return 0
}

// Occurrences lists for each variable that is not fixed the constraints that mention it, each once.
func (p *Problem) Occurrences() [][]int32 {
	lists := make([][]int32, len(p.Domains))
	for i := range p.Constraints {
		for x := range p.Constraints[i].Mentioned() {
			if list := lists[x]; !p.Fixed(x) && (len(list) == 0 || list[len(list)-1] != int32(i)) {
				lists[x] = append(list, int32(i))
			}
		}
	}
	return lists
}

// AddVariable adds an introduced variable. An empty domain refutes the problem.
func (p *Problem) AddVariable(domain intset.Set) Var {
	if len(domain) == 0 {
		p.Refuted, domain = true, intset.Of(0)
	}
	x := Var(len(p.Domains))
	p.Domains, p.Introduced, p.Of = append(p.Domains, domain), append(p.Introduced, true), append(p.Of, x)
	return x
}

// Add adds a constraint.
func (p *Problem) Add(c Constraint) {
	if f, unequal := c.Linear(Unequal); unequal {
		f.Comparison = Equal
		c.Form = f
		c.Negate()
	}
	p.Constraints = append(p.Constraints, c)
}

// Narrow keeps the variables to the values of a set. If one has none of them, that refutes the problem.
func (p *Problem) Narrow(to intset.Set, vars ...Var) {
	for _, x := range vars {
		if both := p.Domains[x].Intersect(to); len(both) > 0 {
			p.Domains[x] = both
		} else {
			p.Refuted = true
		}
	}
}
