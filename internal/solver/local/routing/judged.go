package routing

import (
	"cmp"
	"slices"
)

// findJudged asks the judge about places in the order of their known cost, for as long as one could still win.
func (s *Search) findJudged(site int32, room, worth float64) {
	const probeWork = 8
	now, price := s.consult(), s.penalties.price[s.judgeKind()]
	total := func(c candidate) (cost float64, worse bool) {
		s.Work += probeWork
		after := s.prober.After(c.Insertion)
		return c.cost + after.Cost - now.Cost + float64(price*float64(after.Violations-now.Violations)), after.Violations > now.Violations
	}
	relief, costs := float64(price*float64(now.Violations)), s.judge.Costs() // the most that an insertion can mend
	best, least := candidate{Insertion: Insertion{Vehicle: None}}, worth
	if relief == 0 && !costs { // then the cheapest place nearly always passes
		s.scanRoutes(site)
		if s.best.Vehicle == None {
			return
		}
		cost, worse := total(s.best)
		if !worse {
			return
		}
		if cost < least {
			best, least = s.best, cost
		}
	}
	if !costs {
		room = min(room, least+relief)
	}
	s.collect(site, room)
	s.scanned.clear()
	cheapest := true // of its route
	for _, c := range s.candidates[:min(len(s.candidates), s.mostProbes())] {
		if !costs && c.cost-relief >= least {
			break
		}
		first := s.scanned.add(c.Vehicle)
		if cost, _ := total(c); cost < least {
			best, least, cheapest = c, cost, first
		}
	}
	s.best = best
	if s.everyPlace {
		s.learnOrder(!cheapest)
	}
}

// mostProbes bounds the questions about one item. Without distances, no place is likelier than another.
func (s *Search) mostProbes() int {
	const guided, blind = 40, 250
	if s.near == nil || s.thorough {
		return blind
	}
	return guided
}

// learnOrder notes whether asking about every place has found a better one than a route's cheapest.
// Most rules that refuse one place in a route refuse all, and then one question for each route is enough.
func (s *Search) learnOrder(helped bool) {
	const rise, fall, least = 1.1, 0.99, 0.01
	if helped {
		s.orderMatters = min(1, s.orderMatters*rise)
	} else {
		s.orderMatters = max(least, s.orderMatters*fall)
	}
}

// collect leaves the places below a limit in candidates, the cheapest first.
func (s *Search) collect(site int32, limit float64) {
	s.limit, s.best.Vehicle, s.collecting, s.candidates = limit, None, true, s.candidates[:0]
	s.scanRoutes(site)
	s.collecting = false
	for i := 0; s.near == nil && i < len(s.candidates); i++ { // without distances most are equal
		j := s.random.Below(i + 1)
		s.candidates[i], s.candidates[j] = s.candidates[j], s.candidates[i]
	}
	s.sortCandidates()
}

func (s *Search) sortCandidates() {
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	s.Work += 2 * len(s.candidates)
}

func (s *Search) collectPlace(c candidate) {
	last := len(s.candidates) - 1
	switch most := s.mostProbes(); {
	case !s.everyPlace && last >= 0 && s.candidates[last].Vehicle == c.Vehicle:
		if c.cost < s.candidates[last].cost {
			s.candidates[last] = c
		}
	case s.everyPlace && s.near != nil && last >= 2*most: // the dearer half will never be asked about
		s.candidates = append(s.candidates, c)
		s.sortCandidates()
		s.candidates, s.limit = s.candidates[:most], s.candidates[most].cost
	default:
		s.candidates = append(s.candidates, c)
	}
}
