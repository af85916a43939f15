// Package luavm is gopher-lua made to run ordinary Lua 5.1 correctly, with clear errors, a sandbox and a cheap
// way to stop a script.
//
// It keeps gopher-lua's values, parser and virtual machine. It replaces the code generator (package compiler), the main
// loop, protected calls, coroutines and the library functions that differ from Lua's. Code that works on a State must
// load chunks with Function, and catch errors with Call or Protect, never with gopher-lua's Load, DoString or PCall.
package luavm

import (
	"io"
	"io/fs"
	"math/rand/v2"
	"sync/atomic"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/data"
)

// Limits of a state. Calls nest as deep as in Lua 5.1.
const (
	maxCalls      = 20_000
	maxStackSlots = 1 << 22
	maxString     = 1 << 30
)

// Options say what a script may do and see.
type Options struct {
	// Trusted gives the script os, io, debug and files. Without it, require sees only Modules.
	Trusted bool
	// Stdout takes what the script prints. Nil discards it.
	Stdout io.Writer
	// Stderr takes warnings about files. Nil stands for the process's standard error.
	Stderr io.Writer
	// Dir is the script's folder, where require looks first and where data files are looked for second.
	Dir string
	// Modules are further files for require.
	Modules fs.FS
	// Args fill the global arg.
	Args []string
	// Seed starts math.random.
	Seed uint64
}

// State is a Lua state. Only Stop and Stopped may be called from another goroutine.
type State struct {
	*lua.LState
	// Cells knows where the text that read_csv has returned comes from.
	Cells data.Origins

	numbers
	options    Options
	stop       atomic.Pointer[error]
	adopted    map[*lua.FunctionProto]*lua.FunctionProto
	random     *rand.PCG
	coroutines coroutines
	files      files
}

// A stack of values starts small, since a script may have many states and coroutines, and grows in large steps,
// since each step copies it.
const (
	firstSlots, moreSlots                   = 1 << 12, 1 << 15
	firstCoroutineSlots, moreCoroutineSlots = 1 << 9, 1 << 12
)

const registryKey = "luavm"

// New returns a state with the standard library.
func New(options Options) *State {
	if options.Stdout == nil {
		options.Stdout = io.Discard
	}
	s := &State{numbers: newNumbers(), options: options, adopted: map[*lua.FunctionProto]*lua.FunctionProto{}}
	s.LState = lua.NewState(lua.Options{
		SkipOpenLibs: true, CallStackSize: maxCalls,
		RegistrySize: firstSlots, RegistryGrowStep: moreSlots, RegistryMaxSize: maxStackSlots,
	})
	takeOverErrors(s.LState)
	s.takeOverLoop(s.LState)
	s.G.Registry.RawSetString(registryKey, &lua.LUserData{Value: s, Metatable: lua.LNil})
	s.openBase()
	s.openModules()
	s.openTable()
	s.openString()
	s.openMath()
	s.openCoroutine()
	s.openSystem()
	return s
}

// Of returns the State that a thread belongs to.
func Of(l *lua.LState) *State {
	return l.G.Registry.RawGetString(registryKey).(*lua.LUserData).Value.(*State)
}

// Release ends the state's suspended coroutines, each of which is a goroutine, and closes the files that it has
// left open. Its functions can still be called.
func (s *State) Release() {
	s.coroutines.endAll()
	s.closeFiles()
}

// Close releases the state and frees it.
func (s *State) Close() {
	if !s.IsClosed() {
		s.Release()
		s.LState.Close()
	}
}

type functions = map[string]lua.LGFunction

// open loads one of gopher-lua's libraries, if any is given, and puts replacements in it.
func (s *State) open(name string, original lua.LGFunction, replacements functions) *lua.LTable {
	if original != nil {
		s.Push(s.NewFunction(original))
		s.Call(0, 0)
	}
	library := s.RegisterModule(name, nil).(*lua.LTable)
	SetFunctions(s.LState, library, replacements)
	return library
}
