package routing

// A change works on the routes in place. It is then scored, and kept or taken back.

// touch returns a route that is about to change.
func (s *Search) touch(k int32) *route {
	if s.touched.add(k) {
		s.before[k].copyFrom(&s.routes[k])
	}
	return &s.routes[k]
}

func (s *Search) lateKind() int  { return len(s.Loads) }
func (s *Search) rangeKind() int { return len(s.Loads) + 1 }
func (s *Search) judgeKind() int { return len(s.Loads) + 2 }

// tally works out the trial by the problem's own rules, and returns its cost with the penalties.
func (s *Search) tally() float64 {
	t := &s.trial
	clear(t.faults)
	t.cost, t.used, t.judged = s.absenceCost, 0, s.judged
	fixed := 0.0 // apart, since it may dwarf the rest and yet cancel out
	for _, k := range s.touched.list {
		now, was, v := &s.routes[k], &s.before[k], &s.Vehicles[k]
		opened := min(now.size(), 1) - min(was.size(), 1)
		t.used += opened
		fixed += float64(v.Fixed * float64(opened))
		t.cost += float64(v.Rate*float64(now.length-was.length)) + float64(v.LateRate*float64(now.late-was.late)) + now.charge - was.charge
		for l, capacity := range v.Capacity {
			t.faults[l] += max(0, now.loads[l]-capacity) - max(0, was.loads[l]-capacity)
		}
		t.faults[s.rangeKind()] += max(0, now.length-v.Range) - max(0, was.length-v.Range)
		if v.Punctual {
			t.faults[s.lateKind()] += now.late - was.late
		}
	}
	t.cost += fixed
	return t.cost + s.penalties.of(t.faults)
}

// assess is tally with the judge's part.
func (s *Search) assess() float64 {
	cost := s.tally()
	if s.judge == nil {
		return cost
	}
	t := &s.trial
	t.judged = s.consult()
	t.cost += t.judged.Cost - s.judged.Cost
	t.faults[s.judgeKind()] = t.judged.Violations - s.judged.Violations
	return t.cost + s.penalties.of(t.faults)
}

// consult shows the judge the routes as they are.
func (s *Search) consult() Score {
	if len(s.unjudged.list) > 0 {
		for _, k := range s.unjudged.list {
			s.Work += 8 + len(s.routes[k].stops)
		}
		s.judge.Write(s.unjudged.list, s.route)
		s.unjudged.clear()
	}
	return s.judge.Score()
}

func sum(values []int) (total int) {
	for _, v := range values {
		total += v
	}
	return total
}

// decide keeps the change if it costs at most the allowance, or if it gives the best routes so far.
func (s *Search) decide(allowance float64) {
	if s.judge != nil && !s.judge.Costs() && !s.Guided && s.judged.Violations == 0 && s.tally() > allowance && sum(s.faults) == 0 { // no need to ask
		s.reject()
		return
	}
	cost := s.assess()
	if s.Guided {
		s.schedule.notice(s.trial.cost)
	}
	if cost > allowance && !s.beatsBest(sum(s.faults)+sum(s.trial.faults), s.gap+s.trial.cost) {
		s.reject()
		return
	}
	s.accept()
	s.keepIfBest()
}

func (s *Search) beatsBest(violations int, gap float64) bool {
	const noise = 1e-7 // of sums of rates that are not whole
	return violations < s.leastBad || violations == s.leastBad && gap < -noise
}

func (s *Search) accept() {
	t := &s.trial
	s.gap, s.used, s.judged = s.gap+t.cost, s.used+t.used, t.judged
	for kind, change := range t.faults {
		s.faults[kind] += change
	}
	for _, k := range s.touched.list {
		s.unkept.add(k)
	}
	s.missing, s.left = s.left, s.missing
	s.finish(true)
}

func (s *Search) reject() {
	for _, site := range s.pool {
		s.routeOf[site] = None
		if partner := s.Items[site].Partner; partner != None {
			s.routeOf[partner] = None
		}
	}
	for _, k := range s.touched.list {
		s.routes[k], s.before[k] = s.before[k], s.routes[k]
		for _, at := range s.routes[k].items() {
			s.routeOf[at.site] = k
		}
		if s.judge != nil {
			s.unjudged.add(k)
		}
	}
	s.finish(false)
}

func (s *Search) finish(kept bool) {
	for _, site := range s.pool {
		s.pooled[site] = false
	}
	s.touched.clear()
	s.pool, s.left, s.absenceCost = s.pool[:0], s.left[:0], 0
	if s.varier != nil {
		s.varier.Settle(kept)
	}
}

func (s *Search) keepIfBest() {
	if violations := sum(s.faults); len(s.missing) == 0 && s.beatsBest(violations, s.gap) {
		s.leastBad, s.gap = violations, 0
		for _, k := range s.unkept.list {
			s.Work += 16 + 2*len(s.routes[k].stops)
		}
		s.store.Keep(s.unkept.list, s.route)
		s.unkept.clear()
	}
}
