// Package portfolio lets several tactics take turns in one walk, and gives more time to those that work.
package portfolio

import (
	"math"
	"slices"
	"time"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// Entry describes a member of a portfolio.
type Entry struct {
	Plan     *structure.Plan
	Weighted bool
	Origin   moves.Origin
	// Opening, if set, is the plan that the start keeps true in place of Plan.
	Opening *structure.Plan
	// Share is the entry's part of the time before it has shown anything.
	Share float64
	// UntilFeasible marks a tactic that is of no use once a feasible solution is known.
	UntilFeasible bool
	// Opener marks a scout that has the walk to itself for as long as it improves. The others start where it ends.
	Opener bool
	New    func(*tactic.SearchState) tactic.Tactic
}

// Host is the walk that a portfolio serves.
type Host interface {
	tactic.Pace
	Next() bool
	Record() bool
	// Use makes m the model that the walk records from.
	Use(m *ls.Model)
	// Spawn returns a model for one tactic alone. It is called within Aside.
	Spawn() *ls.Model
	// Aside runs f, and reports false if the run ends first. Then f is left to finish by itself.
	Aside(f func()) bool
	// Clock is the time that the walk has run, less what its callbacks have taken.
	Clock() time.Duration
	// Opened says that the opener, if there is one, is done.
	Opened()
	// OwnBest is the score of the best assignment that this walk has found.
	OwnBest() []int
}

// Portfolio is the tactics of one walk. Each has a model of its own, so that it keeps its place between turns,
// and pays only for the terms that it has built itself.
type Portfolio struct {
	host    Host
	members []*member
	timed   bool // turns go by the clock, and not by counted work
	warm    *ls.Solution
	turns   int
	spent   float64 // in turns, since the last member was built
	setup   float64 // what the last member cost to build, in turns
	before  []int
}

type member struct {
	Entry
	state     *tactic.SearchState
	opening   *moves.Space
	tactic    tactic.Tactic
	started   bool
	frozen    bool
	due       float64 // the member with the least goes next
	credit    float64 // for recent improvements of the walk's best
	fewest    int     // violations that it has reached
	turns     int
	fruitless int // turns since the last that improved
}

const (
	turnTime = 10 * time.Millisecond
	turnWork = 1 << 19
)

// New returns a portfolio that builds each tactic when its first turn comes, in the order of the entries.
func New(host Host, entries []Entry, timed bool) *Portfolio {
	p := &Portfolio{host: host, timed: timed}
	for _, e := range entries {
		p.members = append(p.members, &member{Entry: e, fewest: math.MaxInt})
	}
	return p
}

// Run starts every tactic afresh, from warm if that is not nil, and goes on for as long as the host allows.
// It reports false if there is no move to make.
func (p *Portfolio) Run(warm *ls.Solution) bool {
	p.warm = warm
	for _, m := range p.members {
		m.started = false
	}
	for {
		m := p.pick()
		if !m.started && !p.start(m) {
			return true
		}
		p.host.Use(m.state.Model)
		if m.frozen {
			// Whatever satisfies the constraints lies in the plan's space, so where that has no move, there is no other solution.
			return false
		}
		if !p.turn(m) {
			return true
		}
	}
}

func (p *Portfolio) pick() *member {
	_, score := p.host.Best()
	if m := p.members[0]; m.Opener {
		if score[0] > 0 && m.fruitless < 4+m.turns/8 {
			return m
		}
		best, _ := p.host.Best()
		p.members[0], p.members, p.warm = nil, p.members[1:], best.Clone()
	}
	p.host.Opened()
	var next *member
	for _, m := range p.members {
		// A tactic waits to be built until that takes only a small part of the time so far.
		if m.UntilFeasible && score[0] == 0 || m.state == nil && p.spent < 3*p.setup && next != nil {
			continue
		}
		if next == nil || m.due < next.due {
			next = m
		}
	}
	return next
}

func (p *Portfolio) start(m *member) bool {
	began, fresh, warm := p.host.Clock(), *m, p.warm
	if m.state != nil {
		fresh.start(p.host, warm)
	} else if !p.host.Aside(func() { fresh.start(p.host, warm) }) {
		return false
	}
	*m = fresh
	if m.turns > 0 {
		m.tactic.Begin()
		return true
	}
	// A newcomer need not find again the feasibility that another has found.
	if best, score := p.host.Best(); score[0] == 0 && p.turns > 0 && m.state.Soft != nil && !m.state.Feasible() {
		m.state.Restore(best)
	}
	m.tactic.Begin()
	if p.setup = float64(100*(m.Plan.Size+len(m.Plan.Constraints))) / turnWork; p.timed {
		p.setup = float64(p.host.Clock()-began) / float64(turnTime)
	}
	p.spent = 0
	if veteran := slices.IndexFunc(p.members, func(o *member) bool { return o.turns > 0 && !o.UntilFeasible }); veteran >= 0 {
		m.due = p.members[veteran].due - 1
	}
	return true
}

func (m *member) start(host Host, warm *ls.Solution) {
	if m.state == nil {
		model := host.Spawn()
		m.state = tactic.NewSearchState(model, m.Plan, host, m.Weighted)
		if m.opening = m.state.Space; m.Opening != nil {
			m.opening = moves.NewSpace(model, m.Opening)
		}
		m.tactic = m.New(m.state)
	}
	if m.opening.Start(m.Origin); warm != nil {
		m.opening.Restore(warm)
	}
	m.started, m.frozen = true, m.state.Frozen()
}

// turn lets a member work for a while, and reports whether the walk goes on.
func (p *Portfolio) turn(m *member) bool {
	const glance = 1 << 13 // the work between two looks at the clock
	g, host := m.state, p.host
	began, first := host.Clock(), g.Work
	p.before = append(p.before[:0], host.OwnBest()...)
	cost := 0.0
	for look := first; cost < 1; {
		if !host.Next() {
			return false
		}
		m.tactic.Step()
		m.fewest = min(m.fewest, g.Model.Violations())
		if g.Work++; g.Work < look {
			continue
		}
		if look, cost = g.Work+glance, float64(g.Work-first)/turnWork; p.timed {
			cost = float64(host.Clock()-began) / float64(turnTime)
		}
	}
	host.Record()
	p.settle(m, cost)
	return true
}

// settle charges a member for its turn. An improvement of the best known takes credit from the others,
// and is remembered for a time that grows with the run.
func (p *Portfolio) settle(m *member, cost float64) {
	const favour = 4
	p.spent += cost
	m.turns++
	p.turns++
	if m.fruitless++; slices.Compare(p.host.OwnBest(), p.before) < 0 {
		m.fruitless = 0
	}
	if _, best := p.host.Best(); m.fruitless == 0 && slices.Equal(p.host.OwnBest(), best) {
		fading := min(1-1/(2+float64(p.turns)/16), 0.8)
		for _, o := range p.members {
			o.credit *= fading
		}
		m.credit += 1 - fading
	}
	m.credit *= 1 - 1/(2+float64(p.turns)/2)
	m.due += cost / (m.Share * (1 + favour*m.credit) * p.closeness(m))
}

// closeness lowers the share of a member that stays far further from feasibility than the best of them.
func (p *Portfolio) closeness(m *member) float64 {
	const slack, least = 2, 0.1
	fewest := m.fewest
	for _, o := range p.members {
		fewest = min(fewest, o.fewest)
	}
	return max((float64(fewest)+slack)/(float64(m.fewest)+slack), least)
}
