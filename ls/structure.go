package ls

import (
	"fmt"

	"github.com/lslua/lslua/ls/internal/core"
)

// Recheck computes the required constraints and the goals from scratch, and returns an error that names
// the first object whose incremental updates have gone wrong.
func (m *Model) Recheck() error {
	if wrong, kept, want := m.state.Recheck(append([]*core.Root{m.strict}, m.goals...)...); wrong != "" {
		return fmt.Errorf("%s keeps the value %d where a recomputation gives %d; run with Model.Check (--check) to find the move at fault",
			wrong, kept, want)
	}
	return nil
}

// Inspector shows a generic search what a model is made of. Variables go by their [Var.Index].
type Inspector struct {
	model  *Model
	tracer *core.Tracer
}

// Inspect returns an inspector for m.
func (m *Model) Inspect() Inspector { return Inspector{m, core.NewTracer(m.state, m.rng)} }

// Cloner returns a function that makes clones of the model as it is now. That function is safe for concurrent use,
// and the model may move on meanwhile. With blank set, each movable variable of a clone has its least value,
// so that nothing depends on where an earlier search left the model.
func (in Inspector) Cloner(blank bool) func() *Model {
	m := in.model
	still := &Model{description: m.description, state: m.state.Clone(false)}
	if still.Fail(m.Err()); blank {
		still.state.Blank()
	}
	return still.Clone
}

// Pattern is what a constraint demands, where that is something a search can keep true by construction.
// At most one of its fields is set: Counts of values, a Circuit, two lists that are each other's Inverse,
// a fixed Distance between two variables, or an Equation; or, for an expression, the list whose Distinct values it counts.
type Pattern = core.Pattern

// Pattern returns the pattern of a constraint, whatever its weights.
func (Inspector) Pattern(c Source) Pattern { return core.PatternOf(c.Term()) }

// Strict returns the required constraints without their dynamic and zero weights. Its degree is [Model.Violations].
func (in Inspector) Strict() Term { return core.Strict(in.model.description.Required) }

// Summands opens the nested sums at the top of an object, and leaves out their constant.
// For a constraint, those are its conjunctions and constant weights.
func (Inspector) Summands(o Source) (terms []Term, coefs []int) {
	for _, part := range core.Summands(o.Term()) {
		terms, coefs = append(terms, part.Term), append(coefs, part.Coef)
	}
	return terms, coefs
}

// Scope returns the variables of an object without compiling it. It takes the number of terms that it visits
// from the budget, and gives up when that runs out.
func (Inspector) Scope(o Source, budget *int) (vars []int, ok bool) {
	return core.Scope(o.Term(), budget)
}

// Size returns the number of the model's variables and compiled objects, and a share for the links between them.
// The memory of a clone is about proportional to it.
func (in Inspector) Size() int { return in.model.state.Size() }

// HasCustom reports whether the model has an object that calls a user's code.
func (in Inspector) HasCustom() bool { return in.model.state.HasCustom() }

// Len returns the number of declared variables and parameters.
func (in Inspector) Len() int { return len(in.model.vars) }

// Var returns the variable with an index.
func (in Inspector) Var(index int) *Var { return &in.model.vars[index] }

// Culprit returns a random movable variable that has a part in a constraint's violation, an objective's cost
// or an expression's value, or nil if it finds none. It follows one path down from o, so unlike blame it costs
// neither memory nor time in moves.
func (in Inspector) Culprit(o Differentiable) *Var {
	return in.model.varAt(in.tracer.Culprit(o.root(), -core.Bit(core.KindOf(o.Term()) != core.Expression)))
}

// Effort returns a measure of the work in a probe that changes x, and whether AssignDeltas does without probes.
func (in Inspector) Effort(o Differentiable, x *Var) (work int, quickRows bool) {
	if !in.model.owns(x) || !x.Movable() {
		return 0, true
	}
	return o.root().Effort(x.id, x.domain.At((x.domain.Index(x.Value())+1)%x.domain.Size()))
}

// Follow makes each of the variables follow an expression, which must not depend on it or on a later one.
// The function that it returns extends a move by the changes that this takes, as far as domains and pins allow.
// Given an empty move, it brings all the variables into step.
func (in Inspector) Follow(followers []*Var, exprs []Term) func(vars []*Var, values []int) ([]*Var, []int) {
	m := in.model
	sources, err := m.state.Inputs(exprs)
	if err == nil && len(followers) != len(exprs) {
		err = fmt.Errorf("%d variables are to follow %d expressions; give one for each", len(followers), len(exprs))
	}
	m.Fail(err)
	var ids []int32
	for _, x := range followers {
		if m.owns(x) && !x.block.Parameter {
			ids = append(ids, x.id)
		}
	}
	if err != nil || len(ids) < len(followers) {
		ids, sources = nil, nil
	}
	f := core.NewFollowers(m.state, ids, sources)
	return func(vars []*Var, values []int) ([]*Var, []int) {
		if m.stage(vars, values) {
			f.Complete(m.ids, values, len(vars) == 0, func(id int32, v int) { vars, values = append(vars, &m.vars[id]), append(values, v) })
		}
		return vars, values
	}
}
