package engine

// Aliased returns the constraint or objective whose degree or cost the expression t is, and else t itself.
func Aliased(t Term) Term {
	if _, ok := OpOf(t).(alias); ok && t.offset == 0 {
		return t.t.args[0]
	}
	return t
}

// KindName says what t is to a reader, who cares less for weights and caps than for the object under them.
func KindName(t Term) string {
	for {
		switch op := OpOf(t).(type) {
		case nil:
			return "constant"
		case weightOp, satisfactionOp, alias:
			t = t.t.args[0]
		case *sumOp:
			switch {
			case len(t.t.args) == 1:
				t = t.t.args[0]
			case t.t.kind == Constraint:
				return "And"
			default:
				return op.Name()
			}
		default:
			return op.Name()
		}
	}
}
