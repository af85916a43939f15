// Package additive reads a model as choices among options whose effects add up: in the first goal, and in rows that
// must stay within bounds or are paid for where they do not. Tactics search that form on arrays of their own.
// Whatever does not fit it is the rest, which they ask the model about.
package additive

import (
	"slices"

	"github.com/lslua/lslua/ls"
)

// Unbounded is the bound of a row on a side where it has none.
const Unbounded = 1 << 61

// Form is a model in additive terms. An option is one value of one variable. It never changes once it is made.
type Form struct {
	Vars []Variable
	// Owner has the place in Vars of each option's variable, and Cost what the option adds to the loss.
	Owner []int32
	Cost  []int
	// Constant is the part of the loss that no option changes.
	Constant int
	Rows     []Row
	// Columns has the entries of each option, by row.
	Columns [][]Entry
	Pairs   []Pair

	// Rules are the constraints of the rest, and RestLoss is its part of the loss.
	Rules    []ls.Term
	RestLoss ls.Term
	// Tallies and Places say more about some of the Rules, and PaidTallies about some terms of RestLoss.
	Tallies, PaidTallies []Tally
	Places               *Places
	// Coverage is the share of the constraints, or of the goal's terms if that is less, that is not in the rest.
	// TalliedCoverage also counts what tallies and places restate.
	Coverage, TalliedCoverage float64

	opaqueLoss ls.Term // RestLoss without the paid tallies
	places     []int32 // in Vars, by the index of the model's variable; -1 for one that cannot move
}

// Variable is a variable of the model. Its options are numbered from First to End-1, in the order of its domain.
type Variable struct {
	Index      int
	Domain     ls.Domain
	First, End int32
}

// Size returns the number of options.
func (v Variable) Size() int { return int(v.End - v.First) }

// Entry is a coefficient in a row, where At is an option, or in a column, where At is a row.
type Entry struct {
	At   int32
	Coef int
}

// Row bounds its activity: the sum of the coefficients of the chosen options, which are in rising order.
type Row struct {
	Entries     []Entry
	Least, Most int
	// A row that is not Hard adds to the loss: Under or Over for each unit outside its bounds, and Charge once.
	Hard                bool
	Under, Over, Charge int
	// Grain is the mean size of the coefficients.
	Grain float64
}

// Excess returns how far an activity lies outside the bounds.
func (r *Row) Excess(activity int) int { return max(r.Least-activity, activity-r.Most, 0) }

// Loss returns what the row adds to the loss at an activity.
func (r *Row) Loss(activity int) int {
	switch {
	case activity < r.Least:
		return r.Charge + r.Under*(r.Least-activity)
	case activity > r.Most:
		return r.Charge + r.Over*(activity-r.Most)
	}
	return 0
}

// Pair adds Cost to the loss while the variables at X and Y, which have two options each, both have their second.
type Pair struct {
	X, Y int32
	Cost int
}

// Value returns the value that an option stands for.
func (f *Form) Value(option int32) int {
	v := &f.Vars[f.Owner[option]]
	return v.Domain.At(int(option - v.First))
}

// Option returns the option that gives a value to the variable at x, or -1.
func (f *Form) Option(x int32, value int) int32 {
	v := &f.Vars[x]
	if i := v.Domain.Index(value); i >= 0 {
		return v.First + int32(i)
	}
	return -1
}

// Place returns the place in Vars of one of the model's variables, or -1 if it cannot move.
func (f *Form) Place(index int) int32 {
	if index >= len(f.places) {
		return -1
	}
	return f.places[index]
}

// Binary reports whether every variable has two options.
func (f *Form) Binary() bool { return len(f.Owner) == 2*len(f.Vars) }

// CostsSpread reports whether the loss depends on rows, or on a fair part of the variables directly.
func (f *Form) CostsSpread() bool {
	const part = 4
	priced := 0
	for _, v := range f.Vars {
		if costs := f.Cost[v.First:v.End]; slices.Min(costs) < slices.Max(costs) {
			priced++
		}
	}
	return part*priced >= len(f.Vars) || slices.ContainsFunc(f.Rows, func(row Row) bool { return !row.Hard })
}

// HasSlopes reports whether any row is paid for by the unit.
func (f *Form) HasSlopes() bool {
	return slices.ContainsFunc(f.Rows, func(row Row) bool { return row.Under+row.Over > 0 })
}
