package constraint

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Or holds if one of the constraints does, and so never if there is none. Its degree is the least of theirs.
// It blames each variable for the most that any of them does, but no more than the degree.
func Or(constraints []ls.Term) ls.Term {
	if len(constraints) == 0 {
		return Ne(core.Const(0), core.Const(0))
	}
	return core.Connect(constraints, func(cs []ls.Term) ls.Term {
		return core.New(core.Constraint, orOp{}, cs, core.ExtremeBounds(cs, 1))
	})
}

// Implies is Or(Not(premise), conclusion).
func Implies(premise, conclusion ls.Term) ls.Term { return Or([]ls.Term{Not(premise), conclusion}) }

// orOp is an Op over constraints, which may be Ors themselves; see disjuncts.
type orOp struct{}

func (orOp) Name() string { return "Or" }
func (orOp) Shareable()   {}

func (orOp) New(s *core.State, in []core.Input) core.Node {
	return &orNode{core.NewExtreme(s, in, 1), len(in)}
}

func isOr(t ls.Term) bool { return core.OpOf(t) == core.Op(orOp{}) }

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
			opened[t], stack = true, append(stack, core.Args(t)...)
		}
	}
	slices.Reverse(flat)
	return flat
}

// Lower makes one node of a chain.
func (op orOp) Lower(args []ls.Term) (core.Op, []ls.Term) {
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
	switch core.OpOf(c).(type) {
	case relation, notOp:
		return false
	}
	return true
}

type orNode struct {
	*core.Extreme
	children int
}

func (*orNode) Inherits(int) bool { return true }

func (n *orNode) Blame(s *core.State, sheet *core.Sheet) {
	for slot := range n.children {
		sheet.Raise(slot)
	}
	sheet.Cap(n.Value(s))
}

func (n *orNode) Gather(s *core.State, _, sofar, share int) (blame int, final bool) {
	degree := n.Value(s)
	return min(max(sofar, share), degree), share >= degree
}

// evenOrOp is an Or whose constraints all blame each of their variables for their whole degree.
// So does the Or, then, and it need not know their blame.
type evenOrOp struct{}

func (evenOrOp) Name() string                                 { return "Or" }
func (evenOrOp) Shareable()                                   {}
func (evenOrOp) New(s *core.State, in []core.Input) core.Node { return core.ExtremeNode(s, in, 1) }
