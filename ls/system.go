package ls

import "github.com/lslua/lslua/internal/engine"

type system struct {
	object
	parts    []engine.Part
	members  []*object
	violated *engine.IndexSet
}

func (s *system) list() []engine.Part {
	if s.parts == nil {
		parts, isSum := engine.Parts(s.term)
		if !isSum || len(parts) == 1 && parts[0].Coef != 1 {
			parts = []engine.Part{{Term: s.term}}
		}
		s.parts, s.members = parts, make([]*object, len(parts))
	}
	return s.parts
}

func (s *system) Len() int          { return len(s.list()) }
func (s *system) Label(i int) Label { return Label(s.list()[i].Label) }

func (s *system) Constraint(i int) Constraint {
	if part := s.list()[i]; s.members[i] == nil {
		s.members[i] = &object{model: s.model, term: part.Term}
	}
	return s.members[i]
}

// falseMembers starts to keep the set of false constraints when it is first wanted.
func (s *system) falseMembers() []int32 {
	if s.violated != nil {
		return s.violated.Members()
	}
	truths := make([]Term, s.Len())
	for i, part := range s.parts {
		truths[i] = engine.Strict(part.Term)
	}
	inputs, err := s.model.state.Inputs(truths)
	s.model.Fail(err)
	set := engine.NewIndexSet(len(inputs))
	for i, in := range inputs {
		set.Put(int32(i), s.model.state.At(in) != 0)
	}
	s.model.state.Observe(inputs, func(i, _, degree int) { set.Put(int32(i), degree != 0) })
	s.violated = &set
	return set.Members()
}

func (s *system) Violated(list []int) []int {
	list = list[:0]
	for _, i := range s.falseMembers() {
		list = append(list, int(i))
	}
	return list
}

func (s *system) RandomViolated() int {
	members := s.falseMembers()
	if len(members) == 0 {
		return -1
	}
	return int(members[s.model.rng.IntN(len(members))])
}
