// Package focused searches permutations, and other assignments, whose constraints bound linear sums or keep such sums
// different: magic squares, rulers, arrays without a repeated difference. It works on arrays of its own, where a swap
// costs a few additions, and asks the model only about constraints of other kinds.
package focused

import (
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// Form is a model's constraints in terms of sums. It never changes once it is made.
type Form struct {
	vars   []variable
	places []int32 // in vars, by the index of the model's variable; -1 for one that cannot move
	groups []structure.Group
	// The sums of the rows come first, so a row has the number of its sum. Those of each clique follow.
	sums    []sum
	rows    []row
	cliques []clique
	// cliqueOf goes by cell. A cell is one value of one clique.
	cliqueOf []int32
	// rest has the constraints that do not fit.
	rest []ls.Term
	// loss is that on the first goal, or nil unless it is a plain sum.
	loss *sum
}

type variable struct {
	index  int
	domain ls.Domain
	group  int32 // -1 if it may take a value that another has
	// Its parts in the sums of rows, and in those of cliques.
	inRows, inCliques []part
	inRest            bool
}

// part is the place of a variable in a sum.
type part struct {
	sum  int32
	coef int
}

// sum is a linear function of variables, or the absolute value of one.
type sum struct {
	addends  []addend
	constant int
	absolute bool
	// origin is the cell that a member of a clique is in when its value is 0.
	origin int
}

type addend struct {
	x    int32
	coef int
}

// row bounds a sum.
type row struct {
	least, most int
	// ceiling caps the distance from the bounds that counts. A short row is either right or wrong: one move mends it
	// however far off it is.
	ceiling int
	// grain is the mean size of the coefficients.
	grain int
}

// clique is sums that must all differ.
type clique struct {
	firstSum, endSum   int32
	firstCell, endCell int32
	// tight is set if it has no more cells than sums. Then its faults are the empty cells, and else the crowded ones.
	tight bool
}

func (r *row) excess(value int) int { return min(max(r.least-value, value-r.most, 0), r.ceiling) }
