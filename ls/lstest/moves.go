package lstest

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/ls"
)

// move gives variables, by their indexes, new values.
type move struct{ vars, values []int }

func assignment(x, v int) move { return move{[]int{x}, []int{v}} }

func (r *round) swap(x, y int) move {
	return move{[]int{x, y}, []int{r.now.values[y], r.now.values[x]}}
}

// compound may list a variable twice.
func (r *round) compound() move {
	vars := repeat(r.Between(0, 5), r.someVariable)
	return move{vars, apply(vars, r.someValue)}
}

// after returns the world that a move leads to, or nil if a domain or a pin forbids it.
func (r *round) after(m move) *world {
	values := slices.Clone(r.now.values)
	for i, x := range m.vars {
		if v := m.values[i]; !r.domains[x].Contains(v) || r.pinned[x] && v != r.now.values[x] {
			return nil
		}
		values[x] = m.values[i]
	}
	return r.worldAt(values)
}

func (r *round) delta(o *spec, after *world) int {
	if after == nil {
		return ls.Forbidden
	}
	return after.cost(o) - r.now.cost(o)
}

func (s *side) at(vars []int) []*ls.Var { return apply(vars, func(x int) *ls.Var { return s.vars[x] }) }

// commit makes a move on both sides, if it is allowed.
func (r *round) commit(m move, how func(s *side) bool) {
	after := r.after(m)
	if after == nil {
		return
	}
	if len(m.vars) <= 8 {
		r.history = append(r.history, fmt.Sprintf("x%v=%v", m.vars, m.values))
	} else {
		r.history = append(r.history, fmt.Sprintf("%d set at once", len(m.vars)))
	}
	r.now = after
	for _, s := range r.sides {
		if !how(s) {
			failf("%s refused a move that is allowed: %v", s.name, s.model.Err())
		}
	}
}

func (r *round) assign(m move) {
	r.commit(m, func(s *side) bool { return s.model.Assign(s.at(m.vars), m.values) })
}

// toward returns the move that gives each variable that is not pinned a value.
func (r *round) toward(value func(x int) int) (m move) {
	for x := range r.domains {
		if !r.pinned[x] {
			m.vars, m.values = append(m.vars, x), append(m.values, value(x))
		}
	}
	return m
}

func (r *round) scatter() { r.assign(r.toward(func(x int) int { return r.valueIn(r.domains[x]) })) }

func (r *round) move() {
	x := r.someVariable()
	switch k := r.IntN(20); {
	case k < 5:
		v := r.someValue(x)
		r.commit(assignment(x, v), func(s *side) bool { return s.vars[x].Set(v) })
	case k < 8:
		y := r.someVariable()
		r.commit(r.swap(x, y), func(s *side) bool { return s.vars[x].Swap(s.vars[y]) })
	case k < 11:
		r.assign(r.compound())
	case k < 15:
		r.descend()
	case k == 15:
		r.scatter()
	case k == 16:
		r.togglePin(x)
	case k == 17:
		r.saveOrRestore()
	case k == 18 && len(r.parameters) > 0:
		p := r.sides[0].model.Var(pick(r.Draw, r.parameters...).term).Index()
		r.assign(assignment(p, r.someValue(p)))
	case r.oneIn(2):
		r.history = append(r.history, "clone")
		r.sides[0] = r.newSide("a clone", r.sides[0].model.Clone())
	}
}

// descend makes a few greedy moves, since random ones would seldom make a constraint hold.
func (r *round) descend() {
	s := r.sides[0]
	o := s.objects[pick(r.Draw, slices.Index(r.bound, r.subject), r.IntN(len(r.bound)))]
	for range 4 {
		if x := r.someVariable(); s.vars[x].Movable() {
			r.assign(assignment(x, ls.BestValue(o, s.vars[x])))
		}
	}
}

func (r *round) togglePin(x int) {
	switch v := r.someValue(x); {
	case r.pinned[x]:
		r.pinned[x], r.history = false, append(r.history, fmt.Sprintf("unpin x%d", x))
		for _, s := range r.sides {
			s.vars[x].Unpin()
		}
	case !r.isParameter(x):
		r.commit(assignment(x, v), func(s *side) bool { return s.vars[x].Pin(v) == nil })
		r.pinned[x], r.history = true, append(r.history, fmt.Sprintf("pin x%d", x))
	}
}

func (r *round) isParameter(x int) bool { return len(r.uses(r.sides[0].vars[x].Term())) == 0 }

func (r *round) movable(x int) bool {
	return !r.pinned[x] && r.domains[x].Size() > 1 && !r.isParameter(x)
}

// snapshot is a saved solution, and the values that it should hold.
type snapshot struct {
	solution ls.Solution
	values   []int
}

func (r *round) saveOrRestore() {
	if r.saved == nil {
		r.saved = &snapshot{}
	} else if r.oneIn(2) {
		back := r.toward(func(x int) int {
			if r.isParameter(x) {
				return r.now.values[x]
			}
			return r.saved.values[x]
		})
		r.commit(back, func(s *side) bool { return s.model.Restore(&r.saved.solution) })
		return
	}
	r.sides[0].model.SaveInto(&r.saved.solution)
	r.saved.values = r.now.values
}
