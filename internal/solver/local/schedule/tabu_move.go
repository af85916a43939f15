package schedule

import "github.com/lslua/lslua/internal/solver/local/temporal"

// drawTenure sets how long the way back stays barred. Short tenures suit small shops, and no one suits all.
func (t *tabu) drawTenure() {
	const least, choices, tasksPerStep, most = 3, 3, 250, 12
	t.tenure = min(least+t.rng.IntN(choices)+len(t.tasks)/tasksPerStep, most)
}

// make makes a move unless it closes a cycle, and bars the way back.
func (t *tabu) make(move insertion) {
	const spread = 7 // of tenures; a mode stays barred half as long again as an order
	i, v := move.task, &t.nodes[move.task]
	tenure := t.tenure + t.rng.IntN(spread)
	was, until := v.neighbour, t.iteration+tenure
	undo := insertion{task: i, previous: was[forwards], next: was[backwards], mode: -1}
	switch {
	case move.mode >= 0:
		undo.mode = t.modes[t.choices[i]]
		t.options[i][undo.mode].barred = until + tenure/2
	case move.previous != t.none && t.nodes[move.previous].place > v.place:
		for other := was[backwards]; other != move.next; other = t.nodes[other].neighbour[backwards] {
			*t.bar(i, other) = until
		}
	default:
		for other := move.next; other != i; other = t.nodes[other].neighbour[backwards] {
			*t.bar(other, i) = until
		}
	}
	t.relocate(move)
	from, to, acyclic := t.reorder(i)
	if acyclic {
		t.update(from, to)
		return
	}
	// Lags shorter than durations can hide a cycle from safe. The move is barred, so that it is not tried again at once.
	t.relocate(undo)
	*t.bar(move.previous, i), *t.bar(i, move.next) = until, until
	if move.mode >= 0 {
		t.options[i][move.mode].barred = until
	}
}

func (t *tabu) relocate(move insertion) {
	t.detach(move.task)
	if move.mode >= 0 {
		t.switchMode(move.task, move.mode)
	}
	t.attach(move.task, move.previous, move.next)
}

// reachInMode returns the head and the tail of a task without its machine, in modes that it has not been resolved for.
func (t *tabu) reachInMode(i int32, stated *temporal.Task) [2]int {
	latest := min(stated.Allowed.Max(), -temporal.Greatest(stated.Deadlines, t.modes))
	reach := [2]int{
		max(stated.Allowed.Min(), temporal.Greatest(stated.Releases, t.modes)),
		max(temporal.Greatest(stated.Tails, t.modes), t.target-latest),
	}
	for side, links := range t.tasks[i].links {
		for _, l := range links {
			reach[side] = max(reach[side], t.nodes[l.task].reach[side]+t.net.Arcs[l.arc].Lag.At(t.modes))
		}
	}
	t.work += 2
	return reach
}
