package luabind

import (
	"errors"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/ls"
)

// walk is a heuristics.Walk as a script sees it.
type walk struct {
	m *model
	// w is nil once the walk is over, or if the host has run something else in its place.
	w         *heuristics.Walk
	self      lua.LValue
	iteration int
	nesting   int
	// pinned are the variables whose pins date from this walk, and end with it.
	pinned map[*ls.Var]bool
	// pulled is set if the script drives the walk from outside any search function.
	pulled *pulled
}

func (m *model) newWalk(w *heuristics.Walk) *walk {
	m.walk = &walk{m: m, w: w, pinned: map[*ls.Var]bool{}}
	m.walk.self = m.s.wrap(walkKind, m.walk)
	return m.walk
}

// end detaches the walk from its model.
func (w *walk) end() {
	if w.w != nil {
		w.iteration = w.w.Iteration()
	}
	for x := range w.pinned {
		x.Unpin()
	}
	w.w, w.m.walk, w.m.counted = nil, nil, false
}

// drive runs Lua code as the search of a walk, and stops it if it outlasts that.
// Unless counted is set, its moves count as steps until it calls walk:next().
func (m *model) drive(w *heuristics.Walk, counted bool, search func() error) error {
	walk, watchdog := m.newWalk(w), m.s.watch(w.Context())
	m.counted = counted
	defer walk.end()
	defer watchdog.release()
	err := search()
	if failed := m.failure.err(); failed != nil || errors.Is(err, ErrStopped) {
		return failed
	}
	return err
}

var walkMethods = []*method{
	native("next(): boolean", call.next,
		"Keeps the assignment if it is the best so far, counts one step, and tells whether the search may take it."),
	native("model(): Model", func(c call) int { return c.give(c.ownWalk().m.self) }, "The model that the walk moves."),
	native("start(fresh?: function)", call.start,
		"Sets the first assignment: the warm start if there is one, and else what `fresh` does. Later calls just call `fresh`."),
	native("record(): boolean", func(c call) int {
		w := c.ownWalk().w
		return c.giveBool(w != nil && w.Record())
	}, "Keeps the assignment if it is the best so far, and tells whether it was. It counts no step."),
	native("iteration(): integer", func(c call) int {
		w := c.ownWalk()
		if w.w != nil {
			return c.giveInt(w.w.Iteration())
		}
		return c.giveInt(w.iteration)
	}, "The number of steps so far."),
	native("index(): integer", func(c call) int {
		if w := c.ownWalk().w; w != nil {
			return c.giveInt(w.Index() + 1)
		}
		return c.giveInt(1)
	}, "The number of this walk among those of its run, from 1."),
	native("within(steps: integer, search: Search)", func(c call) int { return c.nest(c.integerIn(2, 0, largest), 3) },
		"Runs a search for at most so many steps of this walk."),
	native("run(search: Search)", func(c call) int { return c.nest(largest, 2) }, "Runs a search for the rest of this walk."),
	native("stopped(): boolean", func(c call) int {
		w := c.ownWalk()
		if w.w != nil && !w.w.Stopped() {
			return c.giveBool(false)
		}
		c.leave(w)
		return c.giveBool(true)
	}, "Whether the walk is over, and not just the innermost `within`."),
	native("restore_best()", func(c call) int {
		w := c.ownWalk()
		if w.w != nil {
			w.w.RestoreBest()
		}
		return c.moved(w.m)
	}, "Moves the model to the best assignment that this walk has seen or heard of from the others."),
}

func (c call) ownWalk() *walk { return heldAt[*walk](c, 1, walkKind) }

func (c call) next() int {
	w := c.ownWalk()
	if w.w != nil {
		w.m.counted = true
		if w.w.Next() {
			return c.give(lua.LTrue)
		}
	}
	c.leave(w)
	return c.give(lua.LFalse)
}

// leave follows the last step of a walk. One that no search function holds ends here, at its best assignment.
func (c call) leave(w *walk) {
	c.s.vm.Poll()
	if w.pulled != nil && w.nesting == 0 && w.m.walk == w {
		c.rethrow(w.finish())
	}
	c.verify(w.m)
}

func (c call) start() int {
	w, fresh := c.ownWalk(), c.optionalFunction(2)
	if w.w != nil {
		w.m.counted = true
		w.w.Start(func() {
			if fresh != nil {
				c.apply(fresh)
			}
		})
	}
	return c.moved(w.m)
}

// nest runs the search at argument n within the walk.
func (c call) nest(steps, n int) int {
	w := c.ownWalk()
	search := w.m.assemble(c.search(n))
	if w.w == nil {
		return 0
	}
	w.m.counted = true
	w.nesting++
	err := w.w.Within(steps, search)
	w.nesting--
	c.rethrow(err)
	return c.moved(w.m)
}

// rethrow raises the error of a search: one from Lua as it is, any other at the line of this call.
func (c call) rethrow(err error) {
	if err == nil {
		return
	}
	if exit := (*luavm.Exit)(nil); errors.As(err, &exit) {
		c.stop(exit)
	}
	c.s.vm.Poll()
	if fromLua := (*luavm.Error)(nil); errors.As(err, &fromLua) {
		luavm.Raise(c.l, new(*fromLua)) // a copy, since xpcall changes it and other threads may raise it too
	}
	luavm.Raise(c.l, reworded{c.title(), err})
}

// reworded is an error of the engine in Lua's words.
type reworded struct {
	title string
	cause error
}

func (e reworded) Error() string {
	return e.title + ": " + printable.Lines(inLuaWords(e.cause.Error()))
}
func (e reworded) Unwrap() error { return e.cause }
