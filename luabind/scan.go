package luabind

import (
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

// scanFunctions are the selectors whose whole scan runs in Go.
var scanFunctions = []*method{
	native("most_violated(o: Differentiable, xs?: Vars, keep?: TabuList|Test): Expr?", call.mostViolated,
		"A movable variable with the greatest blame, among `xs` or all of those of `o`."),
	native("random_blamed(o: Differentiable): Expr?", func(c call) int {
		o, objective := c.objective(1)
		return c.give(o.m.variable(ls.RandomBlamed(objective)))
	}, "A random movable variable with positive blame."),
	native("blamed(o: Differentiable, into?: table): Expr[]", func(c call) int {
		o, objective := c.objective(1)
		c.s.vars = ls.Blamed(objective, c.s.vars)
		return c.giveList(2, len(c.s.vars), func(i int) lua.LValue { return o.m.variable(c.s.vars[i]) })
	}, "The movable variables with positive blame."),
	native("best_value(o: Differentiable, x: Expr, keep?: Filter, aspiration?: number): integer?, integer", call.bestValue,
		"The value of `x` with the least delta, which may be its current one, and that delta."),
	native("best_move(o: Differentiable, keep?: Filter, aspiration?: number): Expr?, integer, integer", call.bestMove,
		"The best change to any variable with positive blame: the variable, its new value and the delta."),
	native("best_move_among(o: Differentiable, xs: Vars, keep?: Filter, aspiration?: number): Expr?, integer, integer", call.bestMoveAmong,
		"The same over `xs`, whatever their blame."),
	native("best_swap(o: Differentiable, x: Expr, ys: Vars, keep?: Filter, aspiration?: number): Expr?, integer", call.bestSwap,
		"The best partner for `x` among `ys`, and the delta."),
	native("best_pair(o: Differentiable, xs: Vars, keep?: Filter, aspiration?: number): Expr?, Expr, integer", call.bestPair,
		"The best swap of any two of `xs` whose values differ, and the delta."),
}

// filter says which moves a selector may choose.
type filter struct {
	call
	m          *model
	tabu       *tabu
	function   *lua.LFunction
	aspiration float64
	keep       func(ls.Move) bool
}

// filter reads a tabu list or a function at argument n, and the aspiration after it. The state keeps one filter,
// so that none is allocated; a selector takes that, since its function may call another, and then releases it.
func (c call) filter(n int, m *model) *filter {
	f := c.s.filter
	c.s.filter = nil
	if f == nil {
		f = &filter{}
		f.keep = f.keepsMove
	}
	f.call, f.m, f.tabu, f.function, f.aspiration = c, m, nil, nil, math.Inf(-1)
	switch v := c.get(n).(type) {
	case *lua.LNilType:
		return f
	case *lua.LFunction:
		f.function = v
	default:
		f.tabu, _ = held[*tabu](v)
		if f.tabu == nil {
			c.reject(c.arg(n), v, "a tabu list or a function")
		}
	}
	if v := c.get(n + 1); v != lua.LNil {
		f.aspiration = float64(valueAt[lua.LNumber](c, c.arg(n+1), v, "a number"))
	}
	return f
}

func (f *filter) release() { f.s.filter = f }

func (f *filter) empty() bool { return f.tabu == nil && f.function == nil }

func (f *filter) keepsMove(move ls.Move) bool {
	switch {
	case f.empty() || float64(move.Delta) < f.aspiration:
		return true
	case f.tabu != nil:
		return !f.tabu.forbids(move.Var, move.Value)
	}
	return lua.LVAsBool(f.apply(f.function, f.m.variable(move.Var), f.number(move.Value), f.number(move.Delta)))
}

// keepsSwap refuses a swap that would bring either variable to a value that is tabu for it.
func (f *filter) keepsSwap(x, y *ls.Var, delta int) bool {
	switch {
	case f.empty() || float64(delta) < f.aspiration:
		return true
	case f.tabu != nil:
		return !f.tabu.forbids(x, y.Value()) && !f.tabu.forbids(y, x.Value())
	}
	return lua.LVAsBool(f.apply(f.function, f.m.variable(x), f.m.variable(y), f.number(delta)))
}

// variables reads a list that stays as it is while the filter runs.
func (f *filter) variables(n int) []*ls.Var {
	if f.function != nil {
		return f.keptVariables(n, f.m)
	}
	return f.call.variables(n, f.m)
}

func (c call) mostViolated() int {
	o, objective := c.objective(1)
	if !c.given(3) && (!c.given(2) || c.covers(2, o)) {
		return c.give(o.m.variable(ls.MostViolated(objective)))
	}
	f, vars := c.filter(3, o.m), objective.Variables()
	defer f.release()
	if c.given(2) {
		vars = f.variables(2)
	}
	return c.give(o.m.variable(ls.MostViolatedAmong(objective, vars, func(x *ls.Var) bool {
		if f.function != nil {
			return lua.LVAsBool(c.apply(f.function, o.m.variable(x)))
		}
		return f.tabu == nil || !f.tabu.freezes(x)
	})))
}

// covers reports whether an argument is an array of just the variables of o, among which the engine needs no scan.
func (c call) covers(n int, o *object) bool {
	a, isArray := asArray(c.get(n))
	if isArray && a.covered != o {
		a.covers = slices.Equal(c.variables(n, o.m), o.bound.Variables())
		a.covered = o
	}
	return isArray && a.covers
}

func (c call) bestValue() int {
	o := c.object(1)
	x := c.variable(2, o.m).x
	if !c.given(3) {
		v := ls.BestValue(o.bound.Expr, x)
		return c.giveInt(v) + c.giveInt(o.bound.AssignDelta(x, v))
	}
	f := c.filter(3, o.m)
	defer f.release()
	move, found := ls.BestValueIf(o.bound.Expr, x, f.keep)
	if !found {
		return c.give(lua.LNil)
	}
	return c.giveInt(move.Value) + c.giveInt(move.Delta)
}

func (c call) bestMove() int {
	o, objective := c.objective(1)
	f := c.filter(2, o.m)
	defer f.release()
	move, found := ls.BestMove(objective, f.keep)
	return c.giveMove(o.m, move, found)
}

func (c call) bestMoveAmong() int {
	o := c.object(1)
	f := c.filter(3, o.m)
	defer f.release()
	move, found := ls.BestMoveAmong(o.bound.Expr, f.variables(2), f.keep)
	return c.giveMove(o.m, move, found)
}

func (c call) giveMove(m *model, move ls.Move, found bool) int {
	if !found {
		return c.give(lua.LNil)
	}
	return c.give(m.variable(move.Var)) + c.giveInt(move.Value) + c.giveInt(move.Delta)
}

func (c call) bestSwap() int {
	o := c.object(1)
	x, f := c.variable(2, o.m).x, c.filter(4, o.m)
	defer f.release()
	y, delta := ls.BestSwap(o.bound.Expr, x, f.variables(3), func(y *ls.Var, delta int) bool { return f.keepsSwap(x, y, delta) })
	if y == nil {
		return c.give(lua.LNil)
	}
	return c.give(o.m.variable(y)) + c.giveInt(delta)
}

func (c call) bestPair() int {
	o := c.object(1)
	f, rng := c.filter(3, o.m), o.m.closed.Rand()
	defer f.release()
	vars, row := f.variables(2), c.s.values
	c.s.values = nil // a filter function may need room of its own
	var first, second *ls.Var
	least, ties := ls.Forbidden-1, 0
	for i, x := range vars {
		c.s.vm.Poll()
		row = o.bound.SwapDeltas(x, vars[i+1:], row)
		for j, delta := range row {
			y := vars[i+1+j]
			if delta > least || x.Value() == y.Value() || !f.keepsSwap(x, y, delta) {
				continue
			}
			if delta < least {
				least, ties = delta, 0
			}
			ties++
			if ties == 1 || rng.IntN(ties) == 0 {
				first, second = x, y
			}
		}
	}
	c.s.values = row
	if first == nil {
		return c.give(lua.LNil)
	}
	return c.give(o.m.variable(first)) + c.give(o.m.variable(second)) + c.giveInt(least)
}
