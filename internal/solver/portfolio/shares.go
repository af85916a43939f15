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
		factor = p.promise(m)
	} else if m.Specialist {
		factor = p.standing(m)
	}
	_, best := p.host.Best()
	p.scheduler.Charge(m.account, cost, m.Share*factor, improved && slices.Equal(own, best))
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
	)
	if m.solvedAt > 0 && m.state.InLastRound() {
		return 1
	}
	shown := m.closerAt
	if _, score := p.host.Best(); score[0] == 0 {
		shown = m.solvedAt
	}
	allowed := trial + patience*(shown+p.survey.cloneTurns())
	ratio := min(1, allowed/max(m.spent-shown, 1))
	return max(least, ratio*ratio)
}

// cloneTurns returns about how many turns it takes to clone the model.
func (s *Survey) cloneTurns() float64 {
	const sizeForTurn = 1 << 15
	return float64(s.size) / sizeForTurn
}
