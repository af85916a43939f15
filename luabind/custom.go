package luabind

import (
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/ls/custom"
)

var customMethods = []*method{
	native("custom_constraint(name: string, degree: Evaluator, options?: CustomOptions): Constraint", func(c call) int {
		convert, a := c.converter(), heldAt[*array](c, 1, arrayKind)
		return convert.giveDescribed(a.value.CustomConstraintWith(convert.definition()))
	}, "A constraint of your own: from the elements' values, `degree` returns 0 if it holds, and else how far it is from that. It is also called with values that break a required constraint, such as `all_different`."),
	native("custom_objective(name: string, cost: Evaluator, options?: CustomOptions): Objective", func(c call) int {
		convert, a := c.converter(), heldAt[*array](c, 1, arrayKind)
		return convert.giveDescribed(a.value.CustomObjectiveWith(convert.definition()))
	}, "An objective of your own: from the elements' values, `cost` returns a whole number."),
}

func (c converter) giveDescribed(described any) int {
	c.takeMistake()
	return c.give(c.m.wrap(described))
}

// evaluator computes a script's own constraint or objective, for any number of walks at once.
type evaluator struct {
	site    *site
	failure *failure
	name    string
	place   string
	own     function
}

// blamer is an evaluator with a function for the blame.
type blamer struct {
	*evaluator
	blame function
}

func (c converter) definition() custom.Definition {
	e := &evaluator{c.site, c.m.failure, c.text(2), c.s.place(), function{c.function(3), c.l.NewTable()}}
	d, made := custom.Definition{Name: e.name}, custom.Evaluator(e)
	if c.given(4) {
		p, options := c.arg(4), valueAt[*lua.LTable](c.call, c.arg(4), c.l.Get(4), "a table of options")
		c.onlyFields(p, options, []string{"min", "max", "blame"}, 0)
		if lo, hi := options.RawGetString("min"), options.RawGetString("max"); lo != lua.LNil {
			d.Min, d.Max = c.integerAt(p.field("min"), lo), c.integerAt(p.field("max"), hi)
		} else if hi != lua.LNil {
			d.Max = c.integerAt(p.field("max"), hi)
		}
		if blame := options.RawGetString("blame"); blame != lua.LNil {
			made = &blamer{e, function{valueAt[*lua.LFunction](c.call, p.field("blame"), blame, "a function"), c.l.NewTable()}}
		}
	}
	c.s.lent = true
	d.New = func() custom.Evaluator { return made }
	return d
}

// Evaluate returns a result past any bounds after an error, which makes the engine stop the search.
func (e *evaluator) Evaluate(values []int) int {
	result := math.MaxInt
	e.with(&e.own, values, func(c call, f function) { result = e.whole(c, c.apply(f.body, f.values)) })
	return result
}

// Blame asks the function about each element.
func (b *blamer) Blame(values, blame []int) {
	b.with(&b.blame, values, func(c call, f function) {
		for i := range blame {
			blame[i] = b.whole(c, c.apply(f.body, f.values, c.number(i+1)))
		}
	})
}

func (e *evaluator) whole(c call, result lua.LValue) int {
	n, ok := asInteger(result)
	if !ok {
		advice := mend(result, wantInteger)
		if result.Type() == lua.LTBool {
			advice += ": 0 where a constraint holds, and more where it does not"
		}
		message := e.place + ": the function of " + quote(e.name) + " returned " + show(result) + "; " + advice
		luavm.Raise(c.l, &luavm.Error{Message: message, Value: lua.LString(message)})
	}
	return n
}

// with calls use on the function and the values: in the script's own state if that is free, and else in a spare.
func (e *evaluator) with(own *function, values []int, use func(call, function)) {
	owner := e.site.s
	f, at := *own, e.site
	if owner.mu.TryLock() {
		defer owner.mu.Unlock()
		if owner.retired {
			defer owner.vm.Release()
		}
	} else {
		spare := owner.takeSpare()
		defer owner.spares.put(spare)
		f, at = spare.function(own), &spare.site
	}
	c := call{at.s.vm.LState, at}
	at.s.callBack(e.failure, true, func() {
		for i, v := range values {
			f.values.RawSetInt(i+1, c.number(v))
		}
		for i := f.values.MaxN(); i > len(values); i-- {
			f.values.RawSetInt(i, lua.LNil)
		}
		use(c, f)
	})
}
