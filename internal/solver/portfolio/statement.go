package portfolio

import (
	"slices"
	"sync"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair"
	"github.com/lslua/lslua/ls"
)

// statement is the normal form of a model, with the pins and parameters of the time. It is flattened once,
// by the first walk that needs that.
type statement struct {
	problem.Model
	form *normal.Form // that the model is of
	once sync.Once
	flat *problem.Flat // nil if the model is too large
	// variables has the term of each leaf of flat.
	variables []ls.Term
	// constraints is the statement without its goals, or nil if it has none.
	constraints *statement
}

func newStatement(m *ls.Model, form *normal.Form) *statement {
	inspector := structure.Inspect(m)
	s := &statement{Model: problem.Model{Required: []ls.Term{inspector.Strict()}, Fixed: map[int32]int{}}, form: form}
	for _, g := range m.Goals() {
		s.Losses = append(s.Losses, g.Loss())
	}
	for index := range inspector.Len() {
		if x := inspector.Var(index); !x.Movable() && x.Domain().Size() > 1 {
			s.Fixed[int32(index)] = x.Value()
		}
	}
	if len(s.Losses) > 0 {
		s.constraints = &statement{Model: problem.Model{Required: slices.Clone(s.Required), Fixed: s.Fixed}, form: form}
	}
	return s
}

// flatten returns the flat problem, or nil. The model may be any clone.
func (s *statement) flatten(m *ls.Model, interrupted func() bool) *problem.Flat {
	s.once.Do(func() {
		s.Required = append(s.Required, s.form.Implied()...)
		flat, err := problem.Flatten(s.Model, repair.MostOperands, interrupted)
		if err != nil {
			return // local search goes on without repair
		}
		inspector := structure.Inspect(m)
		for _, leaf := range flat.Leaves {
			s.variables = append(s.variables, inspector.Var(int(leaf.Index)).Term())
		}
		s.flat = flat
	})
	return s.flat
}

// Assign implements [Link].
func (s *statement) Assign(m *ls.Model, values []int) {
	var vars []*ls.Var
	var taken []int
	for i, leaf := range s.flat.Leaves {
		if x := m.Var(s.variables[i]); x.Movable() {
			vars, taken = append(vars, x), append(taken, values[leaf.Var])
		}
	}
	m.Assign(vars, taken)
}

// Hints implements [Link].
func (s *statement) Hints(solution *ls.Solution) []problem.Hint {
	hints := make([]problem.Hint, 0, len(s.variables))
	for i, leaf := range s.flat.Leaves {
		if v, known := solution.Value(s.variables[i]); known {
			hints = append(hints, problem.Hint{Var: leaf.Var, Value: v})
		}
	}
	return hints
}

// Conflict is a set of a model's constraints, pins and domains that cannot hold together.
// Variables go by their index, in rising order.
type Conflict struct {
	Constraints   []engine.Part
	Pins, Domains []int
}

// conflict returns a small conflict among the constraints as the user wrote them, where the refutation took the given work.
func (s *statement) conflict(work int, interrupted func() bool) Conflict {
	stated := s.form.Stated()
	parts := []engine.Part{{Term: stated}}
	if problem.IsConjunction(stated) {
		parts = engine.LeafParts(stated, problem.IsConjunction)
	}
	apart := problem.Model{Fixed: s.Fixed}
	for _, part := range parts {
		apart.Required = append(apart.Required, part.Term)
	}
	small := repair.Shrink(apart, s.form.Refutable, work, interrupted)
	var c Conflict
	var terms []ls.Term
	for _, i := range small.Required {
		c.Constraints, terms = append(c.Constraints, parts[i]), append(terms, parts[i].Term)
	}
	for _, index := range small.Fixed {
		c.Pins = append(c.Pins, int(index))
	}
	if small.Cyclic && !slices.ContainsFunc(terms, func(t ls.Term) bool { return !isDifference(t) }) {
		return c
	}
	c.Domains = slices.DeleteFunc(engine.Leaves(terms), func(index int) bool {
		_, pinned := slices.BinarySearch(c.Pins, index)
		return pinned
	})
	return c
}

// isDifference reports whether a constraint compares two variables, each plus a constant.
func isDifference(c ls.Term) bool {
	f, ok := problem.Demand(c).(problem.Linear[ls.Term])
	if !ok {
		return false
	}
	_, _, isPair := engine.Linear(engine.Sum(engine.Expression, f.Vars, f.Coefs, nil)).Pair()
	return isPair
}
