package luabind

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/lua/luavm"
)

// Script is a compiled Lua program. It may run any number of times, also at once.
type Script struct {
	name, dir string
	proto     *lua.FunctionProto
}

// Compile compiles a script. Its errors carry the name.
func Compile(name, source string) (*Script, error) {
	proto, err := luavm.Compile(name, source)
	if err != nil {
		return nil, err
	}
	return &Script{name: name, proto: proto}, nil
}

// Load compiles a file. If the script is trusted, require finds the files beside it.
func Load(path string) (*Script, error) {
	proto, err := luavm.CompileFile(path)
	if err != nil {
		return nil, err
	}
	return &Script{path, filepath.Dir(path), proto}, nil
}

// Mentions reports whether a word occurs in the script as a string or a field, as any key of ls.params must.
func (script *Script) Mentions(word string) bool { return mentions(script.proto, word) }

func mentions(proto *lua.FunctionProto, word string) bool {
	return slices.Contains(proto.Constants, lua.LValue(lua.LString(word))) ||
		slices.ContainsFunc(proto.FunctionPrototypes, func(inner *lua.FunctionProto) bool { return mentions(inner, word) })
}

// Run runs the script to its end or to a limit. If it leaves a model that it has neither searched nor moved,
// Run solves that. Reaching a limit or being cancelled is no error once there is a closed model.
// A panic under the script, in one of the host's functions too, comes back as an error.
func (script *Script) Run(ctx context.Context, host Host) (Outcome, error) {
	s := newState(host.shared(), script.dir, host.Seed)
	defer s.retire()
	s.params.script = script
	r := s.begin(ctx)
	results, err := script.start(s)
	if len(results) > 0 && isSearch(results[0]) && s.model == nil && s.unclosed == nil {
		err = fmt.Errorf("%s is a search and has no model; give it to --search", script.name)
	}
	err = catchPanic(func() error { return r.conclude(err) })
	return r.outcome, err
}

func (script *Script) start(s *state) ([]lua.LValue, error) {
	args := make([]lua.LValue, len(s.host.Args))
	for i, arg := range s.host.Args {
		args[i] = lua.LString(arg)
	}
	return luavm.Call(s.vm.LState, s.vm.Function(script.proto), args...)
}

// Search returns the script as a search. It runs anew for each walk, where ls.model() is that walk's model and
// ls.walk() the walk. If it returns a function of a walk or a strategy, that is run.
// Of the host, only Params, OnParam, Args, Stdout, Warnings, Trusted and Modules count.
func (script *Script) Search(host Host) heuristics.Search {
	shared := host.shared()
	return func(w *heuristics.Walk) error {
		s := newState(shared, script.dir, seedOf(w))
		defer s.retire()
		m := s.attach(w.Model())
		err := m.drive(w, false, func() error {
			results, err := script.start(s)
			if err != nil {
				return err
			}
			if len(results) > 0 && isSearch(results[0]) {
				m.counted = true
				err = m.assemble(results[0])(w)
			} else if !s.looked {
				err = fmt.Errorf("%s is no search; end it with `return function(walk) ... end`, or loop on ls.walk()", script.name)
			}
			return err
		})
		if exit := (*luavm.Exit)(nil); errors.As(err, &exit) && exit.Code == 0 {
			return nil
		}
		return err
	}
}

// seedOf returns a seed for math.random in a walk's own Lua state.
func seedOf(w *heuristics.Walk) uint64 { return w.Model().Rand().Uint64() }
