package ls

import (
	"fmt"

	"github.com/lslua/lslua/internal/inspect"
	"github.com/lslua/lslua/ls/internal/core"
)

// inspector shows Solve what a model is made of. Package heuristics/internal/structure describes its methods.
type inspector struct {
	model  *Model
	tracer *core.Tracer
}

func init() {
	inspect.Open = func(model any) any {
		m := model.(*Model)
		return inspector{m, core.NewTracer(m.state, m.rng)}
	}
}

func (in inspector) Recheck() error {
	m := in.model
	if wrong, kept, want := m.state.Recheck(append([]*core.Root{m.strict}, m.goals...)...); wrong != "" {
		return fmt.Errorf("%s keeps the value %d where a recomputation gives %d; run with Model.Check (--check) to find the move at fault",
			wrong, kept, want)
	}
	return nil
}

func (in inspector) Cloner(blank bool) func() *Model {
	m := in.model
	still := &Model{description: m.description, state: m.state.Clone(false)}
	if still.Fail(m.Err()); blank {
		still.state.Blank()
	}
	return still.Clone
}

func (inspector) Pattern(c Source) core.Pattern { return core.PatternOf(c.Term()) }

func (in inspector) Strict() Term { return core.Strict(in.model.description.Required) }

func (inspector) Summands(o Source) (terms []Term, coefs []int) {
	for _, part := range core.Summands(o.Term()) {
		terms, coefs = append(terms, part.Term), append(coefs, part.Coef)
	}
	return terms, coefs
}

func (inspector) Scope(o Source, budget *int) (vars []int, ok bool) {
	return core.Scope(o.Term(), budget)
}

func (in inspector) Size() int { return in.model.state.Size() }

func (in inspector) HasCustom() bool { return in.model.state.HasCustom() }

func (in inspector) Len() int { return len(in.model.vars) }

func (in inspector) Var(index int) *Var { return &in.model.vars[index] }

func (in inspector) Culprit(o Differentiable) *Var {
	return in.model.varAt(in.tracer.Culprit(o.root(), -core.Bit(core.KindOf(o.Term()) != core.Expression)))
}

func (in inspector) Effort(o Differentiable, x *Var) (work int, quickRows bool) {
	if !in.model.owns(x) || !x.Movable() {
		return 0, true
	}
	return o.root().Effort(x.id, x.domain.At((x.domain.Index(x.Value())+1)%x.domain.Size()))
}

func (in inspector) Follow(followers []*Var, exprs []Term) func(vars []*Var, values []int) ([]*Var, []int) {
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
