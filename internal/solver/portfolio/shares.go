package portfolio

import "slices"

// settle charges a member for its turn.
func (p *Portfolio) settle(m *member, cost float64) {
	m.spent += cost
	m.fruitless += cost
	own := p.host.OwnBest()
	improved := slices.Compare(own, p.before) < 0
	if improved {
		m.fruitless, p.improvedAt = 0, p.scheduler.Spent()
	}
	if improved && !m.repairs {
		p.movedAt = p.improvedAt
	}
	if improved && (own[0] == 0 || own[0] < p.before[0]) {
		m.closerAt = m.spent
	}
	if improved && own[0] == 0 {
		m.solvedAt = m.spent
	}
	factor := p.closeness(m)
	if m.repairs {
		factor = max(p.promise(m), p.withinReach(m)) * m.repairer.yields.factor(p.scheduler.Spent(), p.movedAt)
	} else if m.Specialist {
		factor = p.standing(m)
	}
	_, best := p.host.Best()
	leads := improved && slices.Equal(own, best)
	p.scheduler.Charge(m.account, cost, m.Share*factor, leads)
	if r := p.members[0].repairer; r != nil && p.survey.source != nil {
		r.yields.note(m.repairs, leads, best, cost, p.scheduler.Spent())
	}
}

// withinReach scales the share of repair while the best solution stands still, if the search space is so small that
// a complete search may get through it.
func (p *Portfolio) withinReach(m *member) float64 {
	const (
		small = 80 // bits
		stall = 5  // turns without progress that add the first share again
		most  = 12 // which leaves local search about a fifth of the time
	)
	searcher := m.repairer.searcher
	if _, score := p.host.Best(); score[0] > 0 || searcher.Searcher == nil || searcher.Bits() == 0 || p.survey.source != nil {
		return 0
	}
	reach := min(1, small/float64(searcher.Bits()))
	return reach * reach * reach * min(most, (p.scheduler.Spent()-p.improvedAt)/stall)
}

// yields compares what repair and local search have lately gained for their time. Counting improvements is not enough,
// since repair can make many small ones where local search makes a few large ones.
type yields struct {
	repair, local yield
	loss          int // of the best solution at the last turn
	known         bool
}

type yield struct{ gain, turns float64 }

// lately returns how many turns count as recent.
func lately(spent float64) float64 {
	const least, part = 50, 4
	return least + spent/part
}

func (y *yields) note(repairs, leads bool, best []int, cost, spent float64) {
	if best[0] > 0 || len(best) < 2 {
		return
	}
	fade := 1 + cost/lately(spent)
	y.repair, y.local = yield{y.repair.gain / fade, y.repair.turns / fade}, yield{y.local.gain / fade, y.local.turns / fade}
	own := &y.local
	if repairs {
		own = &y.repair
	}
	own.turns += cost
	if leads && y.known {
		own.gain += float64(y.loss - best[1])
	}
	y.loss, y.known = best[1], true
}

// factor lowers the share of repair for as long as local search keeps improving, and faster than it does.
func (y *yields) factor(spent, movedAt float64) float64 {
	const least = 0.06
	if y.local.gain == 0 || y.repair.turns == 0 || spent-movedAt > lately(spent) {
		return 1
	}
	return max(least, min(1, y.repair.gain*y.local.turns/(y.local.gain*y.repair.turns)))
}

// closeness lowers the share of a member that stays far further from feasibility than the best of them.
func (p *Portfolio) closeness(m *member) float64 {
	const (
		slack = 2   // violations that count as none, so that 1 against 0 is no great distance
		least = 0.1 // no tactic is given up
	)
	fewest := m.fewest
	for _, o := range p.members {
		if !o.repairs {
			fewest = min(fewest, o.fewest)
		}
	}
	return max((float64(fewest)+slack)/(float64(m.fewest)+slack), least)
}

// standing scales the share of a specialist. It allows for rounds that grow, and that improve only at their ends.
func (p *Portfolio) standing(m *member) float64 {
	const (
		trial    = 20 // turns that it has to show something, and more on a large model
		patience = 6  // times the turns that it had taken when it last did
		least    = 0.03
		finale   = 3
	)
	if m.finishing() {
		return finale
	}
	shown := m.closerAt
	if _, score := p.host.Best(); score[0] == 0 {
		shown = m.solvedAt
	}
	allowed := trial + patience*(shown+p.survey.cloneTurns())
	ratio := min(1, allowed/max(m.spent-shown, 1))
	return max(least, ratio*ratio)
}

// finishing reports whether m is a specialist that has improved the best solution, and cools for all the time that is
// left. It shows nothing while it is hot, but the others are unlikely to match its end.
func (m *member) finishing() bool { return m.Specialist && m.solvedAt > 0 && m.state.InLastRound() }

// cloneTurns returns about how many turns it takes to clone the model.
func (s *Survey) cloneTurns() float64 {
	const sizeForTurn = 1 << 15
	return float64(s.size) / sizeForTurn
}
