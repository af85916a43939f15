package custom

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
)

type op struct {
	definition Definition
	kind       engine.Kind
}

func (o *op) Name() string { return o.definition.Name }

// Custom tells searches that the object calls a user's code.
func (*op) Custom() {}

func (o *op) New(s *engine.State, in []engine.Input) engine.Node {
	n := &node{op: o, in: in, changes: engine.NewChanges(s, in), values: make([]int, len(in)), evaluator: o.evaluator(s)}
	copy(n.values, n.changes.Now)
	n.updater, _ = n.evaluator.(Updater)
	n.cost = n.evaluator.Evaluate(n.values)
	blamer, blames := n.evaluator.(Blamer)
	rower, hasRows := n.evaluator.(Rower)
	switch b, r := (blaming{n, blamer, nil}), (rowing{of: n, rower: rower}); {
	case blames && hasRows:
		return &struct {
			*node
			blaming
			rowing
		}{n, b, r}
	case blames:
		return &struct {
			*node
			blaming
		}{n, b}
	case hasRows:
		return &struct {
			*node
			rowing
		}{n, r}
	}
	return n
}

func (o *op) evaluator(s *engine.State) Evaluator {
	if e := o.definition.New(); e != nil {
		return e
	}
	s.Fail(fmt.Errorf("%s: New returned nil; return an Evaluator", o.Name()))
	return Func(func([]int) int { return o.definition.Max })
}

// bounded reports a result outside the bounds, and replaces it, since other nodes rely on them.
// The greatest is the safe side: it makes no constraint hold.
func (o *op) bounded(s *engine.State, result int) int {
	switch d := &o.definition; {
	case result >= d.Min && result <= d.Max:
		return result
	case s.Err() != nil:
	case o.kind == engine.Constraint && result < 0:
		s.Fail(fmt.Errorf("%s returned the degree %d; return 0 where it holds, and a positive number where it does not", d.Name, result))
	default:
		s.Fail(fmt.Errorf("%s returned %d, outside its bounds %d..%d; scale it down, or declare wider bounds", d.Name, result, d.Min, d.Max))
	}
	return o.definition.Max
}

type node struct {
	*op
	in        []engine.Input
	changes   engine.Changes
	values    []int // what the evaluator sees; as of the last commit, between calls
	cost      int
	drifted   bool // the last call of Evaluate served a probe
	evaluator Evaluator
	updater   Updater   // nil if the evaluator is none
	referee   Evaluator // a second one, for Recompute
}

func (n *node) Notify(s *engine.State, slot, _, now int) { n.changes.Note(s, slot, now) }

func (n *node) Value(s *engine.State) int {
	slots, cost := n.changes.Take(s), n.cost
	if len(slots) > 0 {
		cost += n.apply(slots, n.changes.Now)
		if n.updater == nil {
			cost = n.evaluator.Evaluate(n.values)
		}
	}
	if s.Probing() {
		n.apply(slots, n.changes.Old)
		n.drifted = n.drifted || n.updater == nil
	} else {
		n.cost, n.drifted = cost, n.drifted && len(slots) == 0
	}
	return n.bounded(s, cost)
}

// apply gives the slots their values, and returns the sum of any updates.
func (n *node) apply(slots []int32, values []int) (change int) {
	for _, slot := range slots {
		old := n.values[slot]
		if n.values[slot] = values[slot]; n.updater != nil {
			change += n.updater.Update(n.values, int(slot), old)
		}
	}
	return change
}

// current returns the values, once any state that the evaluator keeps is in step with them.
func (n *node) current() []int {
	if n.drifted {
		n.evaluator.Evaluate(n.values)
		n.drifted = false
	}
	return n.values
}

func (n *node) Recompute(s *engine.State) int {
	if n.referee == nil {
		n.referee = n.op.evaluator(s)
	}
	values := make([]int, len(n.in))
	for slot, in := range n.in {
		values[slot] = s.At(in)
	}
	return n.bounded(s, n.referee.Evaluate(values))
}

type blaming struct {
	of     *node
	blamer Blamer
	shares []int
}

func (b *blaming) Blame(s *engine.State, blameTable *engine.BlameTable) {
	b.shares = zeroed(b.shares, len(b.of.in))
	b.blamer.Blame(b.of.current(), b.shares)
	for slot, share := range b.shares {
		if share < 0 && b.of.kind == engine.Constraint {
			s.Fail(fmt.Errorf("%s put the blame %d on an argument; a constraint's blame is never negative", b.of.Name(), share))
			continue
		}
		blameTable.Input(slot, share)
	}
}

type rowing struct {
	of                 *node
	rower              Rower
	candidates, deltas []int
}

func (r *rowing) ask(s *engine.State, slot int, d *engine.Domain) []int {
	n := r.of
	r.candidates, r.deltas = zeroed(r.candidates, d.Size()), zeroed(r.deltas, d.Size())
	for i := range r.candidates {
		r.candidates[i] = d.At(i) + n.in[slot].Offset
	}
	r.rower.Row(n.current(), slot, r.candidates, r.deltas)
	for i, delta := range r.deltas {
		r.deltas[i] = n.bounded(s, n.cost+delta) - n.bounded(s, n.cost)
	}
	return r.deltas
}

func (r *rowing) Delta(s *engine.State, slot, _, now int) int {
	only := engine.Range(now, now)
	return r.ask(s, slot, &only)[0]
}

func (r *rowing) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	for i, delta := range r.ask(s, slot, d) {
		row[i] += coef * delta
	}
}

func zeroed(list []int, n int) []int {
	if cap(list) < n {
		return make([]int, n)
	}
	clear(list[:n])
	return list[:n]
}
