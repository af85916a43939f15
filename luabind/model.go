package luabind

import (
	"errors"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/bindings"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/ls"
)

// model is a builder, and once that is closed the compiled model too.
type model struct {
	s       *state
	self    lua.LValue
	builder *builder.Model
	closed  *ls.Model
	// failure is an error in the function of one of its constraints or objectives. The engine then holds
	// values that were never computed, so the model answers no more. Clones for other threads share it.
	failure *failure

	// The Lua values made so far, so that no call makes one twice.
	exprs     map[ls.Term]lua.LValue
	vars      []*lua.LUserData
	blank     []wrappedVar
	systems   map[*builder.System]lua.LValue
	domains   map[ls.Domain]lua.LValue
	named     map[string]lua.LValue
	variables lua.LValue
	goals     lua.LValue

	walk *walk
	// counted tells that the script counts its own steps. The fields below serve a bare loop, which does not.
	counted bool
	asked   bool
	unasked int
	// unrecorded tells of moves that no walk has seen, and solved that a bare loop has nothing left to find.
	unrecorded, solved bool
	searched, checked  bool
}

func (s *state) newModel(b *builder.Model) *model {
	m := &model{
		s: s, builder: b, failure: &failure{}, exprs: map[ls.Term]lua.LValue{},
		systems: map[*builder.System]lua.LValue{}, domains: map[ls.Domain]lua.LValue{}, named: map[string]lua.LValue{},
	}
	m.self = s.wrap(modelKind, m)
	return m
}

// attach makes a model that was closed elsewhere the state's own.
func (s *state) attach(closed *ls.Model) *model {
	s.model = s.newModel(builder.New(builder.ForScript(s.place, 1)))
	bindings.Of(s.model.builder).Attach(closed)
	s.model.setClosed(closed)
	return s.model
}

// adopt returns the Lua value of a description from the model that m is a clone of.
func (m *model) adopt(described any) lua.LValue {
	switch d := bindings.Of(m.builder).Adopt(described).(type) {
	case *builder.Model:
		return m.self
	case builder.Expr:
		return m.unique(d)
	default:
		return m.wrap(d)
	}
}

// makeModel is ls.model.
func (c call) makeModel() int {
	s := c.s
	s.looked = true
	if s.run == nil || s.run.inSearchFunction() {
		return c.give(s.model.self)
	}
	s.unclosed = s.newModel(builder.New(builder.ForScript(s.place, 1)))
	return c.give(s.unclosed.self)
}

func (m *model) close() error {
	s := m.s
	if err := s.params.misspelt(s.host); err != nil {
		s.run.refusal = err
		return err
	}
	closed, err := m.builder.Close()
	if failed := m.failure.err(); failed != nil {
		return failed
	}
	if err != nil {
		return bindings.Of(m.builder).TakeErr()
	}
	m.setClosed(closed)
	if !s.run.inSearchFunction() {
		s.model = m
	}
	if m.checked {
		closed.Check()
	}
	if s.unclosed == m {
		s.unclosed = nil
	}
	closed.Seed(s.host.Seed)
	if s.host.OnClose != nil {
		s.run.refusal = s.host.OnClose(closed)
	}
	s.run.allowBuilding()
	return errors.Join(s.run.refusal, closed.Err())
}

func (c call) close(m *model) {
	if m.closed != nil {
		return
	}
	c.s.caller = c.l
	err := m.close()
	if refusal := c.s.run.refusal; refusal != nil {
		c.stop(refusal)
	}
	c.raiseFailure(m)
	c.s.vm.Poll()
	c.check(err)
}

func (c call) ownModel() *model { return heldAt[*model](c, 1, modelKind) }

func (c call) closedModel() *model {
	m := c.ownModel()
	c.closed(m)
	c.s.questioned = m
	return m
}

var modelAnswers = []*method{
	native("close(): Model", func(c call) int {
		c.close(c.ownModel())
		return c.give(c.l.Get(1))
	}, "Compiles the model. From here on its objects answer, and its variables, requirements and goals are fixed."),
	native("required(): System", func(c call) int {
		m := c.ownModel()
		return c.give(m.wrap(m.builder.Require()))
	}, "The system of all required constraints."),
	native("violations(): integer", func(c call) int {
		m := c.closedModel()
		m.asked = true
		return c.giveInt(m.closed.Violations())
	}, "The degree of the required constraints without their dynamic and zero weights: 0 exactly when feasible."),
	native("goals(): Level[]", call.goals, "The objectives, the most important first."),
	native("goal_value(level?: integer): integer", func(c call) int {
		m, level := c.closedModel(), 1
		m.asked = true
		if len(m.closed.Goals()) == 0 {
			c.failf("the model has no goal; add one with m:minimize or m:maximize")
		} else if c.given(2) {
			level = c.integerIn(2, 1, len(m.closed.Goals()))
		}
		return c.giveInt(m.closed.GoalValue(level - 1))
	}, "The current value of a goal, by default the first."),
	native("variables(): Array", func(c call) int {
		m := c.closedModel()
		if m.variables == nil {
			m.variables = m.wrapVars(m.closed.Variables())
		}
		return c.give(m.variables)
	}, "All decision variables, in the order of their declaration."),
	native("named(name: string): any", func(c call) int {
		return c.give(c.named(c.closedModel(), c.text(2)))
	}, "The variable, array, matrix or lists that was declared under a name."),
	native("names(): string[]", func(c call) int {
		names := declaredNames(c.closedModel().closed)
		return c.give(c.list(len(names), func(i int) lua.LValue { return lua.LString(names[i]) }))
	}, "The names of all declarations."),
	native("assign(xs: Vars, values: integer[])", func(c call) int { return c.assign(c.closedModel(), 2) },
		"Gives each variable its value in one move."),
	native("randomize(xs?: Vars)", func(c call) int { return c.randomize(c.closedModel(), 2) },
		"Gives random values to the movable variables among `xs`, by default all."),
	native("permute(xs: Vars): boolean", func(c call) int { return c.permute(c.closedModel(), 2) },
		"Gives the variables random values that all differ, and tells whether there are such."),
	native("new_parameters(n: integer, domain: Domainlike): Array", func(c call) int {
		m := c.closedModel()
		vars, err := m.closed.NewParameters(c.integerIn(2, 0, longestList), c.domain(3))
		c.check(err)
		return c.give(m.wrapVars(vars))
	}, "Parameters for a search's own use, such as weights. Make them inside the search function."),
	native("seed(seed: integer)", func(c call) int {
		c.closedModel().closed.Seed(uint64(c.integer(2)))
		return 0
	}, "Restarts the random stream that breaks ties."),
	native("check()", func(c call) int {
		m := c.ownModel()
		m.checked = true
		if m.closed == nil {
			return 0
		}
		m.closed.Check()
		return c.moved(m)
	}, "Verifies every later move from scratch, and raises an error that names the first object that is wrong."),
	native("explain(solution?: Solutionlike, most?: integer): Explanation", call.explain,
		"What is violated, who is to blame, and what the goals consist of. It prints as text."),
}

func declaredNames(closed *ls.Model) []string {
	var names []string
	for _, d := range closed.Declarations() {
		names = append(names, d.Name)
	}
	return names
}

func (c call) named(m *model, name string) lua.LValue {
	if m.named[name] != nil {
		return m.named[name]
	}
	for _, d := range m.closed.Declarations() {
		if d.Name != name {
			continue
		}
		if m.closed.Lists(name) != nil {
			m.named[name] = m.wrap(bindings.Of(m.builder).Lists(name))
			return m.named[name]
		}
		switch vars := m.closed.Named(name); len(d.Shape) {
		case 0:
			m.named[name] = m.variable(vars[0])
		case 2:
			m.named[name] = m.wrap(m.arrayOf(vars).value.Reshape(d.Shape[0], d.Shape[1]))
		default:
			m.named[name] = m.wrapVars(vars)
		}
		return m.named[name]
	}
	hint := suggest.Hint(name, declaredNames(m.closed))
	if hint == "" {
		hint = "; m:names() lists what it has"
	}
	c.failf("the model has no variable %s%s", quote(name), hint)
	return nil
}

func (c call) goals() int {
	m := c.closedModel()
	if m.goals == nil {
		goals := m.closed.Goals()
		m.goals = c.list(len(goals), func(i int) lua.LValue {
			level := c.l.CreateTable(0, 5)
			level.RawSetString("objective", m.wrap(bindings.FromTerm[builder.Objective](m.builder, goals[i].Objective)))
			level.RawSetString("guide", m.wrap(bindings.FromTerm[builder.Objective](m.builder, goals[i].Guide())))
			level.RawSetString("loss", m.wrap(bindings.FromTerm[builder.Expr](m.builder, goals[i].Loss())))
			level.RawSetString("maximize", lua.LBool(goals[i].Maximize))
			level.RawSetString("decimals", c.number(goals[i].Decimals))
			return level
		})
	}
	return c.give(m.goals)
}
