package schedule

import (
	"math"
	"slices"
	"sort"
)

// claim is what a task needs of one timeline.
type claim struct {
	line     timeline
	offsets  [2]int // from the task's start, with time running forwards and backwards
	duration int
	// need has the demands on the resources of a profile, each in its lane. On a machine with setups it is the family.
	need uint64
}

// timeline is what has been booked so far on one or more resources.
type timeline interface {
	// clear empties it, for time running the given way.
	clear(way int)
	// fit returns the first time from the given one on at which the claim can begin.
	fit(c *claim, from int) int
	// book adds a claim that fits, or with the sign -1 takes one back.
	book(c *claim, at, sign int)
}

// lanes packs the free capacities of several resources into a word. Above each lies a guard bit, which a
// subtraction clears if it takes too much. So one subtraction tests them all.
type lanes struct{ guards, full uint64 }

// steps is a profile as the times at which it changes, so that its size does not depend on the horizon.
type steps struct {
	*lanes
	list []step // the first and the last lie beyond all tasks
}

type step struct {
	time int
	free uint64
}

func (p *steps) clear(int) {
	p.list = append(p.list[:0], step{math.MinInt, p.full | p.guards}, step{math.MaxInt, 0})
}

// find returns the index of the step in force at a time.
func (p *steps) find(time int) int {
	at := 0
	for n := len(p.list); n > 1; n -= n / 2 {
		if p.list[at+n/2].time <= time {
			at += n / 2
		}
	}
	return at
}

func (p *steps) fit(c *claim, from int) int {
	for i := p.find(from); p.list[i].time < from+c.duration; i++ {
		if (p.list[i].free-c.need)&p.guards != p.guards {
			from = p.list[i+1].time
		}
	}
	return from
}

func (p *steps) book(c *claim, at, sign int) {
	i := p.find(at)
	if p.list[i].time < at {
		i++
		p.list = slices.Insert(p.list, i, step{at, p.list[i-1].free})
	}
	first := i
	for end := at + c.duration; p.list[i].time < end; i++ {
		if p.list[i+1].time > end {
			p.list = slices.Insert(p.list, i+1, step{end, p.list[i].free})
		}
		p.list[i].free -= uint64(sign) * c.need
	}
	for _, k := range [2]int{i, first} {
		if p.list[k].free == p.list[k-1].free {
			p.list = slices.Delete(p.list, k, k+1)
		}
	}
}

// ticks is a profile with an entry for each unit of time, which is quicker where tasks are short.
// Its times are never negative.
type ticks struct {
	*lanes
	free []uint64 // all is free beyond its end
}

func (p *ticks) clear(int) { p.free = p.free[:0] }

// fit looks from a claim's end towards its start, so that each shortage lets it skip as far as possible.
func (p *ticks) fit(c *claim, from int) int {
	free, guards, need := p.free, p.guards, c.need
	for seen := from; from < len(free); {
		end := min(from+c.duration, len(free))
		t := end - 1
		for t >= seen && (free[t]-need)&guards == guards {
			t--
		}
		if t < seen {
			break
		}
		from, seen = t+1, end
	}
	return from
}

func (p *ticks) book(c *claim, at, sign int) {
	for len(p.free) < at+c.duration {
		p.free = append(p.free, p.full|p.guards)
	}
	need, stay := uint64(sign)*c.need, p.free[at:at+c.duration]
	for t := range stay {
		stay[t] -= need
	}
}

// sequence is a machine with setup times.
type sequence struct {
	setups  [][]int
	longest int // of them
	way     int
	stays   []stay // in the order of time
}

type stay struct {
	start, end int
	family     uint64
}

func (s *sequence) clear(way int) { s.way, s.stays = way, s.stays[:0] }

func (s *sequence) setup(first, second uint64) int {
	if s.way == backwards {
		return s.setups[second][first]
	}
	return s.setups[first][second]
}

func (s *sequence) fit(c *claim, from int) int {
	passed := sort.Search(len(s.stays), func(i int) bool { return s.stays[i].end+s.longest > from })
	for i := passed; i < len(s.stays) && s.stays[i].start < from+c.duration+s.longest; i++ {
		other := s.stays[i]
		if from+c.duration+s.setup(c.need, other.family) <= other.start {
			continue
		}
		// Going after this stay means going after those before it too.
		for ; passed <= i; passed++ {
			from = max(from, s.stays[passed].end+s.setup(s.stays[passed].family, c.need))
		}
	}
	return from
}

func (s *sequence) book(c *claim, at, sign int) {
	i := sort.Search(len(s.stays), func(i int) bool { return s.stays[i].start >= at })
	if sign > 0 {
		s.stays = slices.Insert(s.stays, i, stay{at, at + c.duration, c.need})
	} else {
		s.stays = slices.Delete(s.stays, i, i+1)
	}
}
