package engine

import "slices"

// Strict returns a constraint whose degree is 0 exactly when c is true: c without the weights that may be 0.
func Strict(c Term) Term {
	if KindOf(c) == Constraint && c.t.plain != nil {
		return Term{t: c.t.plain}
	}
	return c
}

// Connect applies a connective to constraints, and again to their strict forms if those differ.
func Connect(children []Term, connective func([]Term) Term) Term {
	c := connective(children)
	if !slices.ContainsFunc(children, func(c Term) bool { return Strict(c) != c }) {
		return c
	}
	strict := make([]Term, len(children))
	for i, child := range children {
		strict[i] = Strict(child)
	}
	return withPlain(c, connective(strict))
}

// WithStrict gives its strict form to a constraint that has just been made, and whose degree may be 0 while it is false.
func WithStrict(fresh, strict Term) Term { return withPlain(fresh, strict) }

// withPlain gives a constraint its strict form, or an objective its value. That term is compiled only if someone
// asks for it. Nobody else may have seen fresh yet.
func withPlain(fresh, plain Term) Term {
	if bad, failed := Failed(fresh, plain); failed {
		return bad
	}
	if plain.t == nil || plain.offset != 0 {
		plain = summarized(&term{op: &sumOp{}, args: []Term{plain}, bounds: BoundsOf(plain)})
	}
	fresh.t.plain = plain.t
	return fresh
}
