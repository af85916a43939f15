// Package custom turns a function of your own into a constraint or an objective, which nests like any other.
// Most programs reach it through the Custom methods of package builder.
//
// An [Evaluator] computes the degree or cost from its arguments' values. It may also be an [Updater], a [Blamer]
// or a [Rower]. Package lstest holds it to the laws, and [ls.Model.Check] verifies it during a search.
package custom
