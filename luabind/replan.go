package luabind

import (
	"encoding/json"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

// A plan is a solution of any model, or a table in the shape of a solution file.

var replanMethods = []*method{
	native("adapt(plan: Solutionlike): Solution, Fit", func(c call) int {
		m := c.ownModel()
		c.close(m)
		adapted, fit := m.closed.Adapt(c.planAt(c.arg(2), c.l.Get(2)))
		table := c.l.NewTable()
		table.RawSetString("kept", c.number(fit.Kept))
		table.RawSetString("missing", c.number(fit.Missing))
		table.RawSetString("dropped", c.list(len(fit.Dropped), func(i int) lua.LValue { return lua.LString(fit.Dropped[i]) }))
		table.RawSetString("text", lua.LString(fit.String()))
		c.l.Push(m.wrapSolution(adapted))
		c.l.Push(table)
		return 2
	}, "Closes the model, and returns what still fits of an earlier plan, matched by name and key, and what was dropped."),
	native("changes(from: Solutionlike, to: Solutionlike): Change[]", func(c call) int {
		m := c.closedModel()
		changes := m.closed.Changes(c.planAt(c.arg(2), c.l.Get(2)), c.planAt(c.arg(3), c.l.Get(3)))
		return c.give(c.list(len(changes), func(i int) lua.LValue {
			table := c.l.CreateTable(0, 4)
			table.RawSetString("variable", m.variable(changes[i].Var))
			table.RawSetString("from", c.number(changes[i].From))
			table.RawSetString("to", c.number(changes[i].To))
			table.RawSetString("text", lua.LString(changes[i].String()))
			return table
		}))
	}, "The variables that have different values in two plans, of this model or of others."),
}

func changesMethod() *method {
	return native("changes(plan?: Solutionlike): Objective", func(c call) int {
		convert := c.converter()
		var plan *ls.Solution
		if c.given(2) {
			plan = c.planAt(c.arg(2), c.l.Get(2))
		}
		a, _ := asArray(c.l.Get(1))
		changes := a.value.Changes(plan)
		convert.takeMistake()
		return c.give(a.m.wrap(changes))
	}, "Counts the elements that differ from an earlier plan, among those that it has a value for. Without one it is 0.")
}

var holdsMethod = detached("holds(c: Constraint): boolean", func(c call) int {
	s := c.ownSolution()
	o := valueObject(c, wantConstraint)
	if o.kind != constraintKind && o.kind != systemKind {
		c.reject(c.arg(2), c.l.Get(2), wantConstraint)
	}
	holds := s.value.Holds(o.source)
	c.raiseFailure(o.m)
	return c.give(lua.LBool(holds))
}, "Whether the solution has all the variables of the constraint, and makes it true.")

func valueObject(c call, want string) *object {
	o, ok := held[*object](c.l.Get(2))
	if !ok {
		c.reject(c.arg(2), c.l.Get(2), want)
	}
	return o
}

// solutionValue is Solution:value.
func (c call) solutionValue() int {
	s := c.ownSolution()
	o := valueObject(c, "a variable, an expression, a constraint or an objective")
	v, known := s.value.Value(o.source)
	c.raiseFailure(o.m)
	if !known {
		return c.give(lua.LNil)
	}
	return c.give(c.number(v))
}

// fitted returns a plan as a solution of m, if it is of another model or has keys. For any other value it returns nil.
func (c call) fitted(p spot, v lua.LValue, m *model) *ls.Solution {
	if s, isSolution := held[*solution](v); isSolution && s.m != m {
		adapted, fit := m.closed.Adapt(s.value)
		if fit.Kept == 0 && fit.Missing > 0 {
			c.failf("%s belongs to another model, and none of its values fits this one; m:adapt says why", c.name(p))
		}
		return adapted
	}
	table, isTable := v.(*lua.LTable)
	if !isTable || !hasText(table, 0) {
		return nil
	}
	adapted, fit := m.closed.Adapt(c.planAt(p, v))
	if len(fit.Dropped) > 0 {
		c.failf("%s does not fit: %s; m:adapt keeps the part that does", c.name(p), fit.Dropped[0])
	}
	return adapted
}

// hasText reports whether a table of values by name has a string anywhere but among those names.
func hasText(table *lua.LTable, depth int) bool {
	const deepest = 2 // the cells of a matrix
	for key, v := table.Next(lua.LNil); key != lua.LNil; key, v = table.Next(key) {
		inner, nested := v.(*lua.LTable)
		if v.Type() == lua.LTString || depth > 0 && key.Type() == lua.LTString || nested && depth < deepest && hasText(inner, depth+1) {
			return true
		}
	}
	return false
}

func (c call) planAt(p spot, v lua.LValue) *ls.Solution {
	if s, isSolution := held[*solution](v); isSolution {
		return s.value
	}
	table := valueAt[*lua.LTable](c, p, v, "a solution, or a table of values by name")
	w := planWriter{call: c, whole: p}
	plan := &ls.Solution{}
	text, err := json.Marshal(w.object(table, 0))
	if err == nil {
		err = plan.UnmarshalJSON(text)
	}
	if err != nil {
		c.failf("%s is no plan: %v", c.name(p), err)
	}
	return plan
}

// planWriter turns a table into what package json writes.
type planWriter struct {
	call
	whole   spot
	entries int
}

// count ends the writing of a table that holds itself, or one table very many times.
func (w *planWriter) count(entries, depth int) {
	w.entries += entries
	if w.entries > longestList || depth > deepestList {
		w.failf("%s is too large or too deeply nested to be a plan; give a table of values by name", w.name(w.whole))
	}
}

func (w *planWriter) value(v lua.LValue, depth int) any {
	w.count(1, depth)
	switch v := v.(type) {
	case lua.LString:
		return string(v)
	case lua.LNumber:
		if n, whole := asInteger(v); whole {
			return n
		}
		return float64(v)
	case *lua.LTable:
		return w.table(v, depth)
	}
	if v != lua.LFalse { // which stands for a null in a list
		w.failf("%s holds %s; give whole numbers, keys and tables of them", w.name(w.whole), show(v))
	}
	return nil
}

// table makes a list of a table whose keys are all places, and an object of any other.
func (w *planWriter) table(table *lua.LTable, depth int) any {
	length := 0
	for key, _ := table.Next(lua.LNil); key != lua.LNil; key, _ = table.Next(key) {
		place, whole := asInteger(key)
		if !whole || place < 1 {
			return w.object(table, depth)
		}
		length = max(length, place)
	}
	w.count(length, depth)
	list := make([]any, length)
	table.ForEach(func(key, v lua.LValue) {
		place, _ := asInteger(key)
		list[place-1] = w.value(v, depth+1)
	})
	return list
}

func (w *planWriter) object(table *lua.LTable, depth int) map[string]any {
	object := map[string]any{}
	table.ForEach(func(key, v lua.LValue) {
		object[w.keyAt(w.whole.field("a key"), key)] = w.value(v, depth+1)
	})
	return object
}
