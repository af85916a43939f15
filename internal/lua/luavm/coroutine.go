package luavm

import (
	"errors"
	"fmt"
	"iter"
	"runtime"
	"sync"

	lua "github.com/yuin/gopher-lua"
)

// Coroutines run on Go's own (iter.Pull), not on gopher-lua's, which lose values and upvalues and go astray when
// they yield inside pcall or an iterator.

const maxNestedCoroutines = 200

// coroutine is the Lua value. It is apart from its routine so that the collector can tell when a script drops it.
type coroutine struct{ *routine }

func (c *coroutine) Type() lua.LValueType { return lua.LTThread }
func (c *coroutine) String() string       { return fmt.Sprintf("thread: %p", c) }

type routine struct {
	body   *lua.LFunction
	thread *lua.LState
	status string
	// values are on their way in or out.
	values []lua.LValue
	err    *Error
	// lastCalls are the traceback of the error that it died of.
	lastCalls []string
	next      func() (struct{}, bool)
	yield     func(struct{}) bool
	end       func()
}

// coroutines are those of one state.
type coroutines struct {
	// active are resumed and have not yielded; the last is running.
	active  []*coroutine
	started map[*routine]bool
	dropped *droppedRoutines
}

// droppedRoutines come from the collector's goroutine, and wait to be ended on the state's.
type droppedRoutines struct {
	sync.Mutex
	list []*routine
}

func (d *droppedRoutines) add(r *routine) {
	d.Lock()
	defer d.Unlock()
	d.list = append(d.list, r)
}

func (d *droppedRoutines) take() (list []*routine) {
	d.Lock()
	defer d.Unlock()
	list, d.list = d.list, nil
	return list
}

// abandoned unwinds a suspended coroutine that will never be resumed.
type abandoned struct{}

func (s *State) openCoroutine() {
	all := &s.coroutines
	all.started, all.dropped = map[*routine]bool{}, &droppedRoutines{}
	s.open("coroutine", nil, functions{
		"create": func(l *lua.LState) int { return push(l, newCoroutine(l)) },
		"status": func(l *lua.LState) int { return pushText(l, checkCoroutine(l).status) },
		"yield":  all.yield,
		"resume": func(l *lua.LState) int {
			values, err := all.resume(l, checkCoroutine(l), valuesFrom(l, 2))
			l.SetTop(0)
			push(l, values...)
			return finishProtected(l, err)
		},
		"wrap": func(l *lua.LState) int {
			c := newCoroutine(l)
			return push(l, l.NewFunction(func(l *lua.LState) int {
				values, err := all.resume(l, c, valuesFrom(l, 1))
				if err != nil && err.cause == errCannotResume { //nolint:errorlint // It is never wrapped.
					l.RaiseError("%s", err.Message)
				} else if err != nil {
					panic(err)
				}
				return push(l, values...)
			}))
		},
		"running": func(l *lua.LState) int {
			if len(all.active) == 0 {
				return push(l, lua.LNil)
			}
			return push(l, all.active[len(all.active)-1])
		},
	})
}

func newCoroutine(l *lua.LState) *coroutine {
	return &coroutine{&routine{body: l.CheckFunction(1), status: "suspended"}}
}

func checkCoroutine(l *lua.LState) *coroutine {
	c, ok := l.Get(1).(*coroutine)
	if !ok {
		l.ArgError(1, "coroutine expected")
	}
	return c
}

var errCannotResume = errors.New("cannot resume")

func refusal(message string) *Error {
	return &Error{Message: message, Value: lua.LString(message), cause: errCannotResume}
}

func (all *coroutines) resume(l *lua.LState, c *coroutine, args []lua.LValue) ([]lua.LValue, *Error) {
	if c.status != "suspended" {
		return nil, refusal("cannot resume " + c.status + " coroutine")
	}
	if len(all.active) == maxNestedCoroutines {
		return nil, refusal(stackOverflow)
	}
	if c.next == nil {
		all.start(l, c)
	}
	all.markLast("normal")
	all.active = append(all.active, c)
	c.status, c.values, l.G.CurrentThread = "running", args, c.thread
	suspended := false
	defer func() {
		c.status = "suspended"
		if !suspended {
			all.finish(c.routine)
		}
		all.active[len(all.active)-1] = nil
		all.active, l.G.CurrentThread = all.active[:len(all.active)-1], l
		all.markLast("running")
	}()
	_, suspended = c.next()
	return c.values, c.err
}

func (all *coroutines) markLast(status string) {
	if len(all.active) > 0 {
		all.active[len(all.active)-1].status = status
	}
}

func (all *coroutines) start(l *lua.LState, c *coroutine) {
	for _, r := range all.dropped.take() {
		all.finish(r)
	}
	r := c.routine
	r.thread = newThread(l)
	r.next, r.end = iter.Pull(r.run)
	all.started[r] = true
	runtime.AddCleanup(c, all.dropped.add, r)
}

// newThread returns a thread whose stacks start small.
func newThread(l *lua.LState) *lua.LState {
	usual := l.Options
	defer func() { l.Options = usual }()
	l.Options.MinimizeStackMemory, l.Options.RegistrySize, l.Options.RegistryGrowStep = true, firstCoroutineSlots, moreCoroutineSlots
	thread, _ := l.NewThread()
	takeOverErrors(thread)
	Of(l).takeOverLoop(thread)
	return thread
}

func (r *routine) run(yield func(struct{}) bool) {
	defer func() {
		if thrown := recover(); thrown != nil && thrown != (abandoned{}) {
			panic(thrown)
		}
	}()
	r.yield = yield
	r.err = protect(r.thread, 0, func(*Error) { r.lastCalls = traceLines(r.thread) }, func() {
		r.thread.Push(r.body)
		count := push(r.thread, r.values...)
		r.values = nil
		r.thread.Call(count, lua.MultRet)
		r.values = valuesFrom(r.thread, 1)
	})
	if r.err != nil {
		r.values = nil
	}
}

func (all *coroutines) yield(l *lua.LState) int {
	if len(all.active) == 0 || all.active[len(all.active)-1].thread != l {
		l.RaiseError("attempt to yield from outside a coroutine")
	}
	r := all.active[len(all.active)-1].routine
	r.values = valuesFrom(l, 1)
	if !r.yield(struct{}{}) {
		panic(abandoned{})
	}
	return push(l, r.values...)
}

func (all *coroutines) finish(r *routine) {
	if all.started[r] {
		delete(all.started, r)
		r.end()
		*r = routine{status: "dead", lastCalls: r.lastCalls}
	}
}

func (all *coroutines) endAll() {
	for r := range all.started {
		if r.status == "suspended" {
			all.finish(r)
		}
	}
}
