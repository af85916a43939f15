package core

// Member is one term of a flattened sum: Coef · Weight · Term, with Term capped at 1 first if Capped.
type Member struct {
	Term   Term
	Coef   int
	Weight Term // a parameter if Weighted
	Capped bool
	owner  *Label
}

// Weighted reports whether the member has a dynamic weight.
func (m Member) Weighted() bool { return m.Weight.t != nil }

// Fusable is an Op whose terms, where several stand in one sum, can be served by a single node.
type Fusable interface {
	Op
	// Family returns the family that m can join, or nil.
	Family(m Member) Family
}

// Family is a kind of member. It must be comparable: members with equal families are fused.
type Family interface {
	// Fuse returns an Op and its arguments for the sum of the members. Its value and its blame must be those of
	// that sum. The arguments should be different variables and parameters; see [Slots].
	Fuse(members []Member) (Op, []Term)
}

// fewestFused is the size below which a family is not worth a node of its own.
const fewestFused = 3

// peel moves the weights and Satisfaction around a member's term into its fields.
func peel(m Member) Member {
	for {
		t := m.Term.t
		switch op := t.op.(type) {
		case satisfactionOp:
			m.Capped = true
		case weightOp:
			if leaf, ok := LeafOf(t.args[1]); !ok || !leaf.Parameter || m.Capped || m.Weighted() {
				return m
			}
			m.Weight = t.args[1]
		case *sumOp:
			if t.kind != Constraint || len(t.args) != 1 {
				return m
			}
			if !m.Capped {
				m.Coef *= op.coef(0)
			}
		default:
			return m
		}
		m.Term = t.args[0]
	}
}

// fuse replaces each family among the members by one member.
func fuse(members []Member) []Member {
	if len(members) < fewestFused {
		return members
	}
	type group struct {
		family  Family
		members []Member
	}
	var groups []*group
	byFamily := map[Family]*group{}
	joined := make([]*group, len(members))
	for i, m := range members {
		m = peel(m)
		op, ok := m.Term.t.op.(Fusable)
		if !ok {
			continue
		}
		if family := op.Family(m); family != nil {
			g := byFamily[family]
			if g == nil {
				g = &group{family: family}
				groups, byFamily[family] = append(groups, g), g
			}
			g.members, joined[i] = append(g.members, m), g
		}
	}
	rest := members[:0]
	for i, m := range members {
		if joined[i] == nil || len(joined[i].members) < fewestFused {
			rest = append(rest, m)
		}
	}
	for _, g := range groups {
		if len(g.members) >= fewestFused {
			op, args := g.family.Fuse(g.members)
			fused := Term{t: &term{op: op, args: args, kind: Objective}}
			rest = append(rest, Member{Term: fused, Coef: 1, owner: jointLabel(g.members)})
		}
	}
	return rest
}

// Slots numbers the different variables and parameters of a fused node.
type Slots struct {
	Args    []Term
	Domains []*Domain
	slot    map[int32]int32
}

// Of returns the slot of the variable or parameter that t is a view of, and t's offset from it.
func (s *Slots) Of(t Term) (slot int32, offset int) {
	leaf, _ := LeafOf(t)
	slot, seen := s.slot[leaf.Node]
	if !seen {
		if s.slot == nil {
			s.slot = map[int32]int32{}
		}
		slot = int32(len(s.Args))
		s.slot[leaf.Node] = slot
		s.Args, s.Domains = append(s.Args, Term{t: t.t}), append(s.Domains, leaf.Domain)
	}
	return slot, t.offset
}

// Magnitude marks the Op of an absolute value, which fused shapes look for.
type Magnitude interface {
	Op
	Magnitude()
}

// Pair returns the form as x-y+Constant for two different variables, if it is that.
func (f LinearForm) Pair() (x, y Term, ok bool) {
	if len(f.Terms) != 2 || Abs(f.Coefs[0]) != 1 || f.Coefs[1] != -f.Coefs[0] {
		return x, y, false
	}
	x, y = f.Terms[0], f.Terms[1]
	if f.Coefs[0] < 0 {
		x, y = y, x
	}
	_, first := VariableOf(x)
	_, second := VariableOf(y)
	return x, y, first && second
}

// Gap returns t as abs(x-y+shift), if it is that for two different variables. It ignores t's own offset.
func Gap(t Term) (x, y Term, shift int, ok bool) {
	if _, isAbs := OpOf(t).(Magnitude); !isAbs {
		return x, y, 0, false
	}
	form, short := ShortDifference(t.t.args[0], Term{}, 2)
	x, y, ok = form.Pair()
	return x, y, form.Constant, ok && short
}

// ShortDifference is Difference, unless multiplying out would visit much more than most terms.
// It keeps compiling linear where many constraints share one long sum.
func ShortDifference(l, r Term, most int) (LinearForm, bool) {
	budget := 2*most + 4
	for stack := []*term{l.t, r.t}; len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if isArithmetic(t) {
			if budget -= len(t.args); budget < 0 {
				return LinearForm{}, false
			}
			for _, a := range t.args {
				stack = append(stack, a.t)
			}
		}
	}
	return Difference(l, r), true
}

// Lowerer is an Op that has a faster form for some shapes of argument.
type Lowerer interface {
	Op
	// Lower returns an Op and its arguments with the same value and blame, or a nil Op.
	Lower(args []Term) (Op, []Term)
}
