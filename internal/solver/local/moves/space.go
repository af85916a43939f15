package moves

import (
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// Space is a plan bound to one model. Once started, the model must move only through Apply, Start and Restore.
type Space struct {
	Plan      *structure.Plan
	Model     *ls.Model
	Inspector structure.Inspector
	Rand      *rand.Rand

	roles   []role // by variable; nil if all are free
	groups  []group
	rings   []ring
	mirrors map[int][]image // by the variable that they follow
	sources []ls.Expr       // by follower
	mending Move
	follow  func([]*ls.Var, []int) ([]*ls.Var, []int)
}

type kind uint8

const (
	free kind = iota
	grouped
	ringed
	paired
	mirrored
	following
)

// role says which part of the plan a variable is in, and where.
type role struct {
	kind       kind
	part, slot int32
}

// image says that where a variable names position j, the j-th variable of a mirror's image names position at.
type image struct {
	mirror *structure.Mirror
	at     int
}

// NewSpace binds a plan to a clone of its model.
func NewSpace(m *ls.Model, plan *structure.Plan) *Space {
	s := &Space{Plan: plan, Model: m, Inspector: structure.Inspect(m), Rand: m.Rand()}
	if !plan.Structured() {
		return s
	}
	s.roles, s.mirrors = make([]role, plan.Size), map[int][]image{}
	cast := func(vars []int, k kind, part int) {
		for slot, x := range vars {
			if x >= 0 {
				s.roles[x] = role{k, int32(part), int32(slot)}
			}
		}
	}
	for i := range plan.Groups {
		cast(plan.Groups[i].Vars, grouped, i)
		s.groups = append(s.groups, newGroup(&plan.Groups[i]))
	}
	for i := range plan.Rings {
		cast(plan.Rings[i].Vars, ringed, i)
		s.rings = append(s.rings, newRing(s, &plan.Rings[i]))
	}
	for i, p := range plan.Pairs {
		cast([]int{p.X, p.Y}, paired, i)
	}
	for i := range plan.Mirrors {
		mirror := &plan.Mirrors[i]
		cast(mirror.Image.Vars, mirrored, i)
		for at, x := range mirror.Source.Vars {
			s.mirrors[x] = append(s.mirrors[x], image{mirror, at})
		}
	}
	if len(plan.Followers) > 0 {
		vars, sources := make([]*ls.Var, len(plan.Followers)), make([]ls.Term, len(plan.Followers))
		for i, f := range plan.Followers {
			cast([]int{f.Var}, following, i)
			vars[i], sources[i] = s.Var(f.Var), f.Source
		}
		s.follow = s.Inspector.Follow(vars, sources)
		for _, source := range sources {
			s.sources = append(s.sources, m.Expr(source))
		}
	}
	return s
}

// Var returns the variable with an index.
func (s *Space) Var(index int) *ls.Var { return s.Inspector.Var(index) }

func (s *Space) role(x *ls.Var) role {
	if s.roles == nil {
		return role{}
	}
	return s.roles[x.Index()]
}

// Free reports whether x can take any value without another leader changing too.
func (s *Space) Free(x *ls.Var) bool { return s.role(x).kind == free }

// Alone reports whether x is free and nothing follows it.
func (s *Space) Alone(x *ls.Var) bool { return s.follow == nil && s.Free(x) }

// Plain reports whether moves need no completing.
func (s *Space) Plain() bool { return s.follow == nil && len(s.mirrors) == 0 }

// Leads reports whether a search may choose values for x.
func (s *Space) Leads(x *ls.Var) bool { return s.role(x).kind < mirrored && x.Movable() }

// RandomLeader returns any leader. The plan must have one.
func (s *Space) RandomLeader() *ls.Var {
	return s.Var(s.Plan.Leaders[s.Rand.IntN(len(s.Plan.Leaders))])
}

// Culprit returns a leader that has a part in the cost of o, or nil.
func (s *Space) Culprit(o ls.Differentiable) *ls.Var {
	x := s.Inspector.Culprit(o)
	for x != nil {
		switch r := s.role(x); r.kind {
		case following:
			x = s.Inspector.Culprit(s.sources[r.part])
		case mirrored:
			mirror := &s.Plan.Mirrors[r.part]
			if at := x.Value() - mirror.Image.First; at >= 0 && at < len(mirror.Source.Vars) && mirror.Source.Vars[at] >= 0 {
				return s.Var(mirror.Source.Vars[at])
			}
			return nil
		case free, grouped, ringed, paired:
			return x
		}
	}
	return nil
}

// Sibling returns a leader that stands in a constraint or a term with x, or else any. It may be x itself.
func (s *Space) Sibling(x *ls.Var) *ls.Var {
	if scopes := s.Plan.Scopes; scopes.Of != nil {
		if own := scopes.Of[x.Index()]; len(own) > 0 {
			scope := scopes.Vars[own[s.Rand.IntN(len(own))]]
			if y := s.Var(scope[s.Rand.IntN(len(scope))]); s.Leads(y) {
				return y
			}
		}
	}
	return s.RandomLeader()
}

// Complete extends a move of leaders, which must not be empty, by the variables that follow them.
func (s *Space) Complete(m *Move) {
	if len(s.mirrors) > 0 {
		for i, x := range m.Vars {
			for _, im := range s.mirrors[x.Index()] {
				s.reflect(m, im, m.Values[i]-im.mirror.Source.First)
			}
		}
	}
	if s.follow != nil {
		m.Vars, m.Values = s.follow(m.Vars, m.Values)
	}
}

func (s *Space) reflect(m *Move, im image, position int) {
	if list := &im.mirror.Image; position >= 0 && position < len(list.Vars) && list.Vars[position] >= 0 {
		if y, v := s.Var(list.Vars[position]), im.at+list.First; y.Allows(v) {
			m.Add(y, v)
		}
	}
}

// Apply makes a complete move that keeps the structure.
func (s *Space) Apply(m *Move) {
	if len(s.groups)+len(s.rings) > 0 {
		for _, x := range m.Vars {
			if r := s.role(x); r.kind == grouped {
				s.groups[r.part].leave(r.slot, x.Value())
			}
		}
		for i, x := range m.Vars {
			switch r := s.role(x); r.kind {
			case grouped:
				s.groups[r.part].enter(r.slot, m.Values[i])
			case ringed:
				s.rings[r.part].point(int(r.slot), m.Values[i]-s.rings[r.part].First)
			case free, paired, mirrored, following:
			}
		}
	}
	s.Model.Assign(m.Vars, m.Values)
}

// Frozen reports whether no move keeps the structure. The space must have been started.
func (s *Space) Frozen() bool {
	var m Move
	for _, index := range s.Plan.Leaders {
		x := s.Var(index)
		if k := s.role(x).kind; k == free || k == paired {
			return false
		}
	}
	for tries := 0; tries < 64 && len(s.Plan.Leaders) > 0; tries++ {
		if s.Change(&m, s.RandomLeader()) {
			return false
		}
	}
	return !slices.ContainsFunc(s.rings, ring.loose) &&
		!slices.ContainsFunc(s.groups, func(g group) bool { return !g.Rigid(s.Inspector, s.values(g.Vars)) })
}

func (s *Space) values(vars []int) []int {
	values := make([]int, len(vars))
	for i, x := range vars {
		values[i] = s.Var(x).Value()
	}
	return values
}
