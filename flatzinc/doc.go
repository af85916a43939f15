// Package flatzinc solves FlatZinc, the language that MiniZinc compiles models to, and installs lslua as a
// MiniZinc solver.
//
//	model, err := flatzinc.Read("model.fzn")
//	result, err := model.Solve(ctx, os.Stdout, flatzinc.Options{Threads: 2})
//
// A model is presolved and handed to heuristics.Solve, in which local search takes turns with repair by propagation.
// Repair constructs first solutions, improves parts of the best one, and gives the proofs. Every solution is checked
// against the file before it is written.
package flatzinc
