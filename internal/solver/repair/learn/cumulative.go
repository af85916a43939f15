package learn

import (
	"cmp"
	"slices"
	"sort"
)

// Task uses some of a resource from its start for its duration. Neither that nor the demand is negative.
type Task struct{ Start, Duration, Demand View }

// Cumulative requires that the tasks never use more than the capacity, which is not negative.
func (s *Solver) Cumulative(tasks []Task, capacity View) {
	c := &cumulative{capacity: capacity}
	wakes := []View{capacity.Neg()}
	for _, t := range tasks {
		if s.Max(t.Duration) > 0 && s.Max(t.Demand) > 0 {
			c.tasks, wakes = append(c.tasks, t), append(wakes, t.Start, t.Start.Neg(), t.Duration, t.Demand)
		}
	}
	s.add(c, wakes...)
}

// cumulative adds up the parts that tasks cover wherever they start, and keeps other tasks off the peaks.
type cumulative struct {
	tasks    []Task
	capacity View
	changes  []step
	profile  []step // the height from each time until the next
}

type step struct{ time, height int }

// crowd says that tasks other than one, or all if that is -1, use at least the height from one time until another.
type crowd struct{ but, from, to, height int }

func (c *cumulative) propagate(s *Solver, id int32) bool {
	peak := c.buildProfile(s)
	if peak.height > s.Min(c.capacity) {
		height := min(peak.height, s.Max(c.capacity)+1)
		if !c.imply(s, id, c.capacity.AtLeast(height), crowd{-1, peak.time, peak.time + 1, height}) {
			return false
		}
	}
	for i, t := range c.tasks {
		capacity, ok := s.Max(c.capacity), true
		switch {
		case peak.height+s.Max(t.Demand) <= capacity:
		case s.Min(t.Duration) == 0:
			ok = s.Min(t.Demand) <= capacity || s.imply(t.Duration.AtMost(0), t.Demand.AtLeast(capacity+1), s.atMost(c.capacity))
		case s.Max(t.Demand) > capacity:
			ok = s.imply(t.Demand.AtMost(capacity), t.Duration.AtLeast(1), s.atMost(c.capacity)) && c.sweep(s, id, i)
		case !s.Fixed(t.Start) || !s.Fixed(t.Demand):
			ok = c.sweep(s, id, i)
		}
		if !ok {
			return false
		}
	}
	return true
}

func (c *cumulative) buildProfile(s *Solver) (peak step) {
	c.changes, c.profile = c.changes[:0], c.profile[:0]
	for _, t := range c.tasks {
		if from, to := s.Max(t.Start), s.Min(t.Start)+s.Min(t.Duration); from < to && s.Min(t.Demand) > 0 {
			c.changes = append(c.changes, step{from, s.Min(t.Demand)}, step{to, -s.Min(t.Demand)})
		}
	}
	s.Work += 2*len(c.tasks) + 4*len(c.changes)
	slices.SortFunc(c.changes, func(a, b step) int { return cmp.Compare(a.time, b.time) })
	height := 0
	for i, change := range c.changes {
		height += change.height
		if i+1 == len(c.changes) || c.changes[i+1].time != change.time {
			c.profile = append(c.profile, step{change.time, height})
			if height > peak.height {
				peak = step{change.time, height}
			}
		}
	}
	return peak
}

// sweep moves a task's bounds past the stretches of the profile that have no room for it.
func (c *cumulative) sweep(s *Solver, id int32, i int) bool {
	t, capacity, demand := c.tasks[i], s.Max(c.capacity), s.Min(c.tasks[i].Demand)
	duration, full := s.Min(t.Duration), capacity-demand+1
	ownFrom, ownTo := s.Max(t.Start), s.Min(t.Start)+duration
	needs := []Lit{s.atMost(c.capacity), t.Demand.AtLeast(demand), t.Duration.AtLeast(duration), True}
	// The height without the task. Bounds that have moved since the profile was built can only make it too low.
	covered := func(k int) bool { return max(c.profile[k].time, ownFrom) < min(c.profile[k+1].time, ownTo) }
	others := func(k int) int {
		if covered(k) {
			return c.profile[k].height - demand
		}
		return c.profile[k].height
	}
	after := func(time int) int {
		return sort.Search(len(c.profile), func(k int) bool { return c.profile[k].time > time })
	}
	for k := max(0, after(s.Min(t.Start))-1); k+1 < len(c.profile) && c.profile[k].time < s.Min(t.Start)+duration; k++ {
		from, to := c.profile[k].time, c.profile[k+1].time
		s.Work++
		if others(k) >= full {
			from = min(to, s.Min(t.Start)+duration) - 1
			needs[3] = t.Start.AtLeast(from + 1 - duration)
			if !c.imply(s, id, t.Start.AtLeast(to), crowd{i, from, to, full}, needs...) {
				return false
			}
		} else if left := capacity - others(k); covered(k) && left < s.Max(t.Demand) {
			at := max(from, ownFrom)
			if !c.imply(s, id, t.Demand.AtMost(left), crowd{i, at, at + 1, others(k)},
				needs[0], needs[2], t.Start.AtMost(at), t.Start.AtLeast(at+1-duration)) {
				return false
			}
		}
	}
	for k := min(after(s.Max(t.Start)+duration-1), len(c.profile)-1) - 1; k >= 0 && c.profile[k+1].time > s.Max(t.Start); k-- {
		s.Work++
		if others(k) >= full {
			from := c.profile[k].time
			at := max(from, s.Max(t.Start))
			needs[3] = t.Start.AtMost(at)
			if !c.imply(s, id, t.Start.AtMost(from-duration), crowd{i, from, at + 1, full}, needs...) {
				return false
			}
		}
	}
	return true
}

// imply notes the crowd in the form of three literals, to be explained only if a conflict asks.
func (c *cumulative) imply(s *Solver, id int32, l Lit, cause crowd, also ...Lit) bool {
	if s.Holds(l) {
		return true
	}
	why := s.note(byLazy, id, []Lit{{View(cause.but), cause.height}, {Min: cause.from}, {Min: cause.to}})
	s.notes = append(s.notes, also...)
	why.to = int32(len(s.notes))
	return s.set(l, why)
}

func (c *cumulative) explain(s *Solver, out, notes []Lit, before int) []Lit {
	but, height, from, to := int(notes[0].View), notes[0].Min, notes[1].Min, notes[2].Min
	s.Work += len(c.tasks)
	for i := 0; height > 0; i++ {
		t := c.tasks[i]
		if i == but || -s.minBefore(t.Start.Neg(), before) > from {
			continue
		}
		duration, demand := s.minBefore(t.Duration, before), min(height, s.minBefore(t.Demand, before))
		if demand > 0 && s.minBefore(t.Start, before)+duration >= to {
			out = append(out, t.Start.AtMost(from), t.Start.AtLeast(to-duration), t.Duration.AtLeast(duration), t.Demand.AtLeast(demand))
			height -= demand
		}
	}
	return append(out, notes[3:]...)
}
