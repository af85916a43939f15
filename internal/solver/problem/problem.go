// Package presolve rewrites FlatZinc as a few kinds of constraint over merged and bounded variables.
package problem

import (
	"iter"

	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Var numbers a variable of a [Problem].
type Var = parse.Var

// None is no variable.
const None = parse.None

// Problem has the same solutions as a FlatZinc model, unless it is Clamped.
type Problem struct {
	Domains     []intset.Set
	Constraints []Constraint
	// Introduced marks the variables that the modeller never declared.
	Introduced []bool
	// Of gives the problem's variable for each of the model's.
	Of []Var

	Goal      parse.Goal
	Objective Var
	Search    []parse.Phase
	WarmStart []parse.Hint

	// Clamped is set if some variable got a bound that nothing implies, so that no search can prove anything.
	Clamped bool
	// Refuted is set if there is no solution. The rest may then be unfinished.
	Refuted bool

	tables map[tableKey]*tableFacts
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

// Kind says what a constraint means.
type Kind uint8

// Relations, which a Control governs.
const (
	LessEq Kind = iota // Σ Ints·Vars ≤ K
	Equal              // Σ Ints·Vars = K
	Member             // Vars[0] is in Set
	Clause             // some variable is 1 where its Ints is 1, or 0 where that is -1
	Odd                // the sum of Vars is odd
)

// Functions, whose value is the Result.
const (
	Times Kind = iota + Odd + 1
	Div
	Mod
	Pow
	Abs
	Max
	Min
	Element // Vars[Vars[0]]
	Lookup  // Ints[Vars[0]-1]
	Count   // how many of Vars[1:] equal Vars[0]
	NValue
	Load // the sum of Ints where Vars is K; Set names all the bins, and their loads share Vars
)

// Globals. Several arrays of one length stand one after the other in Vars.
const (
	AllDifferent Kind = iota + Load + 1 // but for the values in Set
	Circuit                             // of nodes counted from K
	Subcircuit
	Inverse     // of two arrays, whose indexes start at Ints[0] and Ints[1]
	Table       // with the rows in Ints
	Regular     // Ints is the number of symbols and then the transitions, K the first state, Set the last ones
	Cumulative  // starts, durations, demands, and one capacity
	Disjunctive // starts, durations
	NoOverlap   // x, y, widths, heights
	Cardinality // Ints has values, least counts and greatest counts
	Lex         // Vars[:K] is before Vars[K:], strictly if Ints[0] is 1
	Increasing
)

// IsRelation reports whether constraints of the kind have a Control.
func (k Kind) IsRelation() bool { return k <= Odd }

// IsFunction reports whether constraints of the kind have a Result.
func (k Kind) IsFunction() bool { return k > Odd && k <= Load }

// Constraint is a relation, a function or a global. Its lists are shared, and must not be changed.
type Constraint struct {
	Kind Kind
	// Forward says that the relation holds if Control does, and Backward that it fails if Control fails.
	// For a plain constraint Control is True.
	Forward, Backward bool
	Control           Lit
	Result            Var
	// Defines is the variable that the model says this constraint defines, or None.
	Defines Var
	Vars    []Var
	Ints    []int
	K       int
	Set     intset.Set
	Line    int
}

// Mentioned yields each occurrence of a variable, the Control and the Result included.
func (c *Constraint) Mentioned() iter.Seq[Var] {
	return func(yield func(Var) bool) {
		for _, x := range c.Vars {
			if !yield(x) {
				return
			}
		}
		switch {
		case c.Kind.IsFunction():
			yield(c.Result)
		case c.Control.Var != True.Var:
			yield(c.Control.Var)
		}
	}
}

// Literal returns the i-th literal of a Clause.
func (c *Constraint) Literal(i int) Lit { return Lit{c.Vars[i], c.Ints[i] < 0} }

// Part returns the i-th of n arrays that stand one after the other in a list, and perhaps before a scalar.
func Part[T any](list []T, i, n int) []T {
	length := len(list) / n
	return list[i*length : (i+1)*length : (i+1)*length]
}

// Fixed reports whether x has one value left.
func (p *Problem) Fixed(x Var) bool { return p.Domains[x].Fixed() }

// Expand returns the values of the model's variables from those of the problem's.
func (p *Problem) Expand(values []int) []int {
	expanded := make([]int, len(p.Of))
	for i, x := range p.Of {
		expanded[i] = values[x]
	}
	return expanded
}

// Loss returns the objective of a solution, negated if it is to be maximized, and 0 if there is none.
func (p *Problem) Loss(values []int) int {
	switch p.Goal {
	case parse.Minimize:
		return values[p.Objective]
	case parse.Maximize:
		return -values[p.Objective]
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

func (p *Problem) addVariable(domain intset.Set) Var {
	p.Domains, p.Introduced = append(p.Domains, domain), append(p.Introduced, true)
	return Var(len(p.Domains) - 1)
}

func (p *Problem) narrow(x Var, to intset.Set) {
	if both := p.Domains[x].Intersect(to); len(both) > 0 {
		p.Domains[x] = both
	} else {
		p.Refuted = true
	}
}
