package schedule

import (
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
)

// shifter makes random changes to schedules.
type shifter struct {
	g       *generator
	rng     *rand.Rand
	carried []int32
	marked  []bool // by task
}

func newShifter(g *generator, rng *rand.Rand) shifter {
	return shifter{g: g, rng: rng, marked: make([]bool, len(g.tasks))}
}

// shift moves the task at a place past some of those that it competes with. The tasks that it is linked to go along.
func (s *shifter) shift(order []int32, from int) {
	side := s.rng.IntN(2)
	step := 2*side - 1 // towards the tasks that links[side] has
	task, to := order[from], from
	for left := moves.Length(s.rng, len(order)/2+1); left > 0 && to+step >= 0 && to+step < len(order); {
		to += step
		if s.compete(task, order[to]) {
			left--
		}
	}
	s.carried = s.carried[:0]
	s.marked[task] = true
	free := from
	for at := from; at != to+step; at += step {
		t := order[at]
		if t == task || slices.ContainsFunc(s.g.tasks[t].links[1-side], func(l link) bool { return s.marked[l.task] }) {
			s.marked[t], s.carried = true, append(s.carried, t)
		} else {
			order[free] = t
			free += step
		}
	}
	for _, t := range s.carried {
		order[free], s.marked[t] = t, false
		free += step
	}
}

// compete reports whether two tasks claim one timeline. A task that claims none competes with all.
func (s *shifter) compete(a, b int32) bool {
	for _, c := range s.g.claims[a] {
		for _, d := range s.g.claims[b] {
			if c.line == d.line {
				return true
			}
		}
	}
	return len(s.g.claims[a]) == 0
}

func (s *shifter) changeMode(sched *schedule, choice int) {
	if count := len(s.g.net.Choices[choice].Modes); count > 1 {
		sched.modes[choice] = int32((int(sched.modes[choice]) + 1 + s.rng.IntN(count-1)) % count)
	}
}
