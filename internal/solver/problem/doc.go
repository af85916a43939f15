// Package problem is the neutral form of a model: what each object means, apart from how it is kept up to date.
//
// A [Form] has typed arguments, and its operands are either the terms of a model or the variables of a flat
// [Problem]. [Describe] gives the form of one term, which is what the search for structure reads. [Flatten] turns
// a whole model into a Problem, as the FlatZinc front end does with a file. Presolve, the finding of definitions
// and repair read that.
package problem
