// Package heuristics has searches that see a model only through the interfaces of package ls,
// and the loop that runs any search under limits and keeps its best solution.
package heuristics

// Search moves the variables of w.Model() for as long as w.Next() returns true.
type Search func(w *Walk) error

// Walk is one run of a search on one model.
type Walk struct{}
