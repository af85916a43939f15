package ls

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Model is a compiled description together with one assignment to its variables.
type Model struct {
	compiled
	description Description
	state       *engine.State
	vars        []Var
	params      map[int32]*Var // those of NewParameters
	decisions   []*Var
	required    *system
	strict      *engine.Root
	goals       []*engine.Root
	source      *rand.PCG
	rng         *rand.Rand

	// Working room, so that deltas, moves and selectors allocate nothing.
	ids, picks []int32
	row        []int
	ties       []tie
}

// compiled shows the solver what a model is made of.
type compiled = engine.Private[*engine.Compiled[Model, Var, Differentiable, Goal]]

// Compile returns the model of a description, with each variable at its least value and the seed 1.
// Most programs get here through package builder. A large model compiles its objects when they are first asked about.
func Compile(d Description) (*Model, error) {
	if d.Space == nil {
		d.Space = &Space{}
	}
	if engine.KindOf(d.Required) != engine.Constraint {
		d.Required = engine.Sum(engine.Constraint, []Term{d.Required}, nil, nil)
	}
	d.Goals = slices.Clone(d.Goals)
	for i, g := range d.Goals {
		d.Goals[i].Objective = engine.AsObjective(g.Objective)
	}
	m := newModel(d, engine.NewState(d.Space.inner(), false))
	if m.canWait() {
		m.state.Defer(m.mustCompile)
		return m, nil
	}
	if err := m.compileDescription(); err != nil {
		return nil, err
	}
	return m, nil
}

// canWait reports whether compiling cannot fail, and is dear enough to put off. Solve may never need it.
func (m *Model) canWait() bool {
	const fewestNested = 1 << 14 // arguments below those of the required constraints and goals themselves
	nested := 0
	for _, t := range m.description.roots() {
		if !m.state.CompilesSafely(t) {
			return false
		}
		nested += engine.TreeSize(t) - len(engine.Args(t))
	}
	return nested >= fewestNested
}

func (d Description) roots() []Term {
	terms := []Term{d.Required, engine.Strict(d.Required)}
	for _, g := range d.Goals {
		terms = append(terms, engine.Value(g.Objective))
	}
	return terms
}

// newModel returns a model that has compiled nothing.
func newModel(d Description, state *engine.State) *Model {
	m := &Model{description: d, state: state, vars: make([]Var, len(state.Values())), source: &rand.PCG{}}
	m.compiled = engine.NewPrivate(&engine.Compiled[Model, Var, Differentiable, Goal]{
		State: state, Vars: m.vars, Over: d.recompile, Restate: restate, RootOf: Differentiable.root,
	})
	m.rng = rand.New(m.source)
	m.Seed(1)
	for _, b := range engine.Blocks(d.Space.inner()) {
		m.adopt(b, m.vars[b.First:])
	}
	m.required = &system{object: object{model: m, term: d.Required}}
	return m
}

func (m *Model) compileDescription() error {
	roots, err := m.state.Roots(m.description.roots()...)
	if err == nil {
		m.required.cost, m.required.plain, m.strict, m.goals = roots[0], roots[1], roots[1], roots[2:]
	}
	return err
}

func (m *Model) mustCompile() {
	if err := m.compileDescription(); err != nil {
		panic("ls: a description that was known to be sound did not compile: " + err.Error())
	}
}

func restate(state *engine.State, required Term, goals []Goal) *Model {
	m := newModel(Description{(*Space)(state.Space()), required, goals}, state)
	state.Defer(m.mustCompile)
	return m
}

func (m *Model) adopt(b *engine.Block, vars []Var) {
	for i := range b.Len {
		vars[i] = Var{model: m, block: b, domain: b.Domain(i), id: int32(b.First + i)}
	}
}

// Clone returns an independent model with the same description, values and pins, and the seed 1.
// Objects and variables of m are bound to it by passing them to its methods, such as [Model.Constraint].
func (m *Model) Clone() *Model { return m.clone(false) }

// CloneGeneral is [Model.Clone] without any fast path: no fused shapes, rows, tables or watching by value.
// It gives the same answers more slowly, which makes it a reference for tests and benchmarks.
func (m *Model) CloneGeneral() *Model { return m.clone(true) }

func (m *Model) clone(general bool) *Model {
	c := m.description.recompile(m.state.Clone(general))
	c.state.Fail(m.Err())
	return c
}

func (d Description) recompile(state *engine.State) *Model {
	m := newModel(d, state)
	m.mustCompile()
	return m
}

// Seed restarts the model's random stream, which breaks all ties.
func (m *Model) Seed(seed uint64) { m.source.Seed(seed, seed^0x9e3779b97f4a7c15) }

// Rand returns the model's random stream.
func (m *Model) Rand() *rand.Rand { return m.rng }

// Err returns the first misuse of the model, such as a value outside a domain, or a fault that [Model.Check] found.
// The searches of package heuristics stop on it and return it.
func (m *Model) Err() error { return m.state.Err() }

// Fail records an error for [Model.Err], unless there is one already.
func (m *Model) Fail(err error) { m.state.Fail(err) }

// Required returns the system of constraints that a feasible solution must satisfy.
func (m *Model) Required() System { return m.required }

// Violations returns the degree of the required constraints without their dynamic and zero weights.
// It is 0 exactly when the assignment is feasible.
func (m *Model) Violations() int {
	if m.strict == nil {
		m.state.Complete()
	}
	return m.strict.Value()
}

// Goals returns the objectives, the most important first. The caller must not change them.
func (m *Model) Goals() []Goal { return m.description.Goals }

// GoalValue returns the value of Goals()[level].
func (m *Model) GoalValue(level int) int {
	if m.strict == nil {
		m.state.Complete()
	}
	return m.goals[level].Value()
}

// Variables returns all decision variables in the order of their declaration. The caller must not change the list.
func (m *Model) Variables() []*Var {
	if m.decisions == nil {
		m.decisions = make([]*Var, 0, len(m.vars))
		for i := range m.vars {
			if x := &m.vars[i]; !x.block.Parameter {
				m.decisions = append(m.decisions, x)
			}
		}
	}
	return m.decisions
}

// Declarations returns the model's variables, arrays and parameters in order.
func (m *Model) Declarations() []Declaration {
	var list []Declaration
	for _, b := range engine.Blocks(m.description.Space.inner()) {
		list = append(list, declarationOf(b))
	}
	return list
}

// Named returns the variables or parameters declared under a name, row by row, and nil for an unknown name.
func (m *Model) Named(name string) []*Var {
	b := engine.BlockNamed(m.description.Space.inner(), name)
	if b == nil {
		return nil
	}
	return pointersTo(m.vars[b.First : b.First+b.Len])
}

func pointersTo(vars []Var) []*Var {
	list := make([]*Var, len(vars))
	for i := range vars {
		list[i] = &vars[i]
	}
	return list
}

// Var returns the variable or parameter that x describes, and nil if it describes anything else.
func (m *Model) Var(x Source) *Var {
	leaf, ok := engine.LeafOf(x.Term())
	switch {
	case !ok || leaf.Offset != 0 || !m.state.Owns(x.Term()):
		return nil
	case int(leaf.Node) < len(m.vars):
		return &m.vars[leaf.Node]
	}
	return m.params[leaf.Node]
}

// Vars returns the variables of an array or a matrix from package builder.
// If it holds anything else, Vars returns nil and [Model.Err] says why.
func (m *Model) Vars(array interface{ Terms() []Term }) []*Var {
	terms := array.Terms()
	vars := make([]*Var, len(terms))
	for i, t := range terms {
		if vars[i] = m.Var(t); vars[i] == nil {
			m.Fail(fmt.Errorf("element %d of the array is not a variable of this model; pass an array as it was declared, or part of one", i))
			return nil
		}
	}
	return vars
}

// NewParameters returns n parameters for a search's own use, such as weights of its own on the constraints.
// They start at their least value, and belong to this model alone: no clone or solution has them.
func (m *Model) NewParameters(n int, domain Domain) ([]*Var, error) {
	b, err := m.state.NewParameters(Declaration{Name: "parameter", Shape: []int{n}, Domains: []Domain{domain}}.inner())
	if err != nil {
		return nil, err
	}
	vars := make([]Var, n)
	m.adopt(b, vars)
	if m.params == nil {
		m.params = map[int32]*Var{}
	}
	for i := range vars {
		m.params[vars[i].id] = &vars[i]
	}
	return pointersTo(vars), nil
}

func (m *Model) varsAt(ids []int32) []*Var {
	vars := make([]*Var, len(ids))
	for i, id := range ids {
		vars[i] = &m.vars[id]
	}
	return vars
}
