// Package bridge lets package luabind reach services of package builder that a Go program has no need of,
// and that builder therefore does not export.
package bridge

import "github.com/lslua/lslua/ls"

// Services are those of one builder.Model. The type parameters stand for builder's types of the same names,
// which this package cannot import.
type Services[Expr, Constraint, Objective, Array any] interface {
	// Attach makes an empty model stand for a closed one that was built elsewhere, so that it can describe more over it.
	Attach(closed *ls.Model)
	// TakeErr returns the first mistake, without its place, and forgets it.
	TakeErr() error
	// Expr, Constraint and Objective return what a term describes.
	Expr(t ls.Term) Expr
	Constraint(t ls.Term) Constraint
	Objective(t ls.Term) Objective
	// Array returns the array of the terms, which it keeps.
	Array(terms []ls.Term) Array
	// Adopt returns the same description as part of this model, which must be attached to the description's own or
	// to a clone of it. It changes nothing in the original, and returns any value but a description as it is.
	Adopt(description any) any
}

// ServicesOf is a function from a *builder.Model to its Services. Package builder sets it once, as it is initialized.
var ServicesOf any
