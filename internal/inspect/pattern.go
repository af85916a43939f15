package inspect

// Pattern is what a constraint demands, where that is something a search can keep true by construction.
// At most one field is set. Variables go by their index.
type Pattern[Term any] struct {
	Counts   *Counts
	Circuit  *Successors
	Inverse  *[2]Successors
	Distance *Distance
	Equation *Equation[Term]
	// Distinct is for an expression whose value is the number of different values in the list.
	Distinct *List
}

// List is a list of different variables, each plus Offset, and of constants.
type List struct {
	Vars      []int // -1 for a constant
	Constants []int // by position; nil if there are none
	Offset    int
}

// Counts says that Values[i] occurs from Least[i] to Most[i] times in a list, and any other value at most Others times.
type Counts struct {
	List
	Values, Least, Most []int
	Others              int
}

// Successors is a list whose values are positions, counted from First.
type Successors struct {
	List
	First int
	// Partial lets a circuit leave out the positions that point at themselves.
	Partial bool
}

// Distance says that abs(X-Y+Shift) is Gap.
type Distance struct{ X, Y, Shift, Gap int }

// Equation says that Constant plus the sum of Coefs[i]·Terms[i] is 0.
type Equation[Term any] struct {
	Terms    []Term
	Coefs    []int
	Constant int
}
