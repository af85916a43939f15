package luabind

import (
	"math/rand/v2"
	"strconv"
	"sync"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/ls"
)

// state is one Lua state with the module ls.
type state struct {
	vm   *luavm.State
	host *Host
	dir  string
	// run is nil in the state of a walk, whose limits are someone else's.
	run    *run
	params params

	// model is the last to be closed, and unclosed the last to be made unless it has been closed.
	model, unclosed *model
	// looked tells that the script has asked for its model or its walk.
	looked bool
	// questioned is the model that the call in progress has asked something.
	questioned *model
	// caller is the coroutine that called the builder last.
	caller *lua.LState
	rng    *rand.Rand
	// drawing is the model for which a neighbourhood's function is drawing a move.
	drawing *ls.Model

	metatables   [kinds]*lua.LTable
	explanations *lua.LTable // their metatable
	compare      *lua.LFunction
	// library has the path of everything that a fresh state holds, and sites the origin of each method.
	library map[lua.LValue]string
	sites   map[*lua.LFunction]*site

	// Room for one call's lists.
	vars   []*ls.Var
	values []int
	filter *filter

	// mu is held by whoever uses the state from the engine's side: a callback, or a copy being made.
	mu         sync.Mutex
	inCallback bool
	spares     spares
	// lent tells that a model holds functions of this state, and may call them once it is retired.
	lent, retired bool
}

func newState(host *Host, dir string, seed uint64) *state {
	s := &state{host: host, dir: dir, sites: map[*lua.LFunction]*site{}}
	s.vm = luavm.New(luavm.Options{
		Trusted: host.Trusted, Stdout: host.Stdout, Stderr: host.Warnings, Dir: dir, Modules: host.Modules, Args: host.Args, Seed: seed,
	})
	s.rng, s.caller = rand.New(rand.NewPCG(seed, 0)), s.vm.LState
	s.compare = s.vm.NewFunction(refuseComparison)

	module, args := s.methodTable(moduleKind), s.vm.NewTable()
	luavm.SetFunctions(s.vm.LState, module, luavm.Readers)
	for _, arg := range host.Args {
		args.Append(lua.LString(arg))
	}
	module.RawSetString("args", args)
	module.RawSetString("params", s.paramsTable())
	s.extendPairs(module.RawGetString("params"))
	s.vm.SetGlobal("ls", module)
	if library, ok := s.vm.GetGlobal("package").(*lua.LTable); ok {
		if loaded, ok := library.RawGetString("loaded").(*lua.LTable); ok {
			loaded.RawSetString("ls", module)
		}
	}
	s.indexLibrary()
	return s
}

// extendPairs makes pairs list the elements of the module's sequences, and the keys of ls.params.
func (s *state) extendPairs(params lua.LValue) {
	pairs, ipairs := s.vm.GetGlobal("pairs").(*lua.LFunction), s.vm.GetGlobal("ipairs").(*lua.LFunction)
	s.vm.SetGlobal("pairs", s.vm.NewFunction(func(l *lua.LState) int {
		if v := l.Get(1); v == params {
			l.Replace(1, s.givenParams())
		} else if _, isSequence := asSequence(v); isSequence && v.Type() == lua.LTUserData {
			return ipairs.GFunction(l)
		}
		return pairs.GFunction(l)
	}))
}

// retire ends what the collector cannot take: a suspended coroutine is a goroutine, and would keep the whole state.
// The rest stays for as long as a model needs it.
func (s *state) retire() {
	s.spares.retire()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.retired = true
	if s.lent {
		s.vm.Release()
	} else {
		s.vm.Close()
	}
}

// rand returns the stream of the model at hand.
func (s *state) rand() *rand.Rand {
	if s.drawing != nil {
		return s.drawing.Rand()
	}
	if s.model != nil {
		return s.model.closed.Rand()
	}
	return s.rng
}

// place is where the script is calling the builder.
func (s *state) place() string {
	file, line := luavm.Where(s.caller)
	return file + ":" + strconv.Itoa(line)
}
