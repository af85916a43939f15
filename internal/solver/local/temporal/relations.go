package temporal

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// arcOf restates a difference between times as one between the starts of their tasks, of which one may be none.
func (f *finder) arcOf(d difference) (Arc, bool) {
	if !f.isTime(d.from) && !f.isTime(d.to) {
		return Arc{}, false
	}
	ends, lag := [2]place{{task: none}, {task: none}}, d.lag
	for side, x := range [2]int{d.from, d.to} {
		if f.isTime(x) {
			ends[side] = f.places[x]
		} else if x != none {
			lag = engine.Sum(engine.Expression, []ls.Term{lag, f.inspector.Var(x).Term()}, []int{1, 1 - 2*side}, nil)
		}
	}
	amount, ok := f.modes.amount(shifted(lag, ends[0].offset, ends[1].offset), d.unless)
	if ends[0].task != none && ends[1].task != none && amount.Most > longest {
		ok = false
	}
	return Arc{From: ends[0].task, To: ends[1].task, Lag: amount}, ok
}

// addAll adds the differences that are about times, and reports whether all were.
func (f *finder) addAll(differences []difference) bool {
	all := true
	for _, d := range differences {
		a, ok := f.arcOf(d)
		switch {
		case !ok:
			all = false
		case a.From == a.To:
			all = all && a.Lag.Most <= 0
		case a.From == none && a.Lag.table == nil:
			f.Tasks[a.To].Allowed = f.Tasks[a.To].Allowed.Clip(a.Lag.Least, farthest)
		case a.To == none && a.Lag.table == nil:
			f.Tasks[a.From].Allowed = f.Tasks[a.From].Allowed.Clip(-farthest, -a.Lag.Least)
		case a.From == none:
			f.Tasks[a.To].Releases = append(f.Tasks[a.To].Releases, a.Lag)
		case a.To == none:
			f.Tasks[a.From].Deadlines = append(f.Tasks[a.From].Deadlines, a.Lag)
		case a.Lag.Most > Absent:
			f.Arcs = append(f.Arcs, a)
		}
	}
	return all
}

// addEither appends two opposite differences between times as a pair, or takes them as a gap in the starts of a task.
func (f *finder) addEither(pairs []pair, s statement) []pair {
	forth, back := s.differences[0], s.differences[1]
	if f.isTime(forth.from) && f.isTime(forth.to) {
		a, ok := f.modes.amount(forth.lag, forth.unless)
		b, also := f.modes.amount(back.lag, back.unless)
		if ok && also && max(a.Most, b.Most) <= longest {
			pairs = append(pairs, pair{s.constraint, [2]int32{int32(forth.from), int32(forth.to)}, [2]Amount{a, b}})
		}
		return pairs
	}
	a, ok := f.arcOf(forth)
	b, also := f.arcOf(back)
	if a.From == none {
		a, b = b, a
	}
	if ok && also {
		f.Tasks[a.From].Gaps = append(f.Tasks[a.From].Gaps, Gap{Before: a.Lag, After: b.Lag})
		f.known[s.constraint] = true
	}
	return pairs
}

// narrowStarts tries each start against the other constraints that have no variable but one time, such as shifts
// written with a remainder. The number of tries is bounded, so neither time nor memory grows with the horizon.
func (f *finder) narrowStarts() {
	const mostFuel = 1 << 22
	a := &f.modes.assignment
	a.fuel = min(a.fuel, mostFuel)
	for i, c := range f.constraints {
		if f.known[i] {
			continue
		}
		vars, small := f.scope(c.Term)
		if small && len(vars) == 0 {
			f.known[i] = a.holds(c.Term, 0)
		}
		if !small || len(vars) != 1 || !f.isTime(vars[0]) {
			continue
		}
		x := vars[0]
		offset, isConstant := engine.Constant(f.places[x].offset)
		t := &f.Tasks[f.places[x].task]
		if !isConstant || t.Allowed.Size() > a.fuel {
			continue
		}
		var allowed intset.Set
		for start := range t.Allowed.Values() {
			if a.fuel < 0 {
				return
			}
			a.values[x] = start + offset
			switch last := len(allowed) - 1; {
			case !a.holds(c.Term, 0):
			case last >= 0 && allowed[last].Max == start-1:
				allowed[last].Max = start
			default:
				allowed = append(allowed, intset.Span{Min: start, Max: start})
			}
		}
		t.Allowed, f.known[i] = allowed, true
	}
}
