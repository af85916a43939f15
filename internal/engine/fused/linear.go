package fused

import "github.com/lslua/lslua/internal/engine"

// Row is a linear relation over variables, such as a row of an integer program or a clause.
type Row struct {
	Form    engine.LinearForm
	Penalty Penalty
}

// Join returns the family of linear rows, if m can be part of it.
func (r Row) Join(m engine.Member) (engine.Family, any) {
	for _, t := range r.Form.Terms {
		if _, ok := engine.VariableOf(t); !ok {
			return nil, nil
		}
	}
	if !accepts(m) {
		return nil, nil
	}
	return linearFamily{}, r
}

type linearFamily struct{}

func (linearFamily) Fuse(members []engine.Member) (engine.Op, []engine.Term) {
	var slots engine.Slots
	op := &linearOp{rows: make([]linearRow, len(members))}
	op.slots = engine.NewLists(len(members), func(add func(int32, int32)) {
		for i, m := range members {
			for _, t := range m.Shape.(Row).Form.Terms {
				slot, _ := slots.Of(t)
				add(int32(i), slot)
			}
		}
	})
	op.variables = len(slots.Args)
	op.uses = engine.NewLists(op.variables, func(add func(int32, use)) {
		for i, m := range members {
			row := m.Shape.(Row)
			op.rows[i] = linearRow{diff: row.Form.Constant, Penalty: row.Penalty.cappedIf(m.Capped)}
			for k, slot := range op.slots.Of(i) {
				add(slot, use{row.Form.Coefs[k], int32(i)})
			}
		}
	})
	op.weights = engine.NewWeights(&slots, members)
	return op, slots.Args
}

type linearOp struct {
	variables int
	uses      engine.Lists[use]   // by slot
	slots     engine.Lists[int32] // by row
	rows      []linearRow         // with every variable at 0
	weights   *engine.Weights
}

type use struct {
	coef int
	row  int32
}

type linearRow struct {
	diff, weight int
	Penalty
}

func (*linearOp) Name() string { return "linear rows" }

func (op *linearOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &linearNode{linearOp: *op}
	n.rows = append([]linearRow(nil), op.rows...)
	for i := range n.rows {
		n.rows[i].weight = op.weights.Of(s, in, i)
	}
	for slot, x := range in[:op.variables] {
		for _, u := range op.uses.Of(slot) {
			n.rows[u.row].diff += u.coef * s.At(x)
		}
	}
	n.in = in
	return n
}

type linearNode struct {
	linearOp
	ledger *engine.Ledger
	in     []engine.Input
}

func (r *linearRow) cost() int { return r.weight * r.of(r.diff) }

func (n *linearNode) Value(*engine.State) int {
	total := 0
	for i := range n.rows {
		total += n.rows[i].cost()
	}
	return total
}

func (n *linearNode) Shift(s *engine.State, slot, old, now int) int {
	total, step := 0, now-old
	if slot >= n.variables {
		for _, i := range n.weights.Users(slot) {
			r, extra := &n.rows[i], n.weights.Coef(i)*step
			s.Set(&r.weight, r.weight+extra)
			total += n.report(s, i, extra*r.of(r.diff))
		}
		return total
	}
	for _, u := range n.uses.Of(slot) {
		r := &n.rows[u.row]
		before := r.of(r.diff)
		s.Set(&r.diff, r.diff+u.coef*step)
		total += n.report(s, u.row, r.weight*(r.of(r.diff)-before))
	}
	return total
}

// report passes a row's change in cost on to the blame of its variables, and returns it.
func (n *linearNode) report(s *engine.State, row int32, change int) int {
	if n.ledger != nil && !s.Probing() && change != 0 {
		n.ledger.AddEach(n.slots.Of(int(row)), change)
	}
	return change
}

func (n *linearNode) Delta(_ *engine.State, slot, old, now int) int {
	total, step, rows := 0, now-old, n.rows
	for _, u := range n.uses.Of(slot) {
		r := &rows[u.row]
		total += r.weight * (r.of(r.diff+u.coef*step) - r.of(r.diff))
	}
	return total
}

func (n *linearNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	old := s.At(n.in[slot])
	if len(row) == 2 {
		other := engine.Bit(old == d.Min())
		row[other] += coef * n.Delta(s, slot, old, d.At(other))
		return
	}
	for _, u := range n.uses.Of(slot) {
		r := n.rows[u.row]
		rest, weight := r.diff-u.coef*old, coef*r.weight
		for i := range row {
			row[i] += weight * r.of(rest+u.coef*d.At(i))
		}
	}
}

func (n *linearNode) InputBlame(_ *engine.State, slot int) int {
	total := 0
	if slot < n.variables {
		for _, u := range n.uses.Of(slot) {
			total += n.rows[u.row].cost()
		}
	}
	return total
}

func (n *linearNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
