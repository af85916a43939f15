package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Or holds if one of the constraints does, and so never if there is none. Its degree is the least of theirs.
// It blames each variable for the most that any of them does, but no more than the degree.
func Or(constraints []ls.Term) ls.Term {
	if len(constraints) == 0 {
		return Ne(engine.Const(0), engine.Const(0))
	}
	return engine.Connect(constraints, func(cs []ls.Term) ls.Term {
		return engine.New(engine.Constraint, orOp{}, cs, engine.ExtremeBounds(cs, 1))
	})
}

// Implies is Or(Not(premise), conclusion).
func Implies(premise, conclusion ls.Term) ls.Term { return Or([]ls.Term{Not(premise), conclusion}) }

// orOp is an Op over constraints, which may be Ors themselves; see disjuncts.
type orOp struct{}

func (orOp) Name() string { return "Or" }
func (orOp) Shareable()   {}

func (orOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	flat := disjuncts(args)
	return problem.Clause[ls.Term]{Vars: flat, Signs: slices.Repeat([]int{1}, len(flat))}
}

func (orOp) Decompose(args []ls.Term) ls.Term {
	return expr.Min(args)
}

func (orOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &orNode{engine.NewExtreme(s, in, 1), len(in)}
}

func isOr(t ls.Term) bool { return engine.OpOf(t) == engine.Op(orOp{}) }

// disjuncts opens the Ors among the arguments of an Or, which changes neither its degree nor its blame.
func disjuncts(args []ls.Term) []ls.Term {
	if !slices.ContainsFunc(args, isOr) {
		return args
	}
	var flat []ls.Term
	opened := map[ls.Term]bool{}
	for stack := slices.Clone(args); len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !isOr(t) {
			flat = append(flat, t)
		} else if !opened[t] {
			opened[t], stack = true, append(stack, engine.Args(t)...)
		}
	}
	slices.Reverse(flat)
	return flat
}

// Lower makes one node of a chain.
func (op orOp) Lower(args []ls.Term) (engine.Op, []ls.Term) {
	flat := disjuncts(args)
	switch {
	case !slices.ContainsFunc(flat, blamesUnevenly):
		return evenOrOp{}, flat
	case slices.ContainsFunc(args, isOr):
		return op, flat
	}
	return nil, nil
}

// blamesUnevenly reports whether c may blame a variable for less than its whole degree.
func blamesUnevenly(c ls.Term) bool {
	switch engine.OpOf(c).(type) {
	case relation, notOp:
		return false
	}
	return true
}

type orNode struct {
	*engine.Extreme
	children int
}

func (*orNode) Inherits(int) bool { return true }

func (n *orNode) Blame(s *engine.State, blameTable *engine.BlameTable) {
	for slot := range n.children {
		blameTable.Raise(slot)
	}
	blameTable.Cap(n.Value(s))
}

func (n *orNode) Gather(s *engine.State, _, sofar, share int) (blame int, final bool) {
	degree := n.Value(s)
	return min(max(sofar, share), degree), share >= degree
}

// evenOrOp is an Or whose constraints all blame each of their variables for their whole degree.
// So does the Or, then, and it need not know their blame.
type evenOrOp struct{}

func (evenOrOp) Name() string { return "Or" }
func (evenOrOp) Shareable()   {}
func (evenOrOp) New(s *engine.State, in []engine.Input) engine.Node {
	return engine.ExtremeNode(s, in, 1)
}
