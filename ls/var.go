package ls

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
)

// Var is a decision variable or a parameter of one model.
type Var struct {
	model  *Model
	domain *engine.Domain
	block  *engine.Block
	id     int32
}

// Move gives a variable a value, which changes some cost by Delta.
type Move struct {
	Var   *Var
	Value int
	Delta int
}

// Value returns the current value.
func (x *Var) Value() int { return x.model.state.Value(x.id) }

// Domain returns the values that x may take.
func (x *Var) Domain() Domain { return Domain(*x.domain) }

// Index numbers the variables and parameters of a model from 0, in the order of their declaration.
// It is the same in every clone, and serves to index a search's own arrays.
func (x *Var) Index() int { return int(x.id) }

// Name returns a name such as boat[3][0].
func (x *Var) Name() string { return x.block.NameOf(int(x.id) - x.block.First) }

// Model returns the model that x belongs to.
func (x *Var) Model() *Model { return x.model }

// Term returns the description of x.
func (x *Var) Term() Term { return x.block.Leaf(int(x.id) - x.block.First) }

// Movable reports whether a search may move x: it is no parameter, is not pinned, and has more than one value.
func (x *Var) Movable() bool { return x.model.state.Movable(x.id) }

// Allows reports whether x may take the value v: it is in the domain, and x is not pinned to another.
func (x *Var) Allows(v int) bool {
	return x.domain.Contains(v) && (!x.model.state.Pinned(x.id) || v == x.Value())
}

// Set gives x a value, and brings every object up to date.
// If x does not allow the value, nothing changes, Set returns false and [Model.Err] says why.
func (x *Var) Set(v int) bool {
	if !x.Allows(v) {
		x.model.Fail(x.refusal(v))
		return false
	}
	x.model.state.Commit([]int32{x.id}, []int{v})
	return true
}

func (x *Var) refusal(v int) error {
	if x.domain.Contains(v) {
		return fmt.Errorf("%s cannot take %d: it is pinned to %d; unpin it first", x.Name(), v, x.Value())
	}
	return fmt.Errorf("%s cannot take %d; choose a value from its domain, %v", x.Name(), v, x.domain)
}

// CanSwap reports whether x and y allow each other's values.
func (x *Var) CanSwap(y *Var) bool {
	return y != nil && x.model == y.model && x.Allows(y.Value()) && y.Allows(x.Value())
}

// Swap exchanges the values of x and y. It refuses as [Var.Set] does.
func (x *Var) Swap(y *Var) bool {
	if !x.model.owns(y) {
		return false
	}
	return x.model.Assign([]*Var{x, y}, []int{y.Value(), x.Value()})
}

// Pin gives x a value that no move may change.
func (x *Var) Pin(v int) error {
	switch {
	case x.block.Parameter:
		return fmt.Errorf("cannot pin %s: it is a parameter, which no search moves anyway", x.Name())
	case !x.domain.Contains(v):
		return x.refusal(v)
	}
	x.Unpin()
	x.Set(v)
	x.model.state.Pin(x.id, true)
	return nil
}

// Unpin lets x move again.
func (x *Var) Unpin() {
	if x.Pinned() {
		x.model.state.Pin(x.id, false)
	}
}

// Pinned reports whether x is pinned.
func (x *Var) Pinned() bool { return x.model.state.Pinned(x.id) }
