package schedule

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/temporal"
)

// Shop is tabu search with path relinking for the least makespan, after Peng, Lü and Cheng. Each run of tabu search
// starts between two members of a population, and its best schedule competes for a place there.
//
// Deadlines count as tails: a task that starts at its deadline is on a path as long as the target, which is one less
// than the best makespan. So whatever is within the target is both feasible and better.
type Shop struct {
	search
	population
	tabu *tabu
	// best is that of the run under way, and pending says that it is within the target and has not been written.
	best             *schedule
	running, pending bool
	idle, writtenAt  int
	drawn            int
}

// NewShop needs a network that [IsShop], and a state whose plan has its unknown constraints.
func NewShop(state *tactic.SearchState, net *temporal.Network) *Shop {
	s := &Shop{search: newSearch(state, net, suitsTicks(net))}
	s.tabu, s.best = newTabu(newGraph(newInstance(net)), state.Rand), s.newSchedule()
	return s
}

// Begin implements [tactic.Tactic].
func (s *Shop) Begin() {
	s.population = population{size: 4, patience: 3, niche: 0.1}
	s.running, s.pending, s.drawn, s.writtenAt = false, false, 0, math.MinInt/2
	// Any schedule within the domains is within this target.
	s.tabu.target = absent
	for _, t := range s.net.Tasks {
		for _, tail := range t.Tails {
			s.tabu.target = max(s.tabu.target, t.Allowed.Max()+tail.Most)
		}
	}
	if s.tabu.target == absent {
		s.tabu.target = 0
	}
	if s.warm(s.best) {
		s.startRun()
	}
}

// Step implements [tactic.Tactic].
func (s *Shop) Step() {
	const (
		stepWork  = 1 << 12
		writeWork = 200 // for each task between two writes, which keeps their cost small
		// A run ends after so many moves in vain. Longer runs go deeper, and leave fewer for relinking.
		idleEach, mostIdle = 60, 40000
	)
	patience := min(idleEach*len(s.tasks), mostIdle)
	if !s.running {
		s.breed()
		s.startRun()
	}
	t := s.tabu
	for t.work = 0; t.work < stepWork && s.idle < patience && s.writtenAt >= 0; s.idle++ {
		if !t.step() {
			s.idle = patience
		}
		if t.length < t.aspiration {
			s.keep()
		}
	}
	s.Work += t.work
	over := s.idle >= patience
	if s.pending && (over || s.Work-s.writtenAt > writeWork*len(s.tasks)) {
		s.handIn()
	}
	s.writtenAt = max(s.writtenAt, 0)
	if over {
		s.running, s.best = false, s.add(s.best)
		if s.best == nil {
			s.best = s.newSchedule()
		}
	}
}

// breed sets best to the schedule that the next run starts from.
func (s *Shop) breed() {
	const nearest = 0.3 // that a child lies to a parent, as a part of the way between the two
	s.renew()
	switch {
	case s.drawn > 0 && s.recall(s.best):
	case s.filling():
		s.draw(s.best, s.Rand, wideSpread*float64(min(s.drawn, 1)))
		s.generate(s.best)
		s.sortBy(s.best.order, s.best.start, forwards)
	default:
		// Starts in between keep each order of two tasks that the parents agree on.
		a, b := s.parents(s.Rand)
		part := nearest + float64((1-2*nearest)*s.Rand.Float64())
		s.best.copy(a)
		for i, at := range a.start {
			s.keys[i] = at + int(part*float64(b.start[i]-at))
		}
		for c, mode := range b.modes {
			if s.Rand.Float64() < part {
				s.best.modes[c] = mode
			}
		}
		s.sortBy(s.best.order, s.keys, forwards)
	}
	s.drawn++
	s.Work, s.work = s.Work+s.work+s.effort, 0
}

func (s *Shop) startRun() {
	s.load(s.best)
	s.tabu.drawTenure()
	s.running = true
	s.keep()
}

func (s *Shop) load(sched *schedule) {
	t := s.tabu
	for c, mode := range sched.modes {
		if t.modes[c] != mode {
			t.modes[c] = mode
			for _, i := range t.dependants[c] {
				t.resolve(i)
			}
		}
	}
	t.load(sched.order)
}

// keep makes the graph's schedule the best of the run.
func (s *Shop) keep() {
	t := s.tabu
	copy(s.best.order, t.order)
	copy(s.best.modes, t.modes)
	for i := range s.best.start {
		s.best.start[i] = t.nodes[i].reach[forwards]
	}
	s.best.cost = cost{goalLevel: t.length}
	t.aspiration, s.idle, s.pending = t.length, 0, t.length <= t.target
}

// handIn writes the best of the run. If the model accepts it, the target falls, which may change all lengths.
func (s *Shop) handIn() {
	t := s.tabu
	s.pending = false
	written := s.write(s.best)
	s.writtenAt = s.Work
	if !written || s.Model.Violations() > 0 {
		return
	}
	if makespan := s.makespanOf(s.best); makespan > absent {
		t.target = makespan - 1
	}
	for _, m := range append(s.members[:len(s.members):len(s.members)], s.best) {
		m.cost[goalLevel] = max(s.makespanOf(m), t.target+s.lateness(m))
	}
	t.aspiration = s.best.cost[goalLevel]
	for i := range t.none {
		t.refresh(i)
	}
	t.update(0, len(t.order)-1)
}

func (s *Shop) makespanOf(sched *schedule) int {
	s.setModes(sched.modes)
	return s.makespan(sched.start)
}

// lateness returns the most by which a task of the schedule whose modes are set starts after its deadline.
func (s *Shop) lateness(sched *schedule) int {
	most := absent
	for i, at := range sched.start {
		most = max(most, at-s.tasks[i].latest)
	}
	return most
}
