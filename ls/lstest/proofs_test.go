package lstest

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// smallModel is a random model around one entry, with so many pins that all its assignments can be tried.
type smallModel struct {
	*Draw
	required []*spec
	goals    []*spec
	values   []int // of the pinned variables and the parameters, and a start for the others
	free     []int
}

func newSmallModel(entry Entry, seed uint64) *smallModel {
	const mostAssignments = 200
	m := &smallModel{Draw: newDraw(seed^nameHash(entry.Name), style(seed%uint64(styles)), 0)}
	m.companions, m.Size, m.depth = catalogue, m.Between(1, 5), 1
	m.variable()
	subject := m.plain(entry.Name, entry.Make(m.Draw))
	m.style = shared
	holds, number := m.asConstraint(subject), m.asExpression(subject)
	other := m.constraint()
	m.values = apply(m.domains, m.valueIn)
	reached := m.constant(m.worldAt(m.values).cost(number))
	uses := []func() []*spec{
		func() []*spec { return []*spec{holds} },
		func() []*spec { return []*spec{holds, other} },
		func() []*spec { return []*spec{m.not(holds)} },
		func() []*spec { return []*spec{m.or(holds, other)} },
		func() []*spec { return []*spec{m.relate(pick(m.Draw, eq, le, ge), number, reached)} },
		func() []*spec { return []*spec{m.constraintOver(subject)} },
	}
	m.required = uses[seed/uint64(styles)%uint64(len(uses))]()
	m.goals = []*spec{subject, m.variable()}[:m.IntN(3)]
	m.values = append(m.values, apply(m.domains[len(m.values):], m.valueIn)...)
	assignments := 1
	for _, i := range m.Perm(len(m.variables)) {
		leaf, _ := engine.LeafOf(m.variables[i].term)
		if size := leaf.Domain.Size(); assignments*size <= mostAssignments {
			assignments, m.free = assignments*size, append(m.free, int(leaf.Node))
		}
	}
	return m
}

// solutions tries all assignments by the plain computation.
func (m *smallModel) solutions() (all []*world) {
	var extend func(values, free []int)
	extend = func(values, free []int) {
		if len(free) == 0 {
			if w := m.worldAt(slices.Clone(values)); w.holding(m.required) == len(m.required) {
				all = append(all, w)
			}
			return
		}
		for v := range m.domains[free[0]].Values() {
			values[free[0]] = v
			extend(values, free[1:])
		}
	}
	extend(slices.Clone(m.values), m.free)
	return all
}

// Each object's form must leave exactly the solutions that its plain computation does: required, negated,
// under a connective, and with its degree as a number.
func TestFormsHaveTheSameSolutions(t *testing.T) {
	never := func() bool { return false }
	for _, entry := range catalogue {
		t.Run(entry.Name, func(t *testing.T) {
			for seed := range setting(t, "LSTEST_ROUNDS", 30) {
				m := newSmallModel(entry, seed)
				stated := problem.Model{Fixed: map[int32]int{}}
				for _, c := range m.required {
					stated.Required = append(stated.Required, engine.Strict(c.term))
				}
				for x, v := range m.values {
					if !slices.Contains(m.free, x) {
						stated.Fixed[int32(x)] = v
					}
				}
				flat, err := problem.Flatten(stated, repair.MostOperands, never)
				if err != nil {
					require.Greater(t, largestValue(m.specs), 1<<40, "only huge numbers may be refused: %v", err)
					continue
				}
				want := map[string]bool{}
				for _, w := range m.solutions() {
					want[fmt.Sprint(apply(flat.Leaves, func(l problem.Leaf) int { return w.values[l.Index] }))] = true
				}
				require.Equal(t, want, everySolution(flat), "seed %d: %v", seed, m.required)
			}
		})
	}
}

func largestValue(specs []*spec) int {
	return slices.Max(apply(specs, func(s *spec) int { return engine.BoundsOf(s.term).Size() }))
}

func everySolution(flat *problem.Flat) map[string]bool {
	found := map[string]bool{}
	if flat.Refuted {
		return found
	}
	vars := apply(flat.Leaves, func(l problem.Leaf) problem.Var { return l.Var })
	for searcher := repair.New(flat.Problem, 1, func() bool { return false }); !searcher.Refuted(); {
		if searcher.Spent() || searcher.Work() > 1<<23 {
			return map[string]bool{fmt.Sprint("gave up: ", searcher.Err(), len(found)): true}
		}
		if all, _ := searcher.Step(); all != nil {
			values := apply(vars, func(x problem.Var) int { return all[x] })
			found[fmt.Sprint(values)] = true
			searcher.Exclude(vars, values)
		}
	}
	return found
}

func TestProofsAgreeWithTryingAllAssignments(t *testing.T) {
	reasons := map[heuristics.StopReason]int{}
	for k, entry := range catalogue {
		for round := range setting(t, "LSTEST_ROUNDS", 3) {
			seed := 1000 + uint64(k) + 7*round
			m := newSmallModel(entry, seed)
			model := m.compile(t)
			result, err := heuristics.Solve(t.Context(), model, heuristics.Threads(1), heuristics.Iterations(50000))
			require.NoError(t, err)
			reasons[result.StopReason]++
			story := fmt.Sprintf("%s, seed %d: %s for %v", entry.Name, seed, result.StopReason, m.required)
			solutions := m.solutions()
			if result.StopReason == heuristics.StopInfeasible {
				require.Empty(t, solutions, story)
				m.checkConflict(t, result.Conflict, story)
			}
			if result.StopReason == heuristics.StopOptimal {
				losses := apply(solutions, func(w *world) []int { return apply(m.goals, w.value) })
				require.Equal(t, slices.MinFunc(losses, slices.Compare), result.Objectives, story)
			}
		}
	}
	undecided := reasons[heuristics.StopIterations]
	require.Greater(t, min(reasons[heuristics.StopOptimal], reasons[heuristics.StopInfeasible]), 5*undecided+10, reasons)
}

func (m *smallModel) compile(t *testing.T) *ls.Model {
	d := ls.Description{Space: &m.space}
	labels := make([]ls.Label, len(m.required))
	for i := range labels {
		labels[i].Name = strconv.Itoa(i)
	}
	d.Required = constraint.System(termsOf(m.required), labels)
	for _, g := range m.goals {
		d.Goals = append(d.Goals, ls.Goal{Objective: g.term})
	}
	model, err := ls.Compile(d)
	require.NoError(t, err)
	for _, s := range slices.Concat(m.variables, m.parameters) {
		x := model.Var(s.term)
		x.Set(m.values[x.Index()])
		if x.Movable() && !slices.Contains(m.free, x.Index()) {
			require.NoError(t, x.Pin(x.Value()))
		}
	}
	return model
}

// checkConflict frees all but the conflict's pins, and looks in vain for values that satisfy its constraints.
func (m *smallModel) checkConflict(t *testing.T, c *heuristics.Conflict, story string) {
	var named []*spec
	for _, label := range c.Constraints {
		i, err := strconv.Atoi(label.Name[:1])
		require.NoError(t, err, story)
		named = append(named, m.required[i])
	}
	require.NotEmpty(t, named, story)
	for range 200 {
		values := apply(m.domains, m.valueIn)
		for _, x := range c.Pins {
			values[x.Index()] = m.values[x.Index()]
		}
		require.Less(t, m.worldAt(values).holding(named), len(named), story)
	}
}
