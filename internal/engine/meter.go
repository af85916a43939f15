package engine

import (
	"cmp"
	"slices"
	"sync"
	"time"
)

// Usage is the work done by the nodes under one label.
type Usage struct {
	// Name is the name of the constraint, or the place where it was posted. Constraints that were
	// compiled into one node are listed together.
	Name string
	// Probes counts the calls that served a delta, and Commits those that served a move.
	Probes, Commits int64
	// Time is estimated from a sample of the calls.
	Time time.Duration
}

// Meter counts and times the calls to a state's nodes. It wraps them, so an unmetered state pays nothing.
type Meter struct {
	usage    map[string]*dial
	overhead time.Duration // of reading the clock twice
	mu       sync.Mutex
	forks    []*Meter
}

type dial struct {
	Usage
	overhead time.Duration
	noise    uint64
}

// sampleEvery keeps the clock, which is slower than most nodes, out of most calls.
const sampleEvery = 16

// Meter starts metering.
func (s *State) Meter() {
	if s.meter != nil {
		return
	}
	s.meter = &Meter{usage: map[string]*dial{}, overhead: clockOverhead()}
	for _, n := range s.nodes {
		if n != nil {
			s.meter.attach(n)
			if n.ledger != nil {
				n.ledger.reblamer = s.meter.reblamer(n)
			}
		}
	}
	for _, r := range s.roots {
		r.plan, r.counts = nil, nil
	}
}

func clockOverhead() time.Duration {
	var samples [101]time.Duration
	for i := range samples {
		samples[i] = time.Since(time.Now())
	}
	slices.Sort(samples[:])
	return samples[len(samples)/2]
}

func (m *Meter) fork() *Meter {
	fork := &Meter{usage: map[string]*dial{}, overhead: m.overhead}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.forks = append(m.forks, fork)
	return fork
}

// Usage returns the work of the state and its clones, the costliest first. None of them may be running.
func (s *State) Usage() []Usage {
	if s.meter == nil {
		return nil
	}
	totals := map[string]Usage{}
	for meters := []*Meter{s.meter}; len(meters) > 0; meters = append(meters[1:], meters[0].forks...) {
		for name, d := range meters[0].usage {
			u := totals[name]
			totals[name] = Usage{name, u.Probes + d.Probes, u.Commits + d.Commits, u.Time + d.Time}
		}
	}
	var list []Usage
	for _, u := range totals {
		if u.Probes+u.Commits > 0 {
			u.Time = max(u.Time, 0)
			list = append(list, u)
		}
	}
	slices.SortFunc(list, func(a, b Usage) int { return cmp.Or(cmp.Compare(b.Time, a.Time), cmp.Compare(a.Name, b.Name)) })
	return list
}

func (m *Meter) dialOf(n *node) *dial {
	name := n.op.Name()
	if n.owner != nil {
		name = n.owner.String()
	}
	if m.usage[name] == nil {
		m.usage[name] = &dial{overhead: m.overhead}
	}
	return m.usage[name]
}

func (d *dial) start(probe bool) (began time.Time) {
	d.Probes += int64(Bit(probe))
	d.Commits += int64(Bit(!probe))
	// A fixed stride would fall into step with the search.
	if d.noise = d.noise*6364136223846793005 + 1442695040888963407; (d.noise>>32)%sampleEvery == 0 {
		return time.Now()
	}
	return began
}

func (d *dial) stop(began time.Time) {
	if !began.IsZero() {
		d.Time += sampleEvery * (time.Since(began) - d.overhead)
	}
}

// metered stands in for a node in every role.
type metered struct {
	*dial
	impl Node
	hook Shifter
}

func (m *Meter) attach(n *node) {
	if n.op == nil || n.hook == nil && n.eval == nil {
		return
	}
	stand := &metered{m.dialOf(n), n.impl, n.hook}
	if n.hook != nil {
		n.hook = stand
	}
	if n.eval != nil {
		n.eval = stand
	}
}

// role returns the node in one of its roles, behind a stand-in if m is not nil.
func role[T any](m *Meter, n *node) T {
	impl, ok := n.impl.(T)
	if m == nil || !ok {
		return impl
	}
	return any(&metered{dial: m.dialOf(n), impl: n.impl}).(T)
}

func (m *Meter) rower(n *node) RowDeltas         { return role[RowDeltas](m, n) }
func (m *Meter) swapRower(n *node) SwapRowDeltas { return role[SwapRowDeltas](m, n) }
func (m *Meter) reblamer(n *node) Reblamer       { return role[Reblamer](m, n) }

func (m *metered) Value(s *State) int {
	defer m.stop(m.start(s.probing))
	return m.impl.Value(s)
}

func (m *metered) Shift(s *State, slot, old, now int) int {
	defer m.stop(m.start(s.probing))
	return m.hook.Shift(s, slot, old, now)
}

func (m *metered) Delta(s *State, slot, old, now int) int {
	rower := m.impl.(RowDeltas)
	defer m.stop(m.start(true))
	return rower.Delta(s, slot, old, now)
}

func (m *metered) AddRow(s *State, slot int, d *Domain, coef int, row []int) {
	rower := m.impl.(RowDeltas)
	defer m.stop(m.start(true))
	rower.AddRow(s, slot, d, coef, row)
}

func (m *metered) AddSwapRow(s *State, x int32, partners []int32, coef int, row []int) {
	rower := m.impl.(SwapRowDeltas)
	defer m.stop(m.start(true))
	rower.AddSwapRow(s, x, partners, coef, row)
}

func (m *metered) Reblame(s *State, l *Ledger) {
	reblamer := m.impl.(Reblamer)
	defer m.stop(m.start(false))
	reblamer.Reblame(s, l)
}
