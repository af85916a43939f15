package moves

import "github.com/lslua/lslua/ls"

// Origin is a way to choose a first assignment.
type Origin uint8

// Low takes the value nearest to 0, which suits counts, quantities and times.
const (
	Random Origin = iota
	Low
)

// Start gives every leader a fresh value, and makes the structure true.
func (s *Space) Start(origin Origin) {
	m := Move{make([]*ls.Var, 0, len(s.Plan.Leaders)), make([]int, 0, len(s.Plan.Leaders))}
	for _, index := range s.Plan.Leaders {
		x := s.Var(index)
		if d := x.Domain(); origin == Low && s.Free(x) {
			m.Add(x, d.Nearest(0))
		} else {
			m.Add(x, d.At(s.Rand.IntN(d.Size())))
		}
	}
	s.Model.Assign(m.Vars, m.Values)
	s.repair(&m, nil)
}

// Restore lays a whole or partial solution over the assignment, and then makes the structure true if it is not.
func (s *Space) Restore(solution *ls.Solution) {
	s.Model.Restore(solution)
	s.repair(&s.mending, solution)
}

func (s *Space) repair(m *Move, favoured *ls.Solution) {
	m.Clear()
	for i := range s.groups {
		g := &s.groups[i]
		values := s.values(g.Vars)
		if !g.adopt(values) {
			g.Fill(s.Inspector, values, favoured, s.Rand)
			g.adopt(values)
			for slot, x := range g.Vars {
				m.Add(s.Var(x), values[slot])
			}
		}
	}
	for i := range s.rings {
		s.rings[i].repair(m)
	}
	for _, p := range s.Plan.Pairs {
		x, y := s.Var(p.X), s.Var(p.Y)
		if gap := x.Value() - y.Value() + p.Shift; gap != p.Gap && gap != -p.Gap {
			u, v, ok := p.First(x.Domain(), y.Domain(), x.Domain().Index(x.Value()))
			if !ok {
				u, v, _ = p.First(x.Domain(), y.Domain(), 0)
			}
			m.Add(x, u)
			m.Add(y, v)
		}
	}
	s.Model.Assign(m.Vars, m.Values)
	m.Clear()
	for i := range s.Plan.Mirrors {
		mirror := &s.Plan.Mirrors[i]
		for at, x := range mirror.Source.Vars {
			position := mirror.Source.Fixed[at]
			if x >= 0 {
				position = s.Var(x).Value() - mirror.Source.First
			}
			s.reflect(m, image{mirror, at}, position)
		}
	}
	s.Model.Assign(m.Vars, m.Values)
	if s.follow != nil {
		s.Model.Assign(s.follow([]*ls.Var{}, nil))
	}
}
