package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// Regular holds if the values of the expressions, read in order, can lead from the state start to an accepting one.
// Each transition is {from, symbol, to}; states may have any numbers, and a state may have several transitions for
// one symbol, or none. The degree is the fewest expressions that must change, each to a value that it can take,
// and 1 if there is no such word. It blames an expression for 1 if it differs from any of the nearest words.
func Regular(exprs []ls.Term, start int, accepting []int, transitions [][]int) ls.Term {
	if bad, failed := engine.Failed(exprs...); failed {
		return bad
	}
	for _, t := range transitions {
		if len(t) != 3 {
			return engine.Failf("Regular has a transition of %d numbers, %v; give each as {from, symbol, to}", len(t), t[:min(len(t), 16)])
		}
	}
	layers, fits := unroll(exprs, start, accepting, transitions)
	switch {
	case !fits:
		return engine.Failf("Regular unrolls to more than %d states and transitions over its %d expressions; use a smaller automaton, or split the list", mostArcs, len(exprs))
	case layers == nil:
		return engine.New(engine.Constraint, neverOp{"Regular"}, exprs, engine.Bounds{Hi: 1})
	}
	automaton := problem.Regular[ls.Term]{Start: start, Accepting: intset.Of(accepting...), Transitions: make([]problem.Transition, len(transitions))}
	for i, t := range transitions {
		automaton.Transitions[i] = problem.Transition{From: t[0], Symbol: t[1], To: t[2]}
	}
	return engine.New(engine.Constraint, &regularOp{layers, automaton}, exprs, engine.Bounds{Hi: len(exprs)})
}

type regularOp struct {
	layers    []layer
	automaton problem.Regular[ls.Term] // without its Vars
}

func (*regularOp) Name() string { return "Regular" }

func (op *regularOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	f := op.automaton
	f.Vars = args
	return f
}

func (op *regularOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &regularNode{layers: op.layers, in: in, held: make([]int, len(in)), behindFrom: len(in), first: len(in)}
	widest, last := 0, op.layers[len(in)]
	for _, l := range op.layers {
		widest = max(widest, l.states)
	}
	n.ahead, n.behind = make([]int32, last.firstState+last.states), make([]int32, last.firstState+last.states)
	n.scratch = [2][]int32{make([]int32, widest), make([]int32, widest)}
	for slot, input := range in {
		n.held[slot] = s.At(input)
	}
	n.degree = int(n.costsFrom(0)[0])
	return n
}

// regularNode keeps, for each state of each layer, the fewest changes on a path from the start to it, and from it to
// the end. A commit spoils the first on one side of it and the second on the other; they are mended when needed.
type regularNode struct {
	layers        []layer
	held          []int // the values as of the last commit
	degree        int
	ahead, behind []int32
	aheadTo       int // ahead is right up to this layer
	behindFrom    int // behind is right from this layer on
	first, end    int // the range of the slots that the move under way changes
	scratch       [2][]int32
	in            []engine.Input
}

// costsTo returns the fewest changes that reach each state before a slot.
func (n *regularNode) costsTo(slot int) []int32 {
	for ; n.aheadTo < slot; n.aheadTo++ {
		l := &n.layers[n.aheadTo]
		l.forward(l.of(n.ahead), n.held[n.aheadTo], n.layers[n.aheadTo+1].of(n.ahead))
	}
	return n.layers[slot].of(n.ahead)
}

// costsFrom returns the fewest changes that lead to the end from each state before a slot.
func (n *regularNode) costsFrom(slot int) []int32 {
	for ; n.behindFrom > slot; n.behindFrom-- {
		l := &n.layers[n.behindFrom-1]
		l.backward(l.of(n.behind), n.held[n.behindFrom-1], n.layers[n.behindFrom].of(n.behind))
	}
	return n.layers[slot].of(n.behind)
}

func (n *regularNode) Notify(s *engine.State, slot, _, _ int) {
	s.Set(&n.first, min(n.first, slot))
	s.Set(&n.end, max(n.end, slot+1))
}

func (n *regularNode) Value(s *engine.State) int {
	if n.first >= n.end {
		return n.degree
	}
	costs, last := n.costsTo(n.first), n.end-1
	for slot := n.first; slot < last; slot++ {
		next := n.scratch[slot&1][:n.layers[slot+1].states]
		n.layers[slot].forward(costs, s.At(n.in[slot]), next)
		costs = next
	}
	degree := n.layers[last].through(costs, s.At(n.in[last]), n.costsFrom(n.end))
	if !s.Probing() {
		for slot := n.first; slot < n.end; slot++ {
			n.held[slot] = s.At(n.in[slot])
		}
		n.degree, n.aheadTo, n.behindFrom = degree, n.first, n.end
		n.first, n.end = len(n.in), 0
	}
	return degree
}

func (n *regularNode) Delta(_ *engine.State, slot, _, now int) int {
	return n.layers[slot].through(n.costsTo(slot), now+n.in[slot].Offset, n.costsFrom(slot+1)) - n.degree
}

// degreeWithout returns the degree if a slot matched no symbol.
func (n *regularNode) degreeWithout(slot int) int {
	return 1 + cheapest(n.layers[slot].links, n.costsTo(slot), n.costsFrom(slot+1))
}

func (n *regularNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	l, without := &n.layers[slot], n.degreeWithout(slot)
	before, after := n.costsTo(slot), n.costsFrom(slot+1)
	for k := range l.symbols.Size() { // each is in d, as other transitions were dropped
		if cheapest(l.arcs.Of(k+1), before, after) < without {
			row[d.Index(l.symbols.At(k)-n.in[slot].Offset)] -= coef
		}
	}
}

func (n *regularNode) InputBlame(_ *engine.State, slot int) int {
	return engine.Bit(n.degreeWithout(slot) == n.degree)
}
