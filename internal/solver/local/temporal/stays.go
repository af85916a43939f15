package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// Stay is the time that a task spends on a resource.
type Stay struct {
	// Var is the task's start, or nil if the model has fixed that.
	Var              *ls.Var
	From, To, Demand int
	// Job is the same for tasks that arcs join.
	Job int
}

// Occupancy is what one resource does in an assignment.
type Occupancy struct {
	// Constraint states the resource.
	Constraint ls.Term
	Capacity   int
	Stays      []Stay
}

// Occupancies returns what the resources do in a model's assignment. It may pin some of its variables.
func Occupancies(m *ls.Model) (all []Occupancy) {
	inspector := structure.Inspect(m)
	net := Find(m, structure.Loose(m).Constraints)
	if net == nil {
		return nil
	}
	modes := make([]int32, len(net.Choices))
	for c := range net.Choices {
		modes[c] = net.Choices[c].ModeOf(inspector)
	}
	if slices.Contains(modes, none) {
		// The modes lack some of the values, so all are made constants.
		for _, choice := range net.Choices {
			for _, x := range choice.Vars {
				m.Fail(inspector.Var(x).Pin(inspector.Var(x).Value()))
			}
		}
		return Occupancies(m)
	}
	jobs := net.jobs()
	for _, r := range net.Resources {
		o := Occupancy{Constraint: r.Constraint, Capacity: r.Capacity.At(modes)}
		for _, u := range r.Uses {
			t := &net.Tasks[u.Task]
			s := Stay{From: t.Allowed.Min(), Demand: u.Demand.At(modes), Job: jobs[u.Task]}
			if len(t.Points) > 0 {
				s.Var = inspector.Var(t.Points[0].Var)
				s.From = s.Var.Value()
			}
			s.From += u.Offset.At(modes)
			s.To = s.From + u.Duration.At(modes)
			if s.To > s.From && s.Demand > 0 {
				o.Stays = append(o.Stays, s)
			}
		}
		all = append(all, o)
	}
	return all
}

// ModeOf returns the mode that a model's assignment has, or -1 if it has none of them.
func (c *Choice) ModeOf(inspector structure.Inspector) int32 {
	return int32(slices.IndexFunc(c.Modes, func(mode []int) bool {
		return slices.EqualFunc(mode, c.Vars, func(v, x int) bool { return inspector.Var(x).Value() == v })
	}))
}

// jobs numbers the tasks so that each has the number of one that it follows, if that uses a resource.
func (n *Network) jobs() []int {
	busy, follows, jobs := make([]bool, len(n.Tasks)), make([][]int32, len(n.Tasks)), make([]int, len(n.Tasks))
	for _, r := range n.Resources {
		for _, u := range r.Uses {
			busy[u.Task] = true
		}
	}
	for _, a := range n.Arcs {
		if busy[a.From] && !a.Back {
			follows[a.To] = append(follows[a.To], a.From)
		}
	}
	count := 0
	for _, t := range n.Order {
		if len(follows[t]) > 0 {
			jobs[t] = jobs[follows[t][0]]
		} else {
			jobs[t], count = count, count+1
		}
	}
	return jobs
}
