package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// sharing is a constraint that states resources.
type sharing struct {
	constraint int
	forms      []problem.Cumulative[ls.Term]
	setups     problem.Setups
}

func machine(starts, durations []ls.Term) problem.Cumulative[ls.Term] {
	one := engine.Const(1)
	return problem.Cumulative[ls.Term]{Starts: starts, Durations: durations, Demands: slices.Repeat([]ls.Term{one}, len(starts)), Capacity: one}
}

// readResources returns the constraints that state resources, and gives their variables their roles.
func (f *finder) readResources() (shared []sharing) {
	for i, c := range f.constraints {
		s := sharing{constraint: i}
		switch g := problem.Demand(c.Term).(type) {
		case problem.Cumulative[ls.Term]:
			s.forms = append(s.forms, g)
		case problem.Disjunctive[ls.Term]:
			s.forms = append(s.forms, machine(g.Starts, g.Durations))
		case problem.NoOverlap[ls.Term]:
			s.forms = lanes(g.X, g.Widths, g.Y, g.Heights)
			if s.forms == nil {
				s.forms = lanes(g.Y, g.Heights, g.X, g.Widths)
			}
		case nil:
			if tasks, setups, ok := problem.SetupsOf(c.Term); ok {
				s.forms, s.setups = append(s.forms, machine(tasks.Starts, tasks.Durations)), setups
			}
		}
		if s.forms != nil {
			shared = append(shared, s)
		}
	}
	for _, s := range shared {
		for _, form := range s.forms {
			for _, t := range slices.Concat(form.Durations, form.Demands, []ls.Term{form.Capacity}) {
				vars, _ := f.scope(t)
				for _, x := range vars {
					f.roles[x] = sizing
				}
			}
		}
	}
	for _, s := range shared {
		for _, t := range s.forms[0].Starts {
			x, _, _ := f.pointOf(t)
			f.markTime(x)
		}
	}
	return shared
}

// lanes returns a machine for each row that rectangles of height 1 may lie in, or nil if they are not all such.
func lanes(starts, durations, rows, heights []ls.Term) (machines []problem.Cumulative[ls.Term]) {
	if len(rows) == 0 || slices.ContainsFunc(heights, func(h ls.Term) bool { return h != engine.Const(1) }) {
		return nil
	}
	hull := engine.Hull(rows)
	for row := hull.Lo; row <= hull.Hi && hull.Hi-hull.Lo < mostModes; row++ {
		lane := machine(starts, durations)
		for i := range rows {
			lane.Demands[i] = engine.IsValue(rows[i], row)
		}
		machines = append(machines, lane)
	}
	return machines
}

// addResource adds the resources of a constraint with the uses that it can read, and reports whether that was all.
func (f *finder) addResource(s sharing) bool {
	all := true
	for _, form := range s.forms {
		capacity, ok := f.modes.amount(form.Capacity, nil)
		if !ok || capacity.Most > longest {
			return false
		}
		r, least, most := Resource{Constraint: f.constraints[s.constraint].Term, Capacity: capacity, Setups: s.setups.Times}, longest, 0
		for i := range form.Starts {
			u, ok := f.useOf(form.Starts[i], form.Durations[i], form.Demands[i])
			all = all && ok
			if !ok || u.Duration.Most <= 0 || u.Demand.Most <= 0 {
				continue
			}
			if r.Setups != nil {
				u.Family = int32(s.setups.Families[i])
			}
			r.Uses, least, most = append(r.Uses, u), min(least, u.Demand.leastPositive()), max(most, u.Demand.Most)
		}
		r.Machine = 2*least > capacity.Most && most <= capacity.Least
		all = all && capacity.Least >= 0
		if len(r.Uses) > 0 {
			f.Resources = append(f.Resources, r)
		}
	}
	return all
}

func (f *finder) useOf(start, duration, demand ls.Term) (u Use, ok bool) {
	var read [3]bool
	u.Demand, read[0] = f.modes.amount(demand, nil)
	u.Duration, read[1] = f.modes.amount(duration, nil)
	if read[0] && u.Demand.Most <= 0 || read[1] && u.Duration.Most <= 0 {
		return Use{}, true
	}
	x, lag, ok := f.pointOf(start)
	if f.isTime(x) {
		u.Task, lag = f.places[x].task, shifted(lag, f.places[x].offset, ls.Term{})
	}
	u.Offset, read[2] = f.modes.amount(lag, nil)
	if !ok || read != [3]bool{true, true, true} || x != none && !f.isTime(x) || max(u.Duration.Most, u.Demand.Most) > longest {
		return u, false
	}
	if x == none && u.Offset.table == nil {
		u.Task, u.Offset = f.newTask(intset.Of(u.Offset.Least).Clip(-farthest, farthest)), Amount{}
	} else if x == none {
		u.Task = f.newTask(intset.Of(0))
	}
	return u, max(u.Offset.Most, -u.Offset.Least) <= longest
}
