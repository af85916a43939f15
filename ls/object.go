package ls

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// object is every Differentiable. Its terms are compiled when first needed, and cost time in every move from then on.
type object struct {
	model *Model
	term  Term
	cost  *engine.Root
	plain *engine.Root // an objective's value, or a constraint's truth
	vars  []*Var
}

// Expr returns the expression that e describes: for a constraint its degree, for an objective its value.
// If e holds a mistake, the result is the constant 0 and [Model.Err] says why; so too for the other kinds of object.
func (m *Model) Expr(e Source) Expr {
	o := &object{model: m, term: engine.AsExpression(engine.Value(e.Term()))}
	o.root()
	return o
}

// Objective returns the objective that o describes, which may be a constraint or an expression.
func (m *Model) Objective(o Source) Objective {
	bound := &object{model: m, term: engine.AsObjective(o.Term())}
	bound.root()
	if value := engine.Value(bound.term); value.Err() != nil { // the value is compiled only if it is asked for
		m.Fail(value.Err())
	}
	return bound
}

// Constraint returns the constraint that c describes.
func (m *Model) Constraint(c Source) Constraint { return m.System(c) }

// System returns the constraint that c describes as a system. Its constraints are those that were posted to it,
// or the operands of an And; any other constraint is a system of one.
func (m *Model) System(c Source) System {
	t := c.Term()
	if t == m.required.term {
		return m.required
	}
	if t.Err() == nil && engine.KindOf(t) != engine.Constraint {
		t = engine.Failf("an expression or an objective stands where a constraint belongs; compare it to something, as with Eq or Le")
	}
	s := &system{object: object{model: m, term: t}}
	s.root()
	return s
}

func (m *Model) compile(t Term) *engine.Root {
	roots, err := m.state.Roots(t)
	if err != nil {
		m.Fail(err)
		return m.compile(Term{})
	}
	return roots[0]
}

func (o *object) root() *engine.Root {
	if o.cost == nil {
		o.cost = o.model.compile(o.term)
	}
	return o.cost
}

func (o *object) Term() Term      { return o.term }
func (o *object) Model() *Model   { return o.model }
func (o *object) Cost() int       { return o.root().Value() }
func (o *object) Violations() int { return o.root().Value() }

func (o *object) Value() int {
	if engine.KindOf(o.term) != engine.Objective {
		return o.Cost()
	}
	if o.plain == nil {
		o.plain = o.model.compile(engine.Value(o.term))
	}
	return o.plain.Value()
}

func (o *object) Holds() bool {
	if o.plain == nil {
		o.plain = o.model.compile(engine.Strict(o.term))
	}
	return o.plain.Value() == 0
}

func (o *object) Variables() []*Var {
	if o.vars == nil {
		o.vars = o.model.varsAt(o.root().Variables())
	}
	return o.vars
}

func (o *object) Blame(x *Var) int {
	if !o.model.owns(x) {
		return 0
	}
	return o.root().Blame(x.id)
}

func (o *object) AssignDelta(x *Var, v int) int {
	if !o.model.owns(x) || !x.Allows(v) {
		return Forbidden
	}
	return o.root().AssignDelta(x.id, v)
}

func (o *object) SwapDelta(x, y *Var) int {
	if !o.model.owns(x) || !o.model.owns(y) || !x.CanSwap(y) {
		return Forbidden
	}
	return o.root().SwapDelta(x.id, y.id)
}

func (o *object) MultiDelta(vars []*Var, values []int) int {
	if !o.model.stage(vars, values) {
		return Forbidden
	}
	return o.root().Probe(o.model.ids, values)
}

// longestRow is the size of the largest domain whose values are all tried.
const longestRow = 1 << 24

func resized(row []int, n int) []int { return slices.Grow(row[:0], n)[:n] }

func (o *object) AssignDeltas(x *Var, row []int) []int {
	if !o.model.owns(x) {
		return row[:0]
	}
	if x.domain.Size() > longestRow {
		o.model.Fail(fmt.Errorf("%s has %d values, too many for a row of deltas (at most %d); ask for single deltas",
			x.Name(), x.domain.Size(), longestRow))
		return row[:0]
	}
	row = resized(row, x.domain.Size())
	if !x.Pinned() {
		o.root().Row(x.id, x.domain, row)
		return row
	}
	for i := range row {
		row[i] = Forbidden
	}
	row[x.domain.Index(x.Value())] = 0
	return row
}

func (o *object) SwapDeltas(x *Var, partners []*Var, row []int) []int {
	m := o.model
	if !m.owns(x) {
		return row[:0]
	}
	row, m.ids = resized(row, len(partners)), slices.Grow(m.ids[:0], len(partners))[:len(partners)]
	ids, pins, domain, refused, parameters := m.ids, m.state.HasPins(), x.domain, false, x.block.Parameter
	for i, y := range partners {
		if y != nil && y.domain == domain && y.model == m && (!pins || !x.Pinned() && !y.Pinned()) {
			ids[i] = y.id
		} else if m.owns(y) && x.CanSwap(y) {
			ids[i], parameters = y.id, parameters || y.block.Parameter
		} else {
			ids[i], refused = x.id, true
		}
	}
	if parameters { // rows know only decision variables
		for i, y := range m.ids {
			row[i] = o.root().Probe([]int32{x.id, y}, []int{m.state.Value(y), x.Value()})
		}
	} else {
		o.root().SwapRow(x.id, m.ids, row)
	}
	for i := 0; refused && i < len(row); i++ {
		if m.ids[i] == x.id && partners[i] != x {
			row[i] = Forbidden
		}
	}
	return row
}
