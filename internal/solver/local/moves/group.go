package moves

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// group knows who holds each value of a structure.Group. A class is the index of a value.
type group struct {
	*structure.Group
	holders [][]int32 // by class
	place   []int32   // by slot, among the holders of its class
}

func newGroup(plan *structure.Group) group {
	g := group{Group: plan, holders: make([][]int32, len(plan.Most)), place: make([]int32, len(plan.Vars))}
	if slices.Max(plan.Most) == 1 {
		cells := make([]int32, len(g.holders))
		for class := range g.holders {
			g.holders[class] = cells[class : class : class+1]
		}
	}
	return g
}

// adopt notes the values of the variables, and reports whether they satisfy the group.
func (g *group) adopt(values []int) bool {
	for class := range g.holders {
		g.holders[class] = g.holders[class][:0]
	}
	for slot, v := range values {
		if !g.hasRoom(g.Values.Index(v)) {
			return false
		}
		g.enter(int32(slot), v)
	}
	for class, least := range g.Least {
		if len(g.holders[class]) < int(least) {
			return false
		}
	}
	return true
}

func (g *group) enter(slot int32, v int) {
	holders := &g.holders[g.Values.Index(v)]
	g.place[slot], *holders = int32(len(*holders)), append(*holders, slot)
}

func (g *group) leave(slot int32, v int) {
	holders := &g.holders[g.Values.Index(v)]
	last := (*holders)[len(*holders)-1]
	(*holders)[g.place[slot]], g.place[last], *holders = last, g.place[slot], (*holders)[:len(*holders)-1]
}

func (g *group) hasRoom(class int) bool  { return len(g.holders[class]) < int(g.Most[class]) }
func (g *group) hasSpare(class int) bool { return len(g.holders[class]) > int(g.Least[class]) }

// put gives x the value v. Where the counts do not allow just that, a holder of v gives way:
// it takes the old value of x if it can, and else another, whose holder gives way in turn.
func (g *group) put(s *Space, m *Move, x *ls.Var, v int) bool {
	const longestChain = 8
	first, old := len(m.Vars), x.Value()
	spare := g.hasSpare(g.Values.Index(old))
	for range longestChain {
		m.Add(x, v)
		class := g.Values.Index(v)
		holders := g.holders[class]
		if v == old || spare && g.hasRoom(class) && (len(holders) == 0 || s.Rand.IntN(2) == 0) {
			return true
		}
		if len(holders) > 0 && (!g.hasRoom(class) || s.Rand.IntN(2) == 0) {
			x = s.Var(g.Vars[holders[s.Rand.IntN(len(holders))]])
		} else if !g.hasRoom(class) {
			return false
		} else {
			// There is room for x, but someone must take its place.
			y := s.Var(g.Vars[s.Rand.IntN(len(g.Vars))])
			m.Add(y, old)
			return y.Value() != old && (y.Value() == v || g.hasSpare(g.Values.Index(y.Value()))) && y.Allows(old) &&
				slices.Index(m.Vars[first:], y) == len(m.Vars)-first-1
		}
		if slices.Contains(m.Vars[first:], x) {
			return false
		}
		if d := x.Domain(); d.Contains(old) {
			v = old
		} else {
			v = OtherValue(s.Rand, x)
		}
	}
	return false
}
