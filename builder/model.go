package builder

import (
	"github.com/lslua/lslua/internal/bindings"
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Model is a model under construction.
type Model struct {
	hidden
	space    ls.Space
	required *System
	goals    []ls.Goal
	closed   *ls.Model
	err      error

	locate     func() string
	firstIndex int
	places     map[callers]string
	tables     tables
}

// Option configures [New].
type Option func(*Model)

// ForScript is for bindings to other languages. Mistakes and posted constraints get their place from locate
// rather than from the Go stack, and the names of variables count their indexes from firstIndex.
func ForScript(locate func() string, firstIndex int) Option {
	return func(m *Model) { m.locate, m.firstIndex = locate, firstIndex }
}

// New returns an empty model.
func New(options ...Option) *Model {
	m := &Model{}
	m.hidden = bindings.NewHandle(services{m})
	for _, option := range options {
		option(m)
	}
	m.required = m.System()
	return m
}

// Require adds constraints that a feasible solution must satisfy, and returns the system of all such.
func (m *Model) Require(constraints ...Condition) *System {
	return m.required.Post(constraints...)
}

// Minimize adds an objective, a constraint or an expression whose value should be low.
// It counts only where the goals added before it are equal.
func (m *Model) Minimize(objective Operand) Goal { return m.addGoal(objective, false) }

// Maximize is [Model.Minimize] for a value that should be high.
func (m *Model) Maximize(objective Operand) Goal { return m.addGoal(objective, true) }

func (m *Model) addGoal(objective Operand, maximize bool) Goal {
	if !m.open("add a goal") {
		return Goal{}
	}
	m.goals = append(m.goals, ls.Goal{Objective: m.objective(objective), Maximize: maximize})
	return Goal{m, len(m.goals) - 1}
}

// Goal is one level of a model's objective.
type Goal struct {
	m     *Model
	level int
}

// Decimals says that the goal's value counts units of 10^-n, so that reports place the decimal point.
func (g Goal) Decimals(n int) Goal {
	switch {
	case g.m == nil || !g.m.open("change a goal"):
	case n < 0 || n > mostDecimals:
		g.m.failf("a goal cannot have %d decimals; give 0 to %d", n, mostDecimals)
	default:
		g.m.goals[g.level].Decimals = n
	}
	return g
}

// Close compiles the model, or returns its first mistake. Afterwards variables, required constraints and goals
// are fixed, but new expressions, constraints and objectives can still be described and bound to the model.
func (m *Model) Close() (*ls.Model, error) {
	required := m.required.Term()
	if m.err == nil && m.closed == nil {
		closed, err := ls.Compile(ls.Description{Space: &m.space, Required: required, Goals: m.goals})
		m.closed = closed
		if err == nil {
			err = closed.Err()
		}
		m.fail(err)
	}
	if m.err != nil {
		return nil, m.err
	}
	return m.closed, nil
}

// Err returns the first mistake so far. One that is made after Close also stops any search on the closed model.
func (m *Model) Err() error { return m.err }

func (m *Model) open(action string) bool {
	if m.closed != nil {
		m.failf("cannot %s: the model is closed; move this before Close", action)
	}
	return m.closed == nil
}

func (m *Model) engineSpace() *engine.Space { return (*engine.Space)(&m.space) }
