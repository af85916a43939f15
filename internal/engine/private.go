package engine

import "sync/atomic"

// Private lets a public type hand a value to the solver without exporting it. The type embeds it under an
// unexported name, and only packages that may import this one can call [Reveal].
type Private[T any] struct{ value T }

// NewPrivate wraps a value.
func NewPrivate[T any](value T) Private[T] { return Private[T]{value} }

func (p Private[T]) private() T { return p.value }

// Reveal returns the value of the [Private] that holder embeds.
func Reveal[T any](holder interface{ private() T }) T { return holder.private() }

// Compiled is what an ls.Model shows to the solver. The type parameters stand for the types of package ls.
type Compiled[Model, Var, Object, Goal any] struct {
	State *State
	// Vars has the declared variables and parameters by their index.
	Vars []Var
	// Over compiles the model's description over another state.
	Over func(*State) *Model
	// Restate returns a model of other terms over a state. It is compiled when that is first needed.
	Restate func(s *State, required Term, goals []Goal) *Model
	// RootOf returns the root of one of the model's objects.
	RootOf func(Object) *Root
	// Source is what a front end has attached for the solver, or nil. Clones do not have it.
	Source any
	// Run stands for the run that is using the model, if there is one.
	Run atomic.Pointer[RunClaim]
}

// RunClaim is a run's hold on a model.
type RunClaim struct {
	// Goroutine is the header of the stack trace of the goroutine that began the run.
	Goroutine string
}
