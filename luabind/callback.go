package luabind

import (
	"errors"
	"sync"
	"sync/atomic"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
)

// spares are copies of a state, in which parallel walks evaluate its functions while it is busy.
type spares struct {
	mu        sync.Mutex
	all, idle []*copier
	// failure is the first error in a callback. It ends the script.
	failure atomic.Pointer[error]
}

func (p *spares) fault() error {
	if err := p.failure.Load(); err != nil {
		return *err
	}
	return nil
}

func (p *spares) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, spare := range p.all {
		spare.to.vm.Stop(ErrStopped)
	}
}

// takeSpare returns a copy of s for the caller alone.
func (s *state) takeSpare() *copier {
	p := &s.spares
	p.mu.Lock()
	if last := len(p.idle) - 1; last >= 0 {
		spare := p.idle[last]
		p.idle = p.idle[:last]
		p.mu.Unlock()
		return spare
	}
	p.mu.Unlock()
	spare := newCopier(s, newState(s.host, s.dir, 0))
	p.mu.Lock()
	defer p.mu.Unlock()
	p.all = append(p.all, spare)
	return spare
}

func (p *spares) put(spare *copier) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, spare)
}

// callBack runs Lua code for the engine, which no error may unwind, and reports whether it ran through.
// A stop by a limit is put off until then. If it comes midway, code that is repeatable gets one more try.
func (s *state) callBack(owner *spares, repeatable bool, code func()) bool {
	if owner.fault() != nil {
		return false
	}
	stopped := errors.Is(s.vm.Stopped(), ErrStopped)
	err := s.attempt(code)
	if errors.Is(err, ErrStopped) {
		if stopped = true; repeatable {
			err = s.attempt(code)
		}
	}
	switch {
	case err != nil && (repeatable || !errors.Is(err, ErrStopped)):
		failure := err
		if errors.Is(err, ErrStopped) {
			failure = errors.New(err.Error() + " in the middle of a constraint's or an objective's own function; make sure that it returns")
		}
		owner.failure.CompareAndSwap(nil, &failure)
		s.vm.Resume()
		s.vm.Stop(failure)
	case stopped:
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

// function is a Lua function of a list of values, with the table that carries them.
type function struct {
	body   lua.LValue
	values *lua.LTable
}
