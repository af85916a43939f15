package constraint

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// DisjunctiveOn runs task i on the machine machines[i], and holds if no two tasks run on one machine at the same time.
// It is the conjunction of a [Disjunctive] for each machine, in which the tasks that are elsewhere take no time.
func DisjunctiveOn(starts, durations, machines []ls.Term) ls.Term {
	const name, mostStays = "DisjunctiveOn", 1 << 24
	if bad, failed := engine.Failed(slices.Concat(starts, machines)...); failed {
		return bad
	}
	if bad, failed := checkSizes(name, "tasks", len(starts), "durations", durations); failed {
		return bad
	}
	if len(machines) != len(starts) {
		return engine.Failf("%s has %d tasks but %d machines; give one for each", name, len(starts), len(machines))
	}
	type stay struct{ machine, task int }
	var stays []stay
	for i, t := range machines {
		values, offset := engine.Range(t.Bounds()), 0
		if leaf, isLeaf := engine.LeafOf(t); isLeaf {
			values, offset = *leaf.Domain, leaf.Offset
		}
		if values.Size() > mostStays-len(stays) {
			return engine.Failf("%s has too many pairs of a task and a machine at %s; narrow the machines' domains", name, engine.NameOf(t))
		}
		for v := range values.Values() {
			stays = append(stays, stay{v + offset, i})
		}
	}
	slices.SortStableFunc(stays, func(a, b stay) int { return cmp.Compare(a.machine, b.machine) })
	var all, begins, lengths []ls.Term
	for k, s := range stays {
		length := durations[s.task]
		if lo, hi := machines[s.task].Bounds(); lo < hi {
			length = expr.If(Eq(machines[s.task], engine.Const(s.machine)), length, engine.Const(0))
		}
		begins, lengths = append(begins, starts[s.task]), append(lengths, length)
		if k+1 == len(stays) || stays[k+1].machine != s.machine {
			all, begins, lengths = append(all, Disjunctive(begins, lengths)), nil, nil
		}
	}
	return And(all)
}

// Outside holds if no task runs during one of the periods, each of which is {from, to} and ends before to.
// The degree is the time that the tasks spend in them, and each is blamed for its own.
func Outside(starts, durations []ls.Term, periods [][]int) ls.Term {
	const name = "Outside"
	if bad, failed := checkSizes(name, "tasks", len(starts), "durations", durations); failed {
		return bad
	}
	for _, p := range periods {
		if len(p) != 2 || p[0] > p[1] || p[0] < -engine.Limit || p[1] > engine.Limit {
			return engine.Failf("%s has the period %v; give each as its start and its end, the earlier first", name, p)
		}
	}
	// A period is a task that takes the room of all the others.
	room := engine.Const(max(1, len(starts)))
	starts, durations = slices.Clone(starts), slices.Clone(durations)
	demands := slices.Repeat([]ls.Term{engine.Const(1)}, len(starts))
	end := -engine.Limit
	for _, p := range slices.SortedFunc(slices.Values(periods), slices.Compare) {
		if from := max(p[0], end); from < p[1] {
			starts, durations, demands = append(starts, engine.Const(from)), append(durations, engine.Const(p[1]-from)), append(demands, room)
			end = p[1]
		}
	}
	return cumulativeOp{name: name}.of(starts, durations, demands, room)
}
