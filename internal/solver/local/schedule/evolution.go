package schedule

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/temporal"
)

// Evolution is a genetic algorithm over lists of tasks for the least makespan. It follows the hybrid of Valls,
// Ballestín and Quintanilla: a child has a busy stretch of one parent and the order of the other around it,
// and is then improved by forward-backward passes.
type Evolution struct {
	search
	population
	shifter
	child, trial *schedule
	seeded       bool // child holds a solution from elsewhere
	drawn        int
	loads        []float64 // by task, its share of the resources times its duration
}

// NewEvolution needs a state whose plan has the network's unknown constraints.
func NewEvolution(state *tactic.SearchState, net *temporal.Network) *Evolution {
	e := &Evolution{search: newSearch(state, net, suitsTicks(net)), loads: make([]float64, len(net.Tasks))}
	e.shifter, e.child, e.trial = newShifter(e.generator, state.Rand), e.newSchedule(), e.newSchedule()
	return e
}

// Begin implements [tactic.Tactic].
func (e *Evolution) Begin() {
	e.population = population{size: 32, patience: 40, niche: 0.15}
	e.record, e.drawn, e.seeded = worst, 0, e.warm(e.child)
}

// Step implements [tactic.Tactic]. It makes one child.
func (e *Evolution) Step() {
	e.renew()
	switch {
	case e.seeded || e.drawn > 0 && e.recall(e.child):
		e.seeded = false
	case e.filling():
		e.draw(e.child, e.Rand, wideSpread*float64(min(e.drawn, 1)))
		e.drawn++
	default:
		e.cross(e.parents(e.Rand))
		e.mutate()
	}
	e.improve()
	e.offer(e.child)
	e.child = e.add(e.child)
	if e.child == nil {
		e.child = e.newSchedule()
	}
}

func (e *Evolution) cross(father, mother *schedule) {
	const apart = -absent / 2 // puts the three parts of the child one after another
	first, last := e.peak(father)
	e.child.copy(mother)
	for k, t := range father.order {
		switch {
		case k < first:
			e.keys[t] = -apart
		case k > last:
			e.keys[t] = apart
		default:
			e.keys[t] = k
		}
	}
	for c, tasks := range e.dependants {
		if len(tasks) > 0 && e.keys[tasks[0]] != apart && e.keys[tasks[0]] != -apart {
			e.child.modes[c] = father.modes[c]
		}
	}
	e.sortBy(e.child.order, e.keys, forwards)
}

// peak returns the first and the last place of the busiest among some random stretches of an order.
func (e *Evolution) peak(s *schedule) (first, last int) {
	const tries = 3 // more inherit busier stretches, but fewer different ones
	n, busiest := len(s.order), -1.0
	length := max(1, n/8+e.Rand.IntN(n/2+1))
	for range tries {
		from, load := e.Rand.IntN(n-length+1), 0.0
		for _, t := range s.order[from : from+length] {
			load += e.loads[t]
		}
		if load /= float64(1 + max(0, s.start[s.order[from+length-1]]-s.start[s.order[from]])); load > busiest {
			first, last, busiest = from, from+length-1, load
		}
	}
	return first, last
}

func (e *Evolution) mutate() {
	const mostShifts, mostModes = 3, 3
	for range e.Rand.IntN(mostShifts + 1) {
		e.shift(e.child.order, e.Rand.IntN(len(e.child.order)))
	}
	if len(e.child.modes) > 0 {
		for range moves.Length(e.Rand, mostModes+1) - 1 {
			e.changeMode(e.child, e.Rand.IntN(len(e.child.modes)))
		}
	}
}

// improve generates the child, and justifies it unless that makes it worse.
func (e *Evolution) improve() {
	e.evaluate(e.child)
	e.trial.copy(e.child)
	e.justify(e.trial, e.makespan(e.child.start))
	e.evaluate(e.trial)
	if !e.child.cost.beats(&e.trial.cost) {
		e.child, e.trial = e.trial, e.child
	}
	e.sortBy(e.child.order, e.child.start, forwards)
	if e.filling() {
		e.weigh()
	}
}

func (e *Evolution) weigh() {
	for i := range e.tasks {
		e.loads[i] = 0
		for _, u := range e.tasks[i].uses {
			if u.active() {
				e.loads[i] += float64(u.duration) * float64(u.demand) / float64(max(1, e.net.Resources[u.resource].Capacity.Most))
			}
		}
	}
}
