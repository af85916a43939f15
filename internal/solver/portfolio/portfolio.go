// Package portfolio lets several tactics take turns in one walk, and gives more time to those that work.
// Repair is one of them.
package portfolio

import (
	"math"
	"slices"
	"time"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/share"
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
	// Opener marks a tactic that has the walk to itself for as long as it removes violations.
	// The others start where it ends.
	Opener bool
	// Specialist marks a tactic with a large share, which it keeps only for as long as it does better than the others.
	Specialist bool
	New        func(*tactic.SearchState) tactic.Tactic

	// repairs stands for New in the entry for repair, and mostWork bounds what building that may cost.
	repairs  bool
	mostWork int
	// ownMoves marks a tactic that moves more than its plan's leaders.
	ownMoves  bool
	forPuzzle bool
	delay     float64 // the turns of others before its first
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
	// Decides reports whether the portfolio searches the run's whole model, so that its proofs end the run.
	Decides() bool
	// Optimal ends the run, since nothing beats the best assignment known.
	Optimal()
	// Infeasible ends the run, since the model has no solution.
	Infeasible(Conflict)
}

// Portfolio is the tactics of one walk. Each has a model of its own, so that it keeps its place between turns,
// and pays only for the terms that it has built itself.
type Portfolio struct {
	host      Host
	survey    *Survey
	members   []*member
	scheduler share.Scheduler
	timed     bool // turns go by the clock, and not by counted work
	warm      *ls.Solution
	frozen    bool // local search has no move to make

	// In turns, on the scheduler's count of them.
	builtAt, improvedAt float64
	movedAt             float64 // when local search last improved
	setup               float64 // what the last member cost to build
	before              []int
}

type member struct {
	Entry
	account  int
	state    *tactic.SearchState
	opening  *moves.Space
	tactic   tactic.Tactic
	repairer *repairer // the tactic, if it is that
	started  bool
	frozen   bool
	done     bool

	fewest           int     // violations that it has reached
	spent, fruitless float64 // its turns in all, and since the last that improved
	// Its turns when it last found a better solution, and when it last found that or fewer violations.
	solvedAt, closerAt float64
}

const (
	turnTime = 10 * time.Millisecond
	// patience is how many times its cost the walk must have run, before something is built that may not help.
	patience = 3
)

// New returns a portfolio that builds each tactic when its first turn comes, in the order of the entries.
func New(host Host, survey *Survey, entries []Entry, timed bool) *Portfolio {
	p := &Portfolio{host: host, survey: survey, timed: timed, scheduler: share.Scheduler{Favour: 4, Memory: math.Inf(1)}}
	for _, e := range entries {
		p.members = append(p.members, &member{Entry: e, account: p.scheduler.Add(), fewest: math.MaxInt})
	}
	return p
}

// Run starts every tactic afresh, from warm if that is not nil, and goes on for as long as the host allows.
// It reports false if there is no move to make.
func (p *Portfolio) Run(warm *ls.Solution) bool {
	p.warm, p.frozen = warm, false
	for _, m := range p.members {
		m.started = false
	}
	for {
		m := p.pick()
		if m == nil {
			return false
		}
		if !m.started && !p.start(m) {
			return true
		}
		p.host.Use(m.state.Model)
		if m.frozen && !m.repairs {
			// Whatever satisfies the constraints lies in the plan's space, so where that has no move, there is no other
			// solution. Only a proof is then left to look for.
			p.host.Record()
			p.frozen = true
		} else if !p.turn(m) {
			return true
		}
	}
}

// pick returns the member whose turn it is, or nil if none has anything left to do.
func (p *Portfolio) pick() *member {
	const openerPatience, openerGrowth = 4, 8 // fruitless turns, and one more for each so many that it has had
	best, score := p.host.Best()
	if m := p.members[0]; m.Opener && !m.done && !p.frozen {
		if score[0] > 0 && m.fruitless < openerPatience+m.spent/openerGrowth {
			return m
		}
		*m = member{Entry: m.Entry, done: true, fewest: math.MaxInt} // which frees its model
		p.warm = best.Clone()
	}
	p.host.Opened()
	useful := func(i int) bool { return p.useful(p.members[i], score[0] == 0) }
	next := p.scheduler.Next(func(i int) bool { return useful(i) && p.affordable(p.members[i]) })
	if next < 0 {
		next = p.scheduler.Next(useful)
	}
	if next < 0 {
		return nil
	}
	return p.members[next]
}

func (p *Portfolio) useful(m *member, feasible bool) bool {
	switch {
	case m.done || m.UntilFeasible && feasible || m.state != nil && m.state.Retired || m.repairer != nil && m.repairer.retired:
		return false
	case p.frozen:
		return m.repairs && (p.survey.source != nil || !feasible && p.host.Decides())
	}
	return true
}

// affordable reports whether what a member has yet to build takes only a small part of the time so far.
func (p *Portfolio) affordable(m *member) bool {
	spent := p.scheduler.Spent()
	if (m.state == nil || m.repairs && m.repairer.outlay > 0) && !m.Specialist && slices.ContainsFunc(p.members, (*member).finishing) {
		return false
	}
	if m.state == nil {
		return spent >= m.delay && spent-p.builtAt >= patience*p.setup
	}
	return m.repairer == nil || spent >= patience*float64(m.repairer.outlay)/share.TurnWork
}

func (p *Portfolio) start(m *member) bool {
	const workEach = 100 // of building a tactic, for each variable and constraint
	began, fresh, warm := p.host.Clock(), *m, p.warm
	if m.state != nil {
		fresh.start(p, warm)
	} else if !p.host.Aside(func() { fresh.start(p, warm) }) {
		return false
	}
	*m = fresh
	if m.spent > 0 {
		m.tactic.Begin()
		return true
	}
	// A newcomer need not find again the feasibility that another has found.
	if best, score := p.host.Best(); score[0] == 0 && p.scheduler.Spent() > 0 && m.state.Soft != nil && !m.state.Feasible() {
		m.state.Restore(best)
	}
	m.tactic.Begin()
	p.builtAt = p.scheduler.Spent()
	p.setup = p.turns(p.host.Clock()-began, workEach*(m.Plan.Size+len(m.Plan.Constraints)))
	if m.Specialist { // on a large model it needs a while for its first answer, which building others would put off
		p.setup = max(p.setup, p.survey.cloneTurns())
	}
	return true
}

// turns returns the cost of something that took both a time and some counted work.
func (p *Portfolio) turns(elapsed time.Duration, work int) float64 {
	if p.timed {
		return float64(elapsed) / float64(turnTime)
	}
	return float64(work) / share.TurnWork
}

// start reads only what never changes in the portfolio, since it may outlast the run.
func (m *member) start(p *Portfolio, warm *ls.Solution) {
	if m.state == nil {
		model := p.host.Spawn()
		m.state = tactic.NewSearchState(model, m.Plan, p.host, m.Weighted)
		m.opening = m.state.Space
		if m.Opening != nil {
			m.opening = moves.NewSpace(model, m.Opening)
		}
		if m.repairs {
			m.repairer = newRepairer(m.state, p.host, p.survey, m.mostWork)
			m.tactic = m.repairer
		} else {
			m.tactic = m.New(m.state)
		}
	}
	m.opening.Start(m.Origin)
	if warm != nil {
		m.opening.Restore(warm)
	}
	m.state.Warm = warm
	m.started, m.frozen = true, !m.ownMoves && m.state.Frozen()
}

// turn lets a member work for a while, and reports whether the walk goes on.
func (p *Portfolio) turn(m *member) bool {
	const (
		clockEvery = 1 << 13 // the work between two looks at the clock
		repairTurn = 0.25    // short, so that a model that local search solves at once hardly waits
	)
	state, host, length := m.state, p.host, 1.0
	if m.repairs {
		length = repairTurn
	}
	source := p.survey.source
	listing := source != nil && source.Problem.Goal == problem.Satisfy && !m.repairs
	began, first := host.Clock(), state.Work
	p.before = append(p.before[:0], host.OwnBest()...)
	cost := 0.0
	for look := first; cost < length; {
		if !host.Next() {
			return false
		}
		m.tactic.Step()
		m.fewest = min(m.fewest, state.Model.Violations())
		if listing && state.Model.Violations() == 0 {
			source.frontend.Reached(state.Model.Save())
			state.Restart(moves.Random)
			m.tactic.Begin()
		}
		state.Work++
		paused := state.Retired || m.UntilFeasible && state.Model.Violations() == 0 || m.repairs && (m.repairer.retired || !p.affordable(m))
		if state.Work >= look || paused {
			look, cost = state.Work+clockEvery, p.turns(host.Clock()-began, state.Work-first)
		}
		if paused {
			break
		}
	}
	host.Record()
	p.settle(m, cost)
	return true
}

// promise scales the share of repair, which either does far better than local search on a model or far worse.
// While there is no solution, it grows as local search stalls. Then it fades unless repair improves.
func (p *Portfolio) promise(m *member) float64 {
	const (
		stall   = 1000 // turns without progress that double the share
		trial   = 8    // fruitless turns of its own that halve it
		least   = 0.15
		tight   = 0.25 // the part of the search space, in bits, whose removal shows that propagation bites
		leading = 6    // the factor while all recent improvements are repair's
	)
	if p.survey.source != nil {
		return sourcePromise(p.scheduler.Spent() - p.movedAt)
	}
	_, score := p.host.Best()
	if searcher := m.repairer.searcher; score[0] > 0 && searcher.Searcher != nil && searcher.Narrowed() > tight {
		return leading
	}
	if score[0] > 0 {
		return 1 + min(1, (p.scheduler.Spent()-p.improvedAt)/stall)
	}
	lead := p.scheduler.Lead(m.account)
	return max(least, trial/(trial+m.fruitless), leading*lead*lead)
}
