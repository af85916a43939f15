package structure

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/define"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// solution says that a constraint, which is an equation, is solved for one of its terms.
type solution struct {
	constraint, at int
	x              int // the variable that this term is
}

// equations is a model's equations as a flat problem, in which each expression is some function of its variables.
type equations struct {
	*problem.Problem
	analysis *analysis
	vars     map[int]problem.Var
	moved    []problem.Var
	origins  map[int32]int // of a flat equation, the constraint
	budget   int           // of steps for finding the variables of expressions
}

// solveEquations returns the equations that can each give a value to an unclaimed variable, in an order in which
// none depends on a later one. It takes only those with at most so many variables beside their other expressions.
// With one, that is how people write a definition.
func (a *analysis) solveEquations(mostBare int) []solution {
	const steps = 1 << 22
	e := equations{Problem: problem.New(), analysis: a, vars: map[int]problem.Var{}, origins: map[int32]int{}, budget: steps}
	for i, p := range a.patterns {
		if p.Equation == nil || a.kept[i] || len(p.Equation.Terms) < 2 {
			continue
		}
		bare := slices.DeleteFunc(slices.Clone(p.Equation.Terms), func(t ls.Term) bool { return a.model.Var(t) == nil })
		if len(bare) > 0 && len(bare) <= mostBare {
			e.add(i, *p.Equation, bare)
		}
	}
	if len(e.origins) == 0 {
		return nil
	}
	var solutions []solution
	plan := define.Equations(e.Problem, e.moved)
	for _, x := range plan.Order {
		if d := plan.Definitions[x]; d.How == define.Solved {
			i := e.origins[d.By[0]]
			if y := a.model.Var(a.patterns[i].Equation.Terms[d.At]); y != nil {
				solutions = append(solutions, solution{i, d.At, y.Index()})
			}
		}
	}
	return solutions
}

func (e *equations) add(constraint int, form engine.LinearForm, bare []ls.Term) {
	scopes := make([][]int, len(form.Terms))
	for k, t := range form.Terms {
		var ok bool
		scopes[k], ok = engine.Scope(t, &e.budget)
		if !ok {
			return
		}
	}
	flat := problem.Linear[problem.Var]{Coefs: form.Coefs, Comparison: problem.Equal, Bound: -form.Constant}
	for k, t := range form.Terms {
		flat.Vars = append(flat.Vars, e.operand(t, scopes[k]))
	}
	c := problem.Plain(flat)
	if len(bare) == 1 {
		c.Defines = flat.Vars[slices.Index(form.Terms, bare[0])]
	}
	e.origins[int32(len(e.Constraints))] = constraint
	e.Add(c)
}

func (e *equations) operand(t ls.Term, scope []int) problem.Var {
	if x := e.analysis.model.Var(t); x != nil {
		return e.variable(x.Index())
	}
	c := problem.NewConstraint(problem.Computed[int]{Vars: scope}, e.variable)
	c.Result = e.AddVariable(intset.Range(t.Bounds()))
	e.Add(c)
	return c.Result
}

func (e *equations) variable(index int) problem.Var {
	if _, known := e.vars[index]; !known {
		x := e.analysis.inspector.Var(index)
		domain := intset.Of(x.Value())
		if x.Movable() {
			domain = problem.SetOf(engine.Domain(x.Domain()))
		}
		e.vars[index] = e.AddVariable(domain)
		e.Introduced[e.vars[index]] = false
		if e.analysis.claimed[index] {
			e.moved = append(e.moved, e.vars[index])
		}
	}
	return e.vars[index]
}

func (a *analysis) claimFollowers(solutions []solution, claimed bool) {
	for _, s := range solutions {
		a.claimed[s.x] = claimed
	}
}

// follow makes a follower of each solved variable.
func (a *analysis) follow(solutions []solution) {
	for _, s := range solutions {
		form := a.patterns[s.constraint].Equation
		terms, coefs := slices.Clone(form.Terms), make([]int, len(form.Terms))
		for k, c := range form.Coefs {
			coefs[k] = -c * form.Coefs[s.at]
		}
		terms[s.at], coefs[s.at] = expr.Const(form.Constant), -form.Coefs[s.at]
		source := expr.WeightedSum(terms, coefs)
		if source.Err() != nil {
			continue
		}
		a.claimed[s.x], a.led[s.x] = true, true
		a.Followers = append(a.Followers, Follower{s.x, source})
		// Where the variable cannot take every value of the expression, the equation still constrains the others.
		a.kept[s.constraint] = problem.SetOf(engine.Domain(a.inspector.Var(s.x).Domain())).Covers(source.Bounds())
	}
}
