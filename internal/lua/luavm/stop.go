package luavm

import (
	"context"
	"fmt"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/compiler"
)

// Exit is the cause of a stop by os.exit.
type Exit struct{ Code int }

func (e *Exit) Error() string { return fmt.Sprintf("the script exited with status %d", e.Code) }

// Stop makes the running script, and any that runs before Resume, fail at its next call or turn of a loop with an
// error that wraps cause. The script cannot catch it. The first cause counts.
func (s *State) Stop(cause error) {
	if cause == nil {
		cause = context.Canceled
	}
	s.stop.CompareAndSwap(nil, &cause)
}

// Resume lets scripts run again after Stop.
func (s *State) Resume() { s.stop.Store(nil) }

// Stopped returns the cause given to Stop, or nil.
func (s *State) Stopped() error {
	if cause := s.stop.Load(); cause != nil {
		return *cause
	}
	return nil
}

// Poll raises the stop, if there is one. A Go function that may run long calls it now and then.
func (s *State) Poll() {
	if s.stop.Load() != nil {
		s.raiseStop()
	}
}

func (s *State) raiseStop() {
	if cause := s.Stopped(); cause != nil {
		err := located(s.G.CurrentThread, cause)
		err.isStop = true
		panic(err)
	}
}

// stopCheck is the constant that compiled code keeps asking for its type. That costs one instruction in each loop
// and call, where gopher-lua's own support for contexts costs a select in every instruction.
type stopCheck struct{ state *State }

func (c stopCheck) Type() lua.LValueType {
	c.state.Poll()
	return lua.LTNil
}

func (stopCheck) String() string { return "nil" }

// Function returns a compiled chunk as a function of this state.
func (s *State) Function(proto *lua.FunctionProto) *lua.LFunction {
	return s.NewFunctionFromProto(s.Adopt(proto))
}

// Adopt returns a copy of proto that obeys this state's Stop. It may come from Compile or from another state.
func (s *State) Adopt(proto *lua.FunctionProto) *lua.FunctionProto {
	if s.adopted[proto] == nil {
		s.adopted[proto] = s.bind(proto)
	}
	return s.adopted[proto]
}

func (s *State) bind(proto *lua.FunctionProto) *lua.FunctionProto {
	own := *proto
	own.Constants = slices.Clone(proto.Constants)
	own.Constants[compiler.StopCheck] = stopCheck{s}
	own.FunctionPrototypes = make([]*lua.FunctionProto, len(proto.FunctionPrototypes))
	for i, inner := range proto.FunctionPrototypes {
		own.FunctionPrototypes[i] = s.bind(inner)
	}
	return &own
}
