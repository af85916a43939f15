// Package heuristics searches for good solutions of a model.
//
// [Solve] needs nothing but the model. [Run] runs any [Search], one of this package's or your own,
// under the same limits, on one core or several, and keeps its best solution.
package heuristics
