package engine

// Evaluate works out a term from scratch, in time that depends on the term alone. It asks valueOf for each variable
// and parameter, and returns false if that does, or if the term holds a mistake.
func Evaluate(t Term, valueOf func(b *Block, place int) (int, bool)) (int, bool) {
	// The copy has a constant for each variable, so it compiles in a state that has none.
	copies := map[*term]*term{}
	var unfinished []*term
	copyOf := func(a Term) (Term, bool) {
		if b, place := BlockOf(a); b != nil {
			v, known := valueOf(b, place)
			return Term{offset: v + a.offset}, known
		}
		if a.t != nil && copies[a.t] == nil {
			copies[a.t] = &term{op: a.t.op, args: make([]Term, len(a.t.args)), bounds: a.t.bounds, kind: a.t.kind}
			unfinished = append(unfinished, a.t)
		}
		return Term{copies[a.t], a.offset}, true
	}
	top, known := copyOf(t)
	for known && len(unfinished) > 0 {
		original := unfinished[len(unfinished)-1]
		unfinished = unfinished[:len(unfinished)-1]
		for i := 0; known && i < len(original.args); i++ {
			copies[original].args[i], known = copyOf(original.args[i])
		}
	}
	if !known {
		return 0, false
	}
	s := NewState(&Space{}, true)
	inputs, err := s.Inputs([]Term{top})
	if err != nil || s.Err() != nil {
		return 0, false
	}
	return s.At(inputs[0]), true
}
