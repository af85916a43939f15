// Package translate builds the local-search model of a presolved problem, on the public builder.
package translate

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/flatzinc/internal/define"
	"github.com/lslua/lslua/flatzinc/internal/intset"
	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/flatzinc/internal/presolve"
	"github.com/lslua/lslua/ls"
)

// Translation is a model, with the means to carry solutions between it and the problem.
type Translation struct {
	Model *ls.Model
	// Moved is the number of the model's variables, and Defined that of the problem's which became expressions.
	Moved, Defined int

	plan      *define.Plan
	free      []presolve.Var
	exprs     []builder.Expr // by variable
	selectors map[int32]builder.Expr
}

type translator struct {
	*Translation
	p    *presolve.Problem
	m    *builder.Model
	line int

	built  []bool
	truths map[presolve.Lit]graded
	arrays map[uint64][]sharedArray
	loads  map[*presolve.Var]builder.Array
}

// New returns the translation of a problem that came from the model, or nil if it was stopped.
func New(source *parse.Model, p *presolve.Problem, stopped func() bool) (*Translation, error) {
	n := len(p.Domains)
	t := &translator{
		Translation: &Translation{plan: define.New(p), exprs: make([]builder.Expr, n), selectors: map[int32]builder.Expr{}},
		p:           p, built: make([]bool, n), truths: map[presolve.Lit]graded{}, arrays: map[uint64][]sharedArray{},
		loads: map[*presolve.Var]builder.Array{},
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
	case parse.Minimize:
		t.m.Minimize(t.expr(p.Objective))
	case parse.Maximize:
		t.m.Maximize(t.expr(p.Objective))
	}
	var err error
	if t.Model, err = t.m.Close(); err != nil {
		return nil, err
	}
	t.Moved = len(t.Model.Variables())
	return t.Translation, nil
}

// declare makes the search variables. An output array that is all free keeps its name, for scripts to find it by.
func (t *translator) declare(outputs []parse.Output) {
	add := func(name string, vars []presolve.Var) {
		domains := make([]ls.Domain, len(vars))
		for i, x := range vars {
			if i > 0 && slices.Equal(t.p.Domains[x], t.p.Domains[vars[i-1]]) {
				domains[i] = domains[i-1]
			} else {
				domains[i] = domainOf(t.p.Domains[x])
			}
		}
		array := t.m.IntEach(name, domains)
		for i, x := range vars {
			t.exprs[x], t.built[x] = array.At(i), true
		}
		t.free = append(t.free, vars...)
	}
	undeclared := func(x presolve.Var) bool { return !t.built[x] && t.plan.Definitions[x].How == define.Free }
	for _, out := range outputs {
		vars := make([]presolve.Var, len(out.Vars))
		for i, x := range out.Vars {
			vars[i] = t.p.Of[x]
		}
		distinct := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(vars))), func(x presolve.Var) bool {
			return !undeclared(x) || t.p.Fixed(x)
		})
		if len(vars) > 0 && len(distinct) == len(vars) {
			add(out.Name, vars)
		}
	}
	if rest := slices.DeleteFunc(slices.Clone(t.plan.Order), func(x presolve.Var) bool { return !undeclared(x) }); len(rest) > 0 {
		slices.Sort(rest)
		add("other variables", rest)
	}
	for _, x := range t.free {
		if d := t.p.Domains[x]; len(d) > 1 && d.Size() > longestList {
			t.m.Require(t.member(t.exprs[x], d))
		}
	}
	if len(t.plan.Selectors) > 0 {
		domains := make([]ls.Domain, len(t.plan.Selectors))
		for k, i := range t.plan.Selectors {
			domains[k] = ls.Range(0, len(t.p.Constraints[i].Vars)-1)
		}
		array := t.m.IntEach("which is true", domains)
		for k, i := range t.plan.Selectors {
			t.selectors[i] = array.At(k)
		}
	}
}

// longestList is the size up to which a set with holes is listed value by value.
const longestList = 1 << 16

// domainOf returns a set as a domain, or its hull if it is too long to list.
func domainOf(s intset.Set) ls.Domain {
	if len(s) == 1 || s.Size() > longestList {
		return ls.Range(s.Min(), s.Max())
	}
	return ls.Values(slices.Collect(s.Values())...)
}

// Values returns the value of each of the problem's variables in a feasible solution of the model.
func (t *Translation) Values(solution *ls.Solution) []int {
	values := make([]int, len(t.exprs))
	for _, x := range t.free {
		values[x], _ = solution.Value(t.exprs[x])
	}
	for i, selector := range t.selectors {
		at, _ := solution.Value(selector)
		values[t.plan.Problem.Constraints[i].Vars[at]] = 1
	}
	t.plan.Complete(values)
	return values
}

// Start returns the whole or partial solution of the model that the hints suggest. It passes over those that
// speak of a defined variable, or of a value outside a domain.
func (t *Translation) Start(hints []parse.Hint) *ls.Solution {
	solution := t.Model.NewSolution()
	for _, hint := range hints {
		switch d := t.plan.Definitions[hint.Var]; {
		case d.How == define.Free && !t.plan.Problem.Fixed(hint.Var):
			_ = solution.Set(t.exprs[hint.Var], hint.Value)
		case d.How == define.Selected && hint.Value == 1:
			_ = solution.Set(t.selectors[d.By[0]], d.At)
		}
	}
	return solution
}
