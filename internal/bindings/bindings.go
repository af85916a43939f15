// Package bindings is what a binding to another language needs of a builder.Model, and a Go program does not.
// Package builder imports this one, so its types appear here as type parameters or as any.
package bindings

import "github.com/lslua/lslua/ls"

// Services are those of one builder.
type Services interface {
	// Attach makes a new builder that of a model which was closed elsewhere, such as the one that a search is given.
	Attach(closed *ls.Model)
	// TakeErr returns the first mistake, without its place, and forgets it, since a script may catch it and carry on.
	TakeErr() error
	// Adopt returns another builder's description as part of this one, which must be attached to that builder's closed
	// model or a clone of it. A builder serves one goroutine, so this is how each walk builds on the same objects.
	// The original is not changed, and any value but a description is returned as it is.
	Adopt(description any) any
	// Describe sets the *Expr, *Constraint or *Objective to the description of a term of the closed model.
	Describe(description any, t ls.Term)
	// Lists returns the builder.Lists that the closed model has under a name, without depots.
	Lists(name string) any
}

// Handle is embedded in a builder.Model under an unexported name, so that only [Of] reaches its services.
type Handle struct{ services Services }

// NewHandle wraps the services.
func NewHandle(services Services) Handle { return Handle{services} }

func (h Handle) reveal() Services { return h.services }

type holder interface{ reveal() Services }

// Of returns the services of a builder.Model.
func Of(m holder) Services { return m.reveal() }

// FromTerm returns the Expr, Constraint or Objective that describes a term of a builder's closed model.
func FromTerm[T any](m holder, t ls.Term) (description T) {
	Of(m).Describe(&description, t)
	return description
}
