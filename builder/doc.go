// Package builder describes models with a fluent API.
//
//	m := builder.New()
//	queen := m.Int("queen", n, builder.Range(1, n))
//	m.Require(queen.AllDifferent(), queen.PlusIndex(1).AllDifferent(), queen.PlusIndex(-1).AllDifferent())
//	model, err := m.Close()
//
// No call in a chain returns an error. The first mistake is kept, with the file and line of the call,
// and [Model.Close] returns it.
//
// The values here only describe. To read or move them, bind them to the closed model:
// model.Var(x), model.Vars(queen), model.Constraint(c), model.Objective(o), model.Expr(e).
package builder
