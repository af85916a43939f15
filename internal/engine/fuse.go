package engine

import "slices"

// Member is one term of a flattened sum: Coef · Weight · Term, with Term capped at 1 first if Capped.
type Member struct {
	Term   Term
	Coef   int
	Weight Term // a parameter if Weighted
	Capped bool
	// Shape is whatever the member's Op found out about it when it named a family.
	Shape any

	owner  *Label
	opened map[*term]int8 // how often each sum has been multiplied out for the members of this sum
}

// Weighted reports whether the member has a dynamic weight.
func (m Member) Weighted() bool { return m.Weight.t != nil }

// Fusable is an Op whose terms, where several stand in one sum, can be served by a single node.
type Fusable interface {
	Op
	// Family returns the family that m can join, or nil, and a Shape for it.
	Family(m Member) (family Family, shape any)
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
	opened := map[*term]int8{}
	for i, m := range members {
		m = peel(m)
		m.opened = opened
		op, ok := m.Term.t.op.(Fusable)
		if !ok {
			continue
		}
		if family, shape := op.Family(m); family != nil {
			m.Shape = shape
			g := byFamily[family]
			if g == nil {
				g = &group{family: family}
				groups, byFamily[family] = append(groups, g), g
			}
			if len(g.members) == cap(g.members) { // doubling, since append copies a long list many times over
				g.members = slices.Grow(g.members, min(len(g.members), len(members)-i))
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

// Lowerer is an Op that has a faster form for some shapes of argument.
type Lowerer interface {
	Op
	// Lower returns an Op and its arguments with the same value and blame, or a nil Op.
	Lower(args []Term) (Op, []Term)
}
