package fused

import (
	"math"

	"github.com/lslua/lslua/internal/engine"
)

// Literal is a relation between one variable and a constant: Penalty of Sign·X + Constant.
type Literal struct {
	X              engine.Term
	Sign, Constant int
	Penalty        Penalty
	Capped         bool
}

// Clause is an Or of literals on different variables, which may have any domains.
type Clause []Literal

// LongestClause bounds the literals of a clause, since a move goes through them all.
const LongestClause = 6

// Join returns the family of short clauses, if m can be part of it.
func (c Clause) Join(m engine.Member) (engine.Family, any) {
	if !accepts(m) || len(c) > LongestClause {
		return nil, nil
	}
	for i, l := range c {
		x, ok := engine.VariableOf(l.X)
		for _, earlier := range c[:i] {
			y, _ := engine.VariableOf(earlier.X)
			ok = ok && y.Node != x.Node
		}
		if !ok {
			return nil, nil
		}
	}
	return clausesFamily{}, c
}

type clausesFamily struct{}

func (clausesFamily) Fuse(members []engine.Member) (engine.Op, []engine.Term) {
	var slots engine.Slots
	op, numbers := &clausesOp{}, map[test]int32{}
	op.literals = engine.NewLists(len(members), func(add func(int32, literal)) {
		for i, m := range members {
			for _, l := range m.Shape.(Clause) {
				slot, offset := slots.Of(l.X)
				t := test{l.Sign, l.Constant + l.Sign*offset, l.Penalty.cappedIf(l.Capped || m.Capped)}
				number, known := numbers[t]
				if !known {
					number = int32(len(op.tests))
					numbers[t], op.tests = number, append(op.tests, t)
				}
				add(int32(i), literal{slot, number})
			}
		}
	})
	op.variables = len(slots.Args)
	op.uses = engine.NewLists(op.variables, func(add func(int32, occurrence)) {
		for i := range members {
			for _, l := range op.literals.Of(i) {
				add(l.slot, occurrence{int32(i), l.test})
			}
		}
	})
	op.weights = engine.NewWeights(&slots, members)
	return op, slots.Args
}

type clausesOp struct {
	variables int
	tests     []test
	literals  engine.Lists[literal]    // by clause
	uses      engine.Lists[occurrence] // by slot
	weights   *engine.Weights
}

// test is a literal without its variable.
type test struct {
	sign, constant int
	Penalty
}

func (t *test) degree(v int) int { return t.of(t.sign*v + t.constant) }

type (
	literal    struct{ slot, test int32 }
	occurrence struct{ clause, test int32 }
)

func (*clausesOp) Name() string { return "short clauses" }

func (op *clausesOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &clausesNode{clausesOp: *op, values: currentValues(s, in[:op.variables]), weight: make([]int, op.weights.Len())}
	for i := range n.weight {
		n.weight[i] = op.weights.Of(s, in, i)
	}
	return n
}

type clausesNode struct {
	clausesOp
	values []int
	weight []int // by clause
	ledger *engine.Ledger
}

// least returns the least degree among the literals of a clause, but for that of a slot.
func (n *clausesNode) least(clause int32, but int) int {
	degree := math.MaxInt
	for _, l := range n.literals.Of(int(clause)) {
		if int(l.slot) != but {
			degree = min(degree, n.tests[l.test].degree(n.values[l.slot]))
		}
	}
	return degree
}

func (n *clausesNode) Value(*engine.State) int {
	total := 0
	for clause, weight := range n.weight {
		total += weight * n.least(int32(clause), -1)
	}
	return total
}

func (n *clausesNode) Shift(s *engine.State, slot, old, now int) int {
	ledger := n.ledger
	if s.Probing() {
		ledger = nil
	}
	if slot < n.variables {
		s.Set(&n.values[slot], now)
		return n.scan(slot, old, now, ledger)
	}
	total := 0
	for _, clause := range n.weights.Users(slot) {
		extra := n.weights.Coef(clause) * (now - old)
		s.Set(&n.weight[clause], n.weight[clause]+extra)
		total += n.report(ledger, clause, extra*n.least(clause, -1))
	}
	return total
}

// scan adds up the change on each clause of a variable, and reports it to the ledger if there is one.
func (n *clausesNode) scan(slot, old, now int, ledger *engine.Ledger) int {
	total := 0
	for _, u := range n.uses.Of(slot) {
		t := &n.tests[u.test]
		if before, after := t.degree(old), t.degree(now); before != after {
			others := n.least(u.clause, slot)
			total += n.report(ledger, u.clause, n.weight[u.clause]*(min(others, after)-min(others, before)))
		}
	}
	return total
}

func (n *clausesNode) report(ledger *engine.Ledger, clause int32, change int) int {
	if ledger != nil && change != 0 {
		for _, l := range n.literals.Of(int(clause)) {
			ledger.Add(l.slot, change)
		}
	}
	return change
}

func (n *clausesNode) Delta(_ *engine.State, slot, old, now int) int {
	return n.scan(slot, old, now, nil)
}

// AddRow passes over the clauses that another literal satisfies, which most are.
func (n *clausesNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	for _, u := range n.uses.Of(slot) {
		t, others, weight := &n.tests[u.test], n.least(u.clause, slot), coef*n.weight[u.clause]
		for i := 0; others > 0 && i < len(row); i++ {
			row[i] += weight * min(others, t.degree(d.At(i)))
		}
	}
}

func (n *clausesNode) InputBlame(_ *engine.State, slot int) int {
	total := 0
	if slot < n.variables {
		for _, u := range n.uses.Of(slot) {
			total += n.weight[u.clause] * n.least(u.clause, -1)
		}
	}
	return total
}

func (n *clausesNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
