// Package lower states a FlatZinc model in the solver's neutral form.
package lower

import (
	"errors"
	"strings"

	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/textfile"
)

// Problem returns the presolved problem of a model. It fails if the model's arithmetic could overflow.
func Problem(m *parse.Model, interrupted func() bool) (*problem.Problem, error) {
	l := &lowering{Problem: problem.New(), automata: map[automatonKey][]problem.Transition{}}
	for _, v := range m.Variables {
		l.Introduced[l.AddVariable(v.Domain)] = v.Introduced
	}
	l.Constraints = make([]problem.Constraint, 0, len(m.Constraints)+len(m.Constraints)/8)
	for i := range m.Constraints {
		if interrupted() {
			return nil, problem.ErrInterrupted
		}
		l.source = &m.Constraints[i]
		l.constraint()
	}
	l.solveItem(m)
	err := l.Presolve(interrupted)
	if overflow, ok := errors.AsType[problem.OverflowError](err); ok {
		return nil, textfile.Errorf(m.File, overflow.Line, "%v", overflow)
	}
	return l.Problem, err
}

// number returns the problem's variable for one of the model's, before presolve merges any.
func number(x parse.Var) problem.Var { return problem.Var(x) + 1 }

func numbers(vars []parse.Var) []problem.Var {
	list := make([]problem.Var, len(vars))
	for i, x := range vars {
		list[i] = number(x)
	}
	return list
}

// Vars returns the variables of a presolved problem that stand for some of the model's.
func Vars(p *problem.Problem, vars []parse.Var) []problem.Var {
	list := numbers(vars)
	for i, x := range list {
		list[i] = p.Of[x]
	}
	return list
}

// Values returns the values of the model's variables from those of the problem's.
func Values(m *parse.Model, p *problem.Problem, values []int) []int {
	own := make([]int, len(m.Variables))
	for x := range own {
		own[x] = values[p.Of[number(parse.Var(x))]]
	}
	return own
}

type lowering struct {
	*problem.Problem
	source   *parse.Constraint
	automata map[automatonKey][]problem.Transition
}

func (l *lowering) constraint() {
	name, args := l.source.Name, l.source.Args
	if form, negated := relation(name, args); form != nil {
		c := l.constraintOf(form)
		if negated {
			c.Negate()
		}
		l.Add(c)
	} else if form, result := function(name, args); form != nil {
		l.define(result, form)
	} else {
		l.global(name, args)
	}
}

func (l *lowering) constraintOf(form problem.Form[parse.Var]) problem.Constraint {
	c := problem.NewConstraint(form, number)
	c.Backward, c.Line = !l.source.Half, int32(l.source.Line)
	if l.source.Control != parse.None {
		c.Control.Var = number(l.source.Control)
	}
	if l.source.Defines != parse.None {
		c.Defines = number(l.source.Defines)
	}
	return c
}

func (l *lowering) require(form problem.Form[parse.Var]) { l.Add(l.constraintOf(form)) }

func (l *lowering) define(result parse.Var, form problem.Form[parse.Var]) {
	c := l.constraintOf(form)
	c.Result = number(result)
	l.Add(c)
}

var (
	goals   = [...]problem.Goal{parse.Satisfy: problem.Satisfy, parse.Minimize: problem.Minimize, parse.Maximize: problem.Maximize}
	choices = map[string]problem.Choice{
		"first_fail": problem.FewestValues, "most_constrained": problem.FewestValues, "dom_w_deg": problem.FewestValues,
		"anti_first_fail": problem.MostValues, "smallest": problem.LowestMin, "largest": problem.HighestMax,
	}
	branches = map[string]problem.Branch{
		"indomain_max": problem.Highest, "outdomain_min": problem.Highest, "indomain_reverse_split": problem.UpperHalf,
		"indomain_split": problem.LowerHalf, "indomain_interval": problem.LowerHalf,
		"indomain_median": problem.Middle, "indomain_middle": problem.Middle,
	}
)

// solveItem takes over the goal and the annotations. A choice or a branch that it does not know is the plain one.
func (l *lowering) solveItem(m *parse.Model) {
	l.Goal = goals[m.Goal]
	if m.Goal != parse.Satisfy {
		l.Objective = number(m.Objective)
	}
	for _, phase := range m.Search {
		branch := branches[phase.Branch]
		if strings.HasSuffix(phase.Branch, "random") {
			branch = problem.Random
		}
		l.Search = append(l.Search, problem.Phase{Vars: numbers(phase.Vars), Choice: choices[phase.Choice], Branch: branch})
	}
	for _, hint := range m.WarmStart {
		l.WarmStart = append(l.WarmStart, problem.Hint{Var: number(hint.Var), Value: hint.Value})
	}
}
