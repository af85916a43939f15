// Package ls is the engine of lslua: variables, differentiable objects, moves and selectors.
//
// Package builder describes a model and closes it into a [Model]. The model holds one assignment to its
// variables. Its [Constraint], [Objective] and [Expr] objects follow that assignment, and say exactly what
// a move would change. A search asks them, usually through selectors such as [MostViolated] and [BestValue],
// and moves with [Var.Set], [Var.Swap] or [Model.Assign].
//
// A model is for one goroutine at a time; [Model.Clone] makes another from the same description.
// Once each kind of question has been asked once, deltas, moves and selectors allocate nothing.
package ls
