package schedule

import (
	"math/bits"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/temporal"
)

// generator is the serial schedule generation scheme: it starts each task of a list as early as it can.
type generator struct {
	*instance
	lines  []timeline
	seats  []seat    // by resource
	claims [][]claim // by task
	// unmet has for each task how far its demands exceed the capacities.
	unmet  []int
	fixed  []int32 // the tasks that have only one start
	work   int     // that no caller has counted yet
	effort int     // of one pass
	halted func() bool

	// Scratch, by task.
	floor, place, keys []int
}

// seat says where a resource is kept.
type seat struct {
	line     timeline
	lanes    *lanes // nil on a machine with setups
	position int    // of its lane
}

func newGenerator(net *temporal.Network, byTicks bool, halted func() bool) *generator {
	n := len(net.Tasks)
	g := &generator{
		instance: newInstance(net), halted: halted, claims: make([][]claim, n), unmet: make([]int, n),
		floor: make([]int, n), place: make([]int, n), keys: make([]int, n),
	}
	var open seat // the profile that has room left
	for _, r := range net.Resources {
		width, s := bits.Len(uint(r.Capacity.Most))+1, open
		switch {
		case r.Machine && r.Setups != nil:
			line := &sequence{setups: r.Setups}
			for _, row := range r.Setups {
				line.longest = max(line.longest, slices.Max(row))
			}
			g.lines, g.seats = append(g.lines, line), append(g.seats, seat{line: line})
			continue
		case r.Machine && !byTicks:
			s = g.newProfile(false) // since each has its own times of change
		case open.line == nil || open.position+width > 64:
			s = g.newProfile(byTicks)
			fallthrough
		default:
			open = seat{s.line, s.lanes, s.position + width}
		}
		s.lanes.guards |= 1 << (s.position + width - 1)
		g.seats = append(g.seats, s)
	}
	for i := range int32(n) {
		g.makeClaims(i)
		if net.Tasks[i].Allowed.Fixed() && len(g.tasks[i].links[forwards])+len(g.tasks[i].loops[forwards])+len(g.tasks[i].loops[backwards]) == 0 {
			g.fixed = append(g.fixed, i)
		}
	}
	const taskWork, arcsPerWork = 3, 8
	g.effort = taskWork*n + len(net.Arcs)/arcsPerWork + len(net.Resources)
	return g
}

func (g *generator) newProfile(byTicks bool) seat {
	s := seat{lanes: &lanes{}}
	s.line = &steps{lanes: s.lanes}
	if byTicks {
		s.line = &ticks{lanes: s.lanes}
	}
	g.lines = append(g.lines, s.line)
	return s
}

// suitsTicks reports whether tasks are so short, and waits so brief, that a profile by unit of time is small.
func suitsTicks(net *temporal.Network) bool {
	const ticksEach = 24 // for each task, on average
	span, latestRelease, lengths := 0, 0, make([]int, len(net.Tasks))
	for _, r := range net.Resources {
		for _, u := range r.Uses {
			t := &net.Tasks[u.Task]
			if r.Setups != nil || u.Offset.Least < 0 || t.Allowed.Min() < 0 {
				return false
			}
			lengths[u.Task] = max(lengths[u.Task], u.Offset.Most+u.Duration.Most)
		}
	}
	for _, a := range net.Arcs {
		lengths[a.From] = max(lengths[a.From], a.Lag.Most)
	}
	for i, t := range net.Tasks {
		if len(t.Allowed) > 1 || len(t.Gaps) > 0 {
			return false
		}
		latestRelease = max(latestRelease, t.Allowed.Min())
		for _, a := range slices.Concat(t.Releases, t.Tails) {
			latestRelease = max(latestRelease, a.Most)
		}
		span = min(span+lengths[i], -absent)
	}
	return span+latestRelease <= ticksEach*len(net.Tasks)
}

// makeClaims joins the uses of a task that lie on one profile at the same times.
func (g *generator) makeClaims(i int32) {
	claims := g.claims[i][:0]
	g.unmet[i] = 0
	for k, u := range g.tasks[i].uses {
		if !u.active() {
			continue
		}
		if lack := g.lack(&u, g.tasks[i].uses[:k]); lack > 0 {
			g.unmet[i] += lack
			continue
		}
		s := g.seats[u.resource]
		c := claim{s.line, [2]int{u.offset, -u.offset - u.duration}, u.duration, uint64(u.demand) << s.position}
		if s.lanes == nil {
			c.need = uint64(u.Family)
		}
		// Uses come by resource, so a higher lane than all so far is one that the claim does not have yet.
		if last := len(claims) - 1; last >= 0 && s.lanes != nil && claims[last].line == c.line && claims[last].offsets == c.offsets && claims[last].need>>s.position == 0 {
			claims[last].need |= c.need
		} else {
			claims = append(claims, c)
		}
	}
	g.claims[i] = claims
}

// lack returns by how much a use exceeds the capacity, alone or with one of its task's earlier uses.
func (g *generator) lack(u *use, earlier []use) int {
	r, demand := &g.net.Resources[u.resource], u.demand
	for k := len(earlier) - 1; k >= 0 && earlier[k].resource == u.resource; k-- {
		other, forth, back := &earlier[k], 0, 0
		if r.Setups != nil {
			forth, back = r.Setups[u.Family][other.Family], r.Setups[other.Family][u.Family]
		}
		if other.active() && u.offset+u.duration+forth > other.offset && other.offset+other.duration+back > u.offset {
			demand = max(demand, u.demand+other.demand)
		}
	}
	return demand - r.Capacity.At(g.modes)
}

func (g *generator) setMode(choice int, mode int32) {
	if g.modes[choice] == mode {
		return
	}
	g.modes[choice] = mode
	for _, t := range g.dependants[choice] {
		g.resolve(t)
		g.makeClaims(t)
		g.work += 2 + len(g.tasks[t].uses)
	}
}

func (g *generator) setModes(modes []int32) {
	for c, mode := range modes {
		g.setMode(c, mode)
	}
}

func (g *generator) clear(way int) {
	for _, s := range g.seats {
		if s.lanes != nil {
			s.lanes.full = 0
		}
	}
	for r, s := range g.seats {
		if s.lanes != nil {
			s.lanes.full |= uint64(max(0, g.net.Resources[r].Capacity.At(g.modes))) << s.position
		}
	}
	for _, line := range g.lines {
		line.clear(way)
	}
	g.work += g.effort
}

// earliest returns the first start of a task, from the given one on, that its links and the resources allow.
func (g *generator) earliest(i int32, at int, start []int, way int) int {
	t, claims := &g.tasks[i], g.claims[i]
	for _, l := range t.links[way] {
		at = max(at, start[l.task]+l.lag)
	}
	for {
		if t.allowed != nil && way == forwards {
			if next, found := t.allowed.Ceiling(at); found {
				at = next
			}
		}
		tried := at
		for k := range claims {
			c := &claims[k]
			at = c.line.fit(c, at+c.offsets[way]) - c.offsets[way]
		}
		if at == tried || len(claims) == 1 && t.allowed == nil {
			return at
		}
	}
}

func (g *generator) book(i int32, at, way, sign int) {
	claims := g.claims[i]
	for k := range claims {
		claims[k].line.book(&claims[k], at+claims[k].offsets[way], sign)
	}
}

// generate sets the starts of a schedule from its order, and returns by how much they miss the deadlines, the Back
// arcs and the capacities. Where a task would come too long after an earlier one, it delays that and goes back to it.
func (g *generator) generate(s *schedule) (excess int) {
	const retriesEach = 8 // placements that may be taken back, for each task
	g.setModes(s.modes)
	g.clear(forwards)
	for k, i := range s.order {
		g.floor[i], g.place[i] = g.tasks[i].release, k
	}
	for i, hold := range s.holds {
		g.floor[i] = max(g.floor[i], hold)
	}
	for _, i := range g.fixed {
		s.start[i], g.place[i] = g.earliest(i, g.tasks[i].release, s.start, forwards), -1
		g.book(i, s.start[i], forwards, 1)
	}
	retries := retriesEach * len(s.order)
	for k := 0; k < len(s.order); k++ {
		if g.cutShort(k) {
			return -absent
		}
		i := s.order[k]
		if g.place[i] < 0 {
			continue
		}
		at := g.floor[i]
		for _, l := range g.tasks[i].loops[forwards] {
			if g.place[l.task] < k {
				at = max(at, s.start[l.task]+l.lag)
			}
		}
		s.start[i] = g.earliest(i, at, s.start, forwards)
		g.book(i, s.start[i], forwards, 1)
		if g.cyclic && retries > 0 {
			back := g.retreat(s, k)
			retries, g.work, k = retries-(k-back), g.work+3*(k-back), back
		}
	}
	return g.excess(s.start)
}

// cutShort reports whether a pass is to end at a place, since the run has. A long one takes quadratic time.
func (g *generator) cutShort(place int) bool {
	const glance = 1 << 10 // tasks
	return place%glance == glance-1 && g.halted()
}

// retreat delays the tasks that the one at a place has left too far behind, takes back all from the first of them,
// and returns the last place that stays.
func (g *generator) retreat(s *schedule, place int) int {
	i, stays := s.order[place], place
	for _, l := range g.tasks[i].loops[backwards] {
		if at := s.start[i] + l.lag; g.place[l.task] < place && s.start[l.task] < at && at <= g.tasks[l.task].latest {
			g.floor[l.task], stays = at, min(stays, g.place[l.task]-1)
		}
	}
	for _, t := range slices.Backward(s.order[stays+1 : place+1]) {
		if g.place[t] >= 0 {
			g.book(t, s.start[t], forwards, -1)
		}
	}
	return stays
}

func (g *generator) excess(start []int) (excess int) {
	for i := range g.tasks {
		t := &g.tasks[i]
		excess = min(excess+g.unmet[i]+max(0, start[i]-t.latest), -absent)
		for _, l := range t.loops[forwards] {
			excess = min(excess+max(0, start[l.task]+l.lag-start[i]), -absent)
		}
	}
	return excess
}

// justify moves all tasks as late as the makespan allows, latest end first, and sorts the order by those starts.
// Generating from it then mostly gives a shorter schedule: forward-backward improvement.
func (g *generator) justify(s *schedule, makespan int) {
	g.clear(backwards)
	lead := g.floor // how long before the end each task starts
	for i, at := range s.start {
		length := 0
		for _, c := range g.claims[i] {
			length = max(length, -c.offsets[backwards])
		}
		g.keys[i], lead[i] = -at-length, max(length, g.tasks[i].tail, makespan-g.tasks[i].latest)
	}
	slices.Reverse(s.order)
	g.sortBy(s.order, g.keys, backwards)
	for k, i := range s.order {
		if g.cutShort(k) {
			break
		}
		lead[i] = g.earliest(i, lead[i], lead, backwards)
		g.book(i, lead[i], backwards, 1)
		g.keys[i] = -lead[i]
	}
	slices.Reverse(s.order)
	g.sortBy(s.order, g.keys, forwards)
}
