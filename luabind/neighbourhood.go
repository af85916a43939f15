package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// neighbourhood is a kind of move: ready made over some variables, joined from others, or drawn by a Lua function.
// The last two are put together when a search starts, in the state that runs it.
type neighbourhood struct {
	ready heuristics.Neighbourhood
	join  func(...heuristics.Neighbourhood) heuristics.Neighbourhood
	// parts are the neighbourhoods to join, or the one function.
	parts []lua.LValue
}

// move is a heuristics.Move while a script's function draws it.
type move struct {
	m     *model
	value *heuristics.Move
}

var neighbourhoodFunctions = []*method{
	native("assign(xs: Vars): Neighbourhood", over(heuristics.Assign), "Moves that give one of the variables another value."),
	native("swap(xs: Vars): Neighbourhood", over(heuristics.Swap), "Moves that exchange the values of two."),
	native("insert(xs: Vars): Neighbourhood", over(heuristics.Insert), "Moves that take one value out of the list and put it back elsewhere."),
	native("reverse(xs: Vars): Neighbourhood", over(heuristics.Reverse), "Moves that turn round a stretch of the list."),
	native("ruin_recreate(xs: Vars, count: integer): Neighbourhood", func(c call) int {
		return c.giveNeighbourhood(&neighbourhood{ready: heuristics.RuinRecreate(c.anyVariables(1), c.integerIn(2, 1, longestList))})
	}, "Moves that give `count` of the variables random values, and then to each in turn its best."),
	native("union(...: Neighbourhood): Neighbourhood", joining(heuristics.Union), "Moves from any of the neighbourhoods, each as often as the others."),
	native("compound(...: Neighbourhood): Neighbourhood", joining(heuristics.Compound), "Moves that consist of one from each neighbourhood."),
	native("custom_moves(draw: Draw): Neighbourhood", func(c call) int {
		return c.giveNeighbourhood(&neighbourhood{parts: []lua.LValue{c.function(1)}})
	}, "Moves of your own: `draw` gets an empty move to fill, and returns false if it finds none."),
}

var moveMethods = []*method{
	detached("set(x: Expr, v: integer)", func(c call) int {
		mv := c.ownMove()
		mv.value.Set(c.variable(2, mv.m).x, c.integer(3))
		return 0
	}, "Gives a variable a value in the move. A move that a domain or a pin forbids is dropped."),
	detached("value(x: Expr): integer", func(c call) int {
		mv := c.ownMove()
		return c.giveInt(mv.value.Value(c.variable(2, mv.m).x))
	}, "The value that a variable would have after the move."),
}

func (c call) ownMove() *move {
	mv := heldAt[*move](c, 1, moveKind)
	if mv.value == nil {
		c.failf("the move is over; use it only inside the function that was given it")
	}
	return mv
}

func (c call) giveNeighbourhood(n *neighbourhood) int { return c.give(c.s.wrap(neighbourhoodKind, n)) }

func over(kind func([]*ls.Var) heuristics.Neighbourhood) func(call) int {
	return func(c call) int { return c.giveNeighbourhood(&neighbourhood{ready: kind(c.anyVariables(1))}) }
}

func joining(join func(...heuristics.Neighbourhood) heuristics.Neighbourhood) func(call) int {
	return func(c call) int {
		if c.l.GetTop() == 0 {
			c.reject(c.arg(1), lua.LNil, classes[neighbourhoodKind].noun)
		}
		return c.giveNeighbourhood(&neighbourhood{join: join, parts: c.neighbourhoods()})
	}
}

// anyVariables reads variables of whichever model they have, and closes that as a search would.
func (c call) anyVariables(n int) []*ls.Var {
	first := c.l.Get(n)
	if list, isTable := first.(*lua.LTable); isTable {
		first = list.RawGetInt(1)
	}
	_, m := description(first)
	if m == nil {
		c.reject(c.arg(n), c.l.Get(n), wantVariables)
	}
	c.close(m)
	return c.variables(n, m)
}

// neighbourhoods reads all arguments.
func (c call) neighbourhoods() []lua.LValue {
	parts := make([]lua.LValue, c.l.GetTop())
	for i := range parts {
		heldAt[*neighbourhood](c, i+1, neighbourhoodKind)
		parts[i] = c.l.Get(i + 1)
	}
	return parts
}

func (m *model) neighbourhoods(parts []lua.LValue) []heuristics.Neighbourhood {
	list := make([]heuristics.Neighbourhood, len(parts))
	for i, part := range parts {
		switch n, _ := held[*neighbourhood](part); {
		case n.join != nil:
			list[i] = n.join(m.neighbourhoods(n.parts)...)
		case n.parts != nil:
			list[i] = m.drawnBy(n.parts[0])
		default:
			list[i] = n.ready
		}
	}
	return list
}

// drawnBy returns the neighbourhood of a Lua function. The search that calls it works on a clone,
// so the function sees the values through its move alone.
func (m *model) drawnBy(f lua.LValue) heuristics.Neighbourhood {
	s, mv := m.s, &move{m: m}
	self, c := s.wrap(moveKind, mv), call{l: s.vm.LState}
	return heuristics.CustomMoves(func(searched *ls.Model) func(*heuristics.Move) bool {
		return func(value *heuristics.Move) (drawn bool) {
			mv.value, s.drawing = value, searched
			searched.Fail(s.guarded(func() { drawn = c.apply(f, self) != lua.LFalse }))
			mv.value, s.drawing = nil, nil
			return drawn
		}
	})
}
