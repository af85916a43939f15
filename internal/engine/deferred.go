package engine

import (
	"math"
	"slices"
)

// Solve searches the normal form of a model, and needs of the user's own terms only their values at the end.
// So a large model is compiled when something first asks for a node, and a solution can be scored without any.

// constantsOnly is the home of a term that has no variable.
var constantsOnly Space

// summarized fills in what a fresh term knows of all the terms under it.
func summarized(t *term) Term {
	home, size := &constantsOnly, len(t.args)
	for _, a := range t.args {
		switch size += TreeSize(a); {
		case a.t == nil || a.t.home == &constantsOnly:
		case home == &constantsOnly:
			home = a.t.home
		case home != a.t.home:
			home = nil
		}
	}
	if _, custom := t.op.(Custom); custom {
		home = nil
	}
	t.home, t.leaf = home, int32(min(size, math.MaxInt32))
	return Term{t: t}
}

// TreeSize returns the number of arguments under t. Those of a shared term count once for each use, up to MaxInt32.
func TreeSize(t Term) int {
	if len(Args(t)) == 0 {
		return 0
	}
	return int(t.t.leaf)
}

// CompilesSafely reports whether t is known to have no mistake, no foreign variable and no code of a user's.
func (s *State) CompilesSafely(t Term) bool {
	return t.t == nil || t.t.home == s.space || t.t.home == &constantsOnly
}

// Defer leaves compile to be called before anything else is compiled. Until then, a commit only stores values.
func (s *State) Defer(compile func()) { s.deferred = compile }

// Deferred reports whether what was passed to Defer is still to be called.
func (s *State) Deferred() bool { return s.deferred != nil }

// Complete does what has been deferred.
func (s *State) Complete() {
	if compile := s.deferred; compile != nil {
		s.deferred = nil
		compile()
	}
}

// Formula is an Op that can give its value from those of its arguments without making a node.
type Formula interface {
	Op
	// Apply may overwrite values, and must not keep them.
	Apply(values []int) int
}

// Compute works out the value of t from those of the variables, without compiling it. It gives up where the term is
// very deep or much shared, and on lists, whose objects read each other's nodes.
func (s *State) Compute(t Term) (value int, ok bool) {
	const largest = 1 << 26
	if TreeSize(t) > largest || HasLists(s.space) {
		return 0, false
	}
	c := computer{s: s}
	value = c.valueOf(t, 0)
	return value, !c.failed
}

// HasLists reports whether a space has variables that stand for lists.
func HasLists(s *Space) bool {
	return slices.ContainsFunc(s.blocks, func(b *Block) bool { return b.Lists != nil })
}

type computer struct {
	s      *State
	stack  []int
	in     []Input
	failed bool
}

func (c *computer) valueOf(t Term, depth int) int {
	const deepest = 256
	c.failed = c.failed || depth > deepest
	if c.failed || t.t == nil {
		return t.offset
	}
	switch op := t.t.op.(type) {
	case leafOp:
		return c.s.value[t.t.leaf] + t.offset
	case *sumOp:
		total := op.constant + t.offset
		for i, a := range t.t.args {
			total += op.coef(i) * c.valueOf(a, depth+1)
		}
		return total
	case readOp:
		if index := c.valueOf(t.t.args[1], depth+1); !c.failed {
			return c.valueOf(t.t.args[0].t.args[index], depth+1) + t.offset
		}
		return 0
	}
	first := len(c.stack)
	c.stack = slices.Grow(c.stack, len(t.t.args))
	for _, a := range t.t.args {
		value := c.valueOf(a, depth+1)
		c.stack = append(c.stack, value)
	}
	values := c.stack[first:]
	c.stack = c.stack[:first]
	if c.failed {
		return 0
	}
	return c.apply(t.t.op, values) + t.offset
}

func (c *computer) apply(op Op, values []int) int {
	if formula, ok := op.(Formula); ok {
		return formula.Apply(values)
	}
	c.in = slices.Grow(c.in[:0], len(values))
	for _, v := range values {
		c.in = append(c.in, Input{c.s.zero, v})
	}
	return op.New(c.s, c.in).Value(c.s)
}

func (alias) Apply(values []int) int          { return values[0] }
func (weightOp) Apply(values []int) int       { return values[0] * values[1] }
func (satisfactionOp) Apply(values []int) int { return min(values[0], 1) }
func (op isValueOp) Apply(values []int) int   { return Bit(values[0] == op.value) ^ op.flip }
