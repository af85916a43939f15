package tour

// improve looks for a shorter circuit in which a has another successor, and takes the first.
func (t *Tour) improve(a int) bool {
	afterA := t.next(a)
	removed := t.of(a, afterA)
	for _, first := range t.near[a] {
		gain := removed - first.cost
		if gain <= 0 {
			return false
		}
		if t.symmetric && t.turn(a, first.to, gain) || t.relocate(a, first.to, gain) {
			t.wake(afterA, first.to, a)
			return true
		}
	}
	return false
}

// relocate joins a to the start of a path, and puts what lay between them after that path.
func (t *Tour) relocate(a, start, gain int) bool {
	b := t.prev(start)
	gain += t.of(b, start)
	for _, second := range t.near[b] {
		if gain <= second.cost {
			return false
		}
		c := t.prev(second.to)
		if t.distance(start, c) >= t.distance(start, a) {
			continue
		}
		closing := t.of(c, t.next(a))
		if total := gain - second.cost + t.of(c, second.to) - closing; total > 0 && closing < barred {
			t.exchange(a, b, c)
			t.length -= total
			t.wake(b, c, second.to)
			return true
		}
	}
	return false
}

// turn joins a to b by reversing the path between them, and if that is not enough, reverses a second path.
func (t *Tour) turn(a, b, gain int) bool {
	afterA, afterB := t.next(a), t.next(b)
	gain += t.of(b, afterB)
	if total := gain - t.of(afterA, afterB); total > 0 {
		t.reverse(afterA, b)
		t.length -= total
		t.wake(afterB)
		return true
	}
	for _, second := range t.near[afterB] {
		if gain <= second.cost {
			return false
		}
		c := second.to
		before := t.prev(c) // once the first path is reversed
		if t.distance(afterA, c) <= t.distance(afterA, b) {
			before = t.next(c)
		}
		if c == b || c == afterA || before == afterB {
			continue
		}
		if total := gain - second.cost + t.of(before, c) - t.of(afterA, before); total > 0 {
			t.reverse(afterA, b)
			t.reverse(afterB, before)
			t.length -= total
			t.wake(afterB, c, before)
			return true
		}
	}
	return false
}
