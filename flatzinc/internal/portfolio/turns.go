package portfolio

import "time"

// turns divides a worker's time between local search and repair. Rounds grow with the age of the run.
type turns struct {
	began time.Time
	// walking is the local search's share of a round.
	walking float64
}

const (
	shortestRound           = 400 * time.Millisecond
	roundsInAge             = 4
	leastShare, firstShare  = 0.15, 0.5
	rewardStep, fadingShare = 0.5, 0.7
)

func newTurns(began time.Time) *turns { return &turns{began, firstShare} }

func (t *turns) after(share float64) time.Time {
	round := max(shortestRound, time.Since(t.began)/roundsInAge)
	return time.Now().Add(time.Duration(share * float64(round)))
}

func (t *turns) walkEnd() time.Time   { return t.after(t.walking) }
func (t *turns) repairEnd() time.Time { return t.after(1 - t.walking) }

func (t *turns) endWalk(found bool) {
	if found {
		t.walking += rewardStep * (1 - leastShare - t.walking)
	}
}

func (t *turns) endRepair(found bool) {
	if found {
		t.walking = max(leastShare, fadingShare*t.walking)
	}
}
