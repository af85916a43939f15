package engine

import "strconv"

// Aliased returns the constraint or objective whose degree or cost the expression t is, and else t itself.
func Aliased(t Term) Term {
	if _, ok := OpOf(t).(alias); ok && t.offset == 0 {
		return t.t.args[0]
	}
	return t
}

// Unwrapped returns the object under t's weights and caps, for which a reader cares less.
func Unwrapped(t Term) Term {
	for {
		switch OpOf(t).(type) {
		case weightOp, satisfactionOp, alias:
		case *sumOp:
			if len(t.t.args) != 1 {
				return t
			}
		default:
			return t
		}
		t = t.t.args[0]
	}
}

// Wording says how the user wrote a comparison that is kept as l <= r. Only explanations read it.
type Wording uint8

// The zero value is l <= r.
const (
	WrittenLt Wording = iota + 1 // l has an added 1
	WrittenGe                    // the sides are exchanged
	WrittenGt                    // both
)

// Worded records the wording of a comparison that nobody else has seen yet.
func Worded(fresh Term, w Wording) Term {
	if fresh.Err() == nil {
		fresh.t.wording = w
	}
	return fresh
}

// WordingOf returns what Worded recorded.
func WordingOf(t Term) Wording { return t.t.wording }

// KindName says what t is to a reader.
func KindName(t Term) string {
	t = Unwrapped(t)
	_, isSum := OpOf(t).(*sumOp)
	switch {
	case t.t == nil:
		return "constant"
	case t.t.wording != 0:
		return [...]string{WrittenLt: "Lt", WrittenGe: "Ge", WrittenGt: "Gt"}[t.t.wording]
	case isSum && t.t.kind == Constraint:
		return "And"
	}
	return t.t.op.Name()
}

// Detailer is the Op of a constraint that can set its present values against its limits.
type Detailer interface {
	Op
	// Details returns a phrase such as "has 7, at most 5" for each limit that c breaks when its arguments have these
	// values, the worst first.
	Details(c Term, values []int) []string
}

// Format returns the key that v has as a value of t, or else its digits.
func Format(t Term, v int) string {
	if b, place := BlockOf(t); b != nil && t.offset == 0 {
		return b.FormatAt(place, v)
	}
	return strconv.Itoa(v)
}
