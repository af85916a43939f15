package tactic

// epoch tells a tactic when it has gone too long without progress. It grows more patient each time.
type epoch struct {
	count    int
	patience int
	idle     int
	best     costs
}

func (e *epoch) renew() { e.idle, e.best = 0, worst }

// over notes the costs after a step, and reports whether the epoch has ended.
func (e *epoch) over(now costs) bool {
	if now.beats(e.best) {
		e.idle, e.best = 0, now
	}
	if e.idle++; e.idle <= e.patience {
		return false
	}
	e.count++
	e.patience += e.patience/8 + 1
	return true
}
