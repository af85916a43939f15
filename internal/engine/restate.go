package engine

import (
	"maps"
	"slices"
)

// This file has what it takes to say a model again in other words.

// WithArgs returns t over other arguments, which must always have the same values as its own.
// If t has a strict form or a value apart from itself, restate says that again too.
func WithArgs(t Term, args []Term, restate func(Term) Term) Term {
	copied := *t.t
	copied.args = args
	same := summarized(&copied)
	if copied.plain != nil {
		same = withPlain(same, restate(Term{t: copied.plain}))
	}
	same.offset = t.offset
	return same
}

// WithBounds returns t, with bounds no wider than the given ones, which must hold all its values.
// Objects over a term rely on its bounds.
func WithBounds(t Term, within Bounds) Term {
	if b := BoundsOf(t); len(Args(t)) == 0 || b.Union(within) == within {
		return t
	}
	copied := *t.t
	copied.bounds = Bounds{max(copied.bounds.Lo, within.Lo-t.offset), min(copied.bounds.Hi, within.Hi-t.offset)}
	return Term{&copied, t.offset}
}

// LabelOf returns the label that the i-th term of a sum is reported under, where the sum itself has outer.
// Either may be nil.
func LabelOf(sum Term, i int, outer *Label) *Label {
	if labels := sum.t.op.(*sumOp).labels; labels != nil {
		return moreTelling(outer, &labels[i])
	}
	return outer
}

// Extend returns a space with the very variables of s, in which more can be declared.
func Extend(s *Space) *Space {
	wider := *s
	wider.blocks, wider.domains, wider.byName = slices.Clip(s.blocks), slices.Clip(s.domains), maps.Clone(s.byName)
	wider.base, wider.sealed = s, false
	return &wider
}

// Declares reports whether a block is among those of a space, which may be nil.
func Declares(s *Space, b *Block) bool {
	return s != nil && b.space != nil && (b.space == s || b.space == s.base)
}

// Space returns the variables of the state.
func (s *State) Space() *Space { return s.space }
