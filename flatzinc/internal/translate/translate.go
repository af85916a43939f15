// Package translate builds the local-search model of a presolved problem, on the public builder.
package translate

import (
	"fmt"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/define"
	"github.com/lslua/lslua/ls"
)

// Var is a variable of the problem.
type Var = problem.Var

// Translation is a model, with the means to carry solutions between it and the problem.
type Translation struct {
	Problem *problem.Problem
	Model   *ls.Model
	// Moved is the number of the model's variables, and Defined that of the problem's which became expressions.
	Moved, Defined int

	plan      *define.Plan
	free      []Var
	exprs     []builder.Expr // by variable
	selectors map[int32]builder.Expr
}

type translator struct {
	*Translation
	p    *problem.Problem
	m    *builder.Model
	line int32

	built  []bool
	truths map[problem.Lit]graded
	arrays map[uint64][]sharedArray
	loads  sharedLoads // the last that were made
}

// New returns the translation of a problem that came from the model, or nil if it was stopped.
func New(source *parse.Model, p *problem.Problem, stopped func() bool) (*Translation, error) {
	n := len(p.Domains)
	t := &translator{
		Translation: &Translation{Problem: p, plan: define.New(p), exprs: make([]builder.Expr, n), selectors: map[int32]builder.Expr{}},
		p:           p, built: make([]bool, n), truths: map[problem.Lit]graded{}, arrays: map[uint64][]sharedArray{},
	}
	t.m = builder.New(builder.ForScript(func() string { return fmt.Sprintf("%s:%d", source.File, t.line) }, 0))
	t.declare(source.Outputs)
	for _, x := range t.plan.Order {
		if d := t.plan.Definitions[x]; stopped() {
			return nil, nil
		} else if d.How != define.Free {
			t.line = p.Constraints[d.By[0]].Line
			t.define(x, d)
			t.Defined++
		}
	}
	for i := range p.Constraints {
		if c := &p.Constraints[i]; stopped() {
			return nil, nil
		} else if !t.plan.Absorbed[i] {
			t.line = c.Line
			t.post(c)
		}
	}
	switch p.Goal {
	case problem.Minimize:
		t.m.Minimize(t.expr(p.Objective))
	case problem.Maximize:
		t.m.Maximize(t.expr(p.Objective))
	case problem.Satisfy:
	}
	var err error
	t.Model, err = t.m.Close()
	if err != nil {
		return nil, err
	}
	t.Moved = len(t.free) + len(t.selectors)
	return t.Translation, nil
}

// Values returns the value of each of the problem's variables in a feasible solution of the model.
func (t *Translation) Values(solution *ls.Solution) []int {
	values := make([]int, len(t.exprs))
	for _, x := range t.free {
		values[x], _ = solution.Value(t.exprs[x])
	}
	for i, selector := range t.selectors {
		at, _ := solution.Value(selector)
		values[t.Problem.Constraints[i].Vars[at]] = 1
	}
	t.plan.Complete(values)
	return values
}

// Start returns the whole or partial solution of the model that the hints suggest. It passes over those that
// speak of a defined variable, or of a value outside a domain.
func (t *Translation) Start(hints []problem.Hint) *ls.Solution {
	solution := t.Model.NewSolution()
	if t.Moved == 0 {
		return solution
	}
	for _, hint := range hints {
		switch d := t.plan.Definitions[hint.Var]; {
		case d.How == define.Free && !t.Problem.Fixed(hint.Var):
			_ = solution.Set(t.exprs[hint.Var], hint.Value)
		case d.How == define.Selected && hint.Value == 1:
			_ = solution.Set(t.selectors[d.By[0]], d.At)
		}
	}
	return solution
}

// Assign gives a clone of the model the values that it has in a solution of the problem.
func (t *Translation) Assign(m *ls.Model, values []int) { m.Restore(t.Start(hintsOf(values))) }

// Hints returns [Translation.Values] as hints.
func (t *Translation) Hints(solution *ls.Solution) []problem.Hint { return hintsOf(t.Values(solution)) }

func hintsOf(values []int) []problem.Hint {
	hints := make([]problem.Hint, len(values))
	for x, v := range values {
		hints[x] = problem.Hint{Var: Var(x), Value: v}
	}
	return hints
}

// Empty returns a translation in which local search has nothing to move, and finds no solution.
func Empty(p *problem.Problem) (*Translation, error) {
	m := builder.New()
	m.Require(m.Const(0).Eq(1))
	model, err := m.Close()
	return &Translation{Problem: p, Model: model}, err
}
