package problem

import (
	"errors"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Model is a model as its terms state it.
type Model struct {
	// Required has the constraints that must hold, without weights that may be 0.
	Required []Term
	// Losses are the expressions to lower, the most important first.
	Losses []Term
	// Fixed has the value of each parameter and pinned variable, by its index.
	Fixed map[int32]int
}

// Flat is the problem of a model. It has the same solutions.
type Flat struct {
	*Problem
	// Leaves has the model's variables that anything depends on.
	Leaves []Leaf
	// Scales has the factor of each loss in the objective, which makes it rank solutions as the losses do.
	// The last losses are left out where it would otherwise overflow.
	Scales []int
}

// Leaf ties a variable of a model, by its index, to one of the problem.
type Leaf struct {
	Index int32
	Var   Var
}

// ErrTooLarge says that a model has too many objects, or too large numbers, for a flat problem.
var ErrTooLarge = errors.New("the model is too large to flatten")

// largest bounds the values of a flat model, which leaves room for the sums that an encoding adds.
const largest = 1 << 58

// flattener gives a variable to each term that is used as a number, and a literal to each that is used as a truth.
type flattener struct {
	Flat
	fixed       map[int32]int
	interrupted func() bool
	room        int // for more operands
	err         error

	uses      map[Term]int32 // how many terms have each sum as an argument
	numbers   map[Term]Var
	literals  map[Term]Lit
	constants map[int]Var
	negations map[Var]Var
	shared    map[relationKey]Lit
	domains   map[*engine.Domain]intset.Set

	// A term that lies too deep waits in postponed, so that a long chain does not recurse.
	depth     int
	postponed []func()
}

// Flatten returns the presolved problem of a model, unless that has more operands than there is room for.
func Flatten(m Model, room int, interrupted func() bool) (*Flat, error) {
	f := &flattener{
		Flat: Flat{Problem: New()}, fixed: m.Fixed, interrupted: interrupted, room: room,
		uses: countUses(m.Required, m.Losses), numbers: map[Term]Var{}, literals: map[Term]Lit{}, constants: map[int]Var{1: True.Var},
		negations: map[Var]Var{}, shared: map[relationKey]Lit{}, domains: map[*engine.Domain]intset.Set{},
	}
	f.require(m.Required)
	f.setObjective(m.Losses)
	for last := len(f.postponed) - 1; last >= 0 && f.err == nil; last = len(f.postponed) - 1 {
		resume := f.postponed[last]
		f.postponed = f.postponed[:last]
		resume()
	}
	if f.err == nil {
		f.err = f.Presolve(interrupted)
	}
	if f.err != nil {
		return nil, f.err
	}
	flat := f.Flat
	for i, leaf := range flat.Leaves {
		flat.Leaves[i].Var = flat.Of[leaf.Var]
	}
	return &flat, nil
}

func countUses(tops ...[]Term) map[Term]int32 {
	uses := map[Term]int32{}
	for lists := tops; len(lists) > 0; {
		list := lists[len(lists)-1]
		lists = lists[:len(lists)-1]
		for _, t := range list {
			if base, _ := engine.Split(t); len(engine.Args(base)) > 0 {
				uses[base]++
				if uses[base] == 1 {
					lists = append(lists, engine.Args(base))
				}
			}
		}
	}
	return uses
}

// require posts constraints that must hold.
func (f *flattener) require(constraints []Term) {
	seen := map[Term]bool{}
	for queue := append([]Term(nil), constraints...); len(queue) > 0 && f.err == nil; queue = queue[1:] {
		c := queue[0]
		if _, most := c.Bounds(); seen[c] || most == 0 && engine.KindOf(c) == engine.Constraint {
			continue
		}
		seen[c] = true
		if engine.KindOf(c) != engine.Constraint {
			f.Narrow(intset.Of(0), f.number(c))
			continue
		}
		if IsConjunction(c) || engine.IsSatisfaction(c) {
			queue = append(queue, engine.Args(c)...)
			continue
		}
		if form := Describe(c); form != nil && !IsFunction(form) {
			f.post(f.constraintOf(form))
		} else if same, ok := decompose(c); ok {
			queue = append(queue, same)
		} else {
			f.Narrow(intset.Of(0), f.number(c))
		}
	}
}

func decompose(t Term) (Term, bool) {
	op, ok := engine.OpOf(t).(Decomposed)
	if !ok {
		return t, false
	}
	same := op.Decompose(engine.Args(t))
	return same, same.Err() == nil
}

// setObjective weighs each loss by more than all the later ones can differ.
func (f *flattener) setObjective(losses []Term) {
	for n := len(losses); n > 0; n-- {
		scales := make([]int, n)
		scales[n-1] = 1
		for i := n - 1; i > 0; i-- {
			lo, hi := losses[i].Bounds()
			scales[i-1] = intset.Mul(scales[i], hi-lo+1)
		}
		total := engine.Sum(engine.Expression, losses[:n], scales, nil)
		if total.Err() == nil && engine.BoundsOf(total).Size() < largest {
			f.Goal, f.Objective, f.Scales = Minimize, f.number(total), scales
			return
		}
	}
}

// post adds a constraint, and notes if that was one too many.
func (f *flattener) post(c Constraint) {
	const overhead, pollEvery = 4, 1024 // a constraint takes the memory of several operands
	f.Add(c)
	f.room -= overhead + len(c.Vars)
	if lookup, ok := c.Form.(Lookup[Var]); ok {
		const perEntry = 12 // presolve reads each entry, and an encoding has clauses for it
		f.room -= perEntry * min(len(lookup.Entries), f.Domains[lookup.Index].Size())
	}
	switch {
	case f.err != nil:
	case f.room < 0:
		f.err = ErrTooLarge
	case len(f.Constraints)%pollEvery == 0 && f.interrupted():
		f.err = ErrInterrupted
	}
}

func (f *flattener) variable(domain intset.Set) Var {
	if f.err == nil && domain.Hull().Magnitude() >= largest {
		f.err = ErrTooLarge
	}
	return f.AddVariable(domain)
}

func (f *flattener) constant(v int) Var {
	if _, known := f.constants[v]; !known {
		f.constants[v] = f.variable(intset.Of(v))
	}
	return f.constants[v]
}

func (f *flattener) leaf(leaf engine.Leaf) Var {
	domain := f.domains[leaf.Domain]
	if v, fixed := f.fixed[leaf.Node]; fixed {
		domain = intset.Of(v)
	} else if domain == nil {
		domain = SetOf(*leaf.Domain)
		f.domains[leaf.Domain] = domain
	}
	x := f.variable(domain)
	f.Introduced[x] = false
	f.Leaves = append(f.Leaves, Leaf{leaf.Node, x})
	return x
}
