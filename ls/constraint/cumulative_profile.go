package constraint

import (
	"cmp"
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// step is a time, with the height from then on or with a change in height.
type step struct{ time, height int }

// sortSteps orders changes by time.
func sortSteps(steps []step) []step {
	const few = 16
	if len(steps) > few {
		slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.time, b.time) })
		return steps
	}
	for i := 1; i < len(steps); i++ {
		for j := i; j > 0 && steps[j].time < steps[j-1].time; j-- {
			steps[j], steps[j-1] = steps[j-1], steps[j]
		}
	}
	return steps
}

// profile is the total demand over time. Its first and last steps lie beyond any task, and have the height 0.
// No other step repeats the height before it, so there are at most two for each task.
type profile struct {
	steps []step
	spare []step
}

func newProfile(tasks int, changes []step) profile {
	p := profile{make([]step, 2, 2*tasks+2), make([]step, 0, 2*tasks+2)}
	p.steps[0].time, p.steps[1].time = math.MinInt, math.MaxInt
	p.apply(changes)
	return p
}

// find returns the index of the step in force at a time.
func (p *profile) find(time int) int {
	at := 0
	for n := len(p.steps); n > 1; n -= n / 2 {
		at += n / 2 & -engine.Bit(p.steps[at+n/2].time <= time)
	}
	return at
}

// effect returns the change in the area above the capacity under sorted changes that add up to 0.
func (p *profile) effect(changes []step, capacity int) int {
	delta, lift, at := 0, 0, 0
	for k := 0; k+1 < len(changes); k++ {
		from, to := changes[k].time, changes[k+1].time
		if lift += changes[k].height; lift == 0 || from == to {
			continue
		}
		if p.steps[at+1].time <= from {
			at = p.find(from)
		}
		for {
			until, excess := min(to, p.steps[at+1].time), p.steps[at].height-capacity
			delta += (until - from) * (max(0, excess+lift) - max(0, excess))
			if from = until; until == to {
				break
			}
			at++
		}
	}
	return delta
}

// degreeWith returns the whole degree under sorted changes.
func (p *profile) degreeWith(changes []step, capacity int) int {
	degree := max(0, -capacity)
	capacity = max(0, capacity)
	for at := 1; at+2 < len(p.steps); at++ {
		degree += (p.steps[at+1].time - p.steps[at].time) * max(0, p.steps[at].height-capacity)
	}
	return degree + p.effect(changes, capacity)
}

// apply makes sorted changes that add up to 0. It merges them in one pass from the first to the last, and copies
// the stretches that they leave at their height.
func (p *profile) apply(changes []step) {
	if len(changes) == 0 {
		return
	}
	first := p.find(changes[0].time - 1)
	merged, at, lift := append(p.spare[:0], p.steps[first]), first, 0
	for k, change := range changes {
		if k == 0 || change.time != changes[k-1].time {
			if before := p.find(change.time - 1); before > at {
				done := len(merged)
				merged, at = append(merged, p.steps[at+1:before+1]...), before
				for i := done; lift != 0 && i < len(merged); i++ {
					merged[i].height += lift
				}
			}
			at += engine.Bit(p.steps[at+1].time == change.time)
		}
		lift += change.height
		if k+1 < len(changes) && changes[k+1].time == change.time {
			continue
		}
		if height := p.steps[at].height + lift; height != merged[len(merged)-1].height {
			merged = append(merged, step{change.time, height})
		}
	}
	p.steps = slices.Replace(p.steps, first, at+1, merged...)
}

// relief returns the area above the capacity that would vanish without a task that is in the profile.
func (p *profile) relief(t task, capacity int) int {
	var room [2]step
	return -p.effect(t.appendSteps(room[:0], -1), capacity)
}

// areaMeter adds up, as time goes on, the area that a task would add above the capacity if it ran all the while.
type areaMeter struct {
	steps    []step // from the one in force
	task     task   // which the profile holds, and the meter leaves out
	capacity int
	time     int
	area     int // up to time; it may wrap, which differences of readings undo
}

func (p *profile) meter(t task, capacity, from int) areaMeter {
	return areaMeter{steps: p.steps[p.find(from):], task: t, capacity: capacity, time: from}
}

// stretch returns the area for each unit of time from now on, and the time at which that may change.
func (m *areaMeter) stretch() (rate, until int) {
	t, height, until := m.task, m.steps[0].height, m.steps[1].time
	switch {
	case m.time < t.start:
		until = min(until, t.start)
	case m.time < t.end():
		height, until = height-t.demand, min(until, t.end())
	}
	return min(t.demand, max(0, height+t.demand-m.capacity)), until
}

// addReadings adds to row[i] coef times the area up to the time d.At(i)+offset, if the meter runs by then.
func (m areaMeter) addReadings(d *engine.Domain, offset, coef int, row []int) {
	listed := engine.Listed(*d)
	for i := countBelow(d, m.time-offset); i < len(row); {
		rate, until := m.stretch()
		base, slope := coef*(m.area+rate*(offset-m.time)), coef*rate
		if listed != nil {
			for ; i < len(row) && listed[i]+offset < until; i++ {
				row[i] += base + slope*listed[i]
			}
		} else if first := d.Min() + offset; first+i < until {
			end := min(until, first+len(row)) - first
			for reading := base + slope*(d.Min()+i); i < end; i++ {
				row[i] += reading
				reading += slope
			}
		}
		m.area, m.time = m.area+rate*(until-m.time), until
		m.steps = m.steps[engine.Bit(until == m.steps[1].time):]
	}
}
