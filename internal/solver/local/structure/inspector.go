package structure

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Inspector shows what a model is made of. Variables go by their [ls.Var.Index].
type Inspector struct {
	model    *ls.Model
	compiled *engine.Compiled[ls.Model, ls.Var, ls.Differentiable, ls.Goal]
	tracer   *engine.Tracer
}

// Inspect returns an inspector for m.
func Inspect(m *ls.Model) Inspector {
	compiled := engine.Reveal(m)
	return Inspector{m, compiled, engine.NewTracer(compiled.State, m.Rand())}
}

// State returns the engine's state of the model.
func (in Inspector) State() *engine.State { return in.compiled.State }

// Root returns the engine's root of one of the model's objects.
func (in Inspector) Root(o ls.Differentiable) *engine.Root { return in.compiled.RootOf(o) }

// Len returns the number of declared variables and parameters.
func (in Inspector) Len() int { return len(in.compiled.Vars) }

// Var returns the variable with an index.
func (in Inspector) Var(index int) *ls.Var { return &in.compiled.Vars[index] }

// Size returns the number of the model's variables and compiled objects, and a share for the links between them.
// The memory of a clone is about proportional to it.
func (in Inspector) Size() int { return in.State().Size() }

// HasCustom reports whether the model has an object that calls a user's code.
func (in Inspector) HasCustom() bool { return in.State().HasCustom() }

// Strict returns the required constraints without their dynamic and zero weights. Its degree is [ls.Model.Violations].
func (in Inspector) Strict() ls.Term { return engine.Strict(in.model.Required().Term()) }

// scored returns the terms for the violations and for the value of each goal.
func (in Inspector) scored() []ls.Term {
	terms := []ls.Term{in.Strict()}
	for _, g := range in.model.Goals() {
		terms = append(terms, engine.Value(g.Objective))
	}
	return terms
}

// MostSize is a bound on Size that takes no compiling.
func (in Inspector) MostSize() int {
	if !in.State().Deferred() {
		return in.Size()
	}
	size := in.Len()
	for _, t := range in.scored() {
		size += 2 * engine.TreeSize(t)
	}
	return size
}

// Score returns the violations and then the value of each goal. Where it can, it leaves a model uncompiled.
func (in Inspector) Score() []int {
	terms := in.scored()
	values, computed := make([]int, len(terms)), in.State().Deferred()
	for i := 0; computed && i < len(terms); i++ {
		values[i], computed = in.State().Compute(terms[i])
	}
	if !computed {
		values[0] = in.model.Violations()
		for level := range values[1:] {
			values[1+level] = in.model.GoalValue(level)
		}
	}
	return values
}

// Recheck computes the Score from scratch. Its error names
// the first object whose incremental updates have gone wrong.
func (in Inspector) Recheck() (values []int, err error) {
	values = in.Score()
	if in.State().Deferred() {
		return values, nil
	}
	roots, err := in.State().Roots(in.scored()...)
	if err != nil {
		return values, err
	}
	if wrong, kept, want := in.State().Recheck(roots...); wrong != "" {
		err = fmt.Errorf("%s keeps the value %d where a recomputation gives %d; run with Model.Check (--check) to find the move at fault",
			wrong, kept, want)
	}
	return values, err
}

// Cloner returns a function that makes clones of the model as it is now. That function is safe for concurrent use,
// and the model may move on meanwhile.
func (in Inspector) Cloner() func() *ls.Model {
	state, err := in.State().Cloner(), in.model.Err()
	over := in.compiled.Over
	return func() *ls.Model {
		clone := over(state())
		clone.Fail(err)
		return clone
	}
}

// Culprit returns a random movable variable that has a part in a constraint's violation, an objective's cost
// or an expression's value, or nil if it finds none. It follows one path down from o, so unlike blame it costs
// neither memory nor time in moves.
func (in Inspector) Culprit(o ls.Differentiable) *ls.Var {
	direction := -engine.Bit(engine.KindOf(o.Term()) != engine.Expression)
	if id := in.tracer.Culprit(in.Root(o), direction); id >= 0 {
		return in.Var(int(id))
	}
	return nil
}

// Effort returns a measure of the work in a probe that changes x, and whether AssignDeltas does without probes.
func (in Inspector) Effort(o ls.Differentiable, x *ls.Var) (work int, quickRows bool) {
	if !x.Movable() {
		return 0, true
	}
	d := x.Domain()
	return in.Root(o).Effort(int32(x.Index()), d.At((d.Index(x.Value())+1)%d.Size()))
}

// Follow makes each of the variables follow an expression, which must not depend on it or on a later one.
// The function that it returns extends a move by the changes that this takes, as far as domains and pins allow.
// Given an empty move, it brings all the variables into step.
func (in Inspector) Follow(followers []*ls.Var, exprs []ls.Term) func(vars []*ls.Var, values []int) ([]*ls.Var, []int) {
	var ids []int32
	sources, err := in.State().Inputs(exprs)
	in.model.Fail(err)
	for _, x := range followers[:len(sources)] {
		ids = append(ids, int32(x.Index()))
	}
	f := engine.NewFollowers(in.State(), ids, sources)
	var moved []int32
	return func(vars []*ls.Var, values []int) ([]*ls.Var, []int) {
		moved = moved[:0]
		for i, x := range vars {
			if !x.Allows(values[i]) {
				return vars, values
			}
			moved = append(moved, int32(x.Index()))
		}
		f.Complete(moved, values, len(vars) == 0, func(id int32, v int) {
			vars, values = append(vars, in.Var(int(id))), append(values, v)
		})
		return vars, values
	}
}
