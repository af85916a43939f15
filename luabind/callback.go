package luabind

import (
	"errors"
	"sync/atomic"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
)

// No Lua error may unwind the engine, which would be left in the middle of a move. So the error of a callback
// is kept until the engine has returned, and is then raised by the call that the script made.

// failure keeps the first error of some callbacks, from any thread.
type failure struct{ first atomic.Pointer[error] }

func (f *failure) keep(err error) { f.first.CompareAndSwap(nil, &err) }

func (f *failure) err() error {
	if err := f.first.Load(); err != nil {
		return *err
	}
	return nil
}

// callBack runs Lua code for the engine, unless that has failed before, and reports whether it ran through.
// A stop by a limit is put off until then. If it comes midway, code that is repeatable gets one more try.
func (s *state) callBack(failure *failure, repeatable bool, code func()) bool {
	if failure.err() != nil {
		return false
	}
	stopped := errors.Is(s.vm.Stopped(), ErrStopped)
	err := s.attempt(code)
	if errors.Is(err, ErrStopped) {
		stopped = true
		if repeatable {
			err = s.attempt(code)
		}
	}
	switch {
	case err == nil:
	case !errors.Is(err, ErrStopped):
		failure.keep(err)
	case repeatable:
		message := err.Error() + " in the middle of a constraint's or an objective's own function; make sure that it returns"
		failure.keep(&luavm.Error{Message: message, Value: lua.LString(message)})
	}
	if stopped {
		s.vm.Stop(ErrStopped)
	}
	return err == nil
}

func (s *state) attempt(code func()) error {
	s.resume()
	return s.guarded(code)
}

// guarded runs code that may not touch a model, and catches its error.
func (s *state) guarded(code func()) error {
	s.inCallback = true
	err := luavm.Protect(s.vm.LState, code)
	s.inCallback = false
	return err
}

// raiseFailure raises the error of one of the model's own functions, if there has been one.
func (c call) raiseFailure(m *model) {
	err := m.failure.err()
	if err == nil {
		return
	}
	if w := m.walk; w != nil && w.pulled != nil && w.nesting == 0 {
		_ = w.finish() // which would report the same error, later and out of pcall's reach
	}
	c.rethrow(err)
}

// catchPanic returns a panic, of the host's functions or of the engine, as an error.
func catchPanic(work func() error) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = luavm.Panicked(thrown)
		}
	}()
	return work()
}

// function is a Lua function of a list of values, with the table that carries them.
type function struct {
	body   lua.LValue
	values *lua.LTable
}
