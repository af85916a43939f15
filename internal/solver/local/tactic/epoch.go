package tactic

// epoch tells a tactic when it has gone too long without progress. It grows more patient each time.
type epoch struct {
	count    int
	patience int
	idle     int
	best     costs
}

func (e *epoch) renew() { e.idle, e.best = 0, worst }

// exploring reports whether this is one of the epochs, every fourth, that do not start from the best solution.
func (e *epoch) exploring() bool { return e.count%exploreEvery == exploreEvery-1 }

const exploreEvery = 4

// over notes the costs after a step, and reports whether the epoch has ended.
func (e *epoch) over(now costs) bool {
	const growth = 8 // each epoch is an eighth more patient than the last
	if now.beats(e.best) {
		e.idle, e.best = 0, now
	}
	e.idle++
	if e.idle <= e.patience {
		return false
	}
	e.count++
	e.patience += e.patience/growth + 1
	return true
}
