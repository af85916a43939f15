package tactic

import "math"

// Round is one cooling of an annealing. It lasts for a number of steps, but ends before the run's limit does.
type Round struct {
	run    *SearchState // nil if the run has no limit, or is nearly over
	began  float64
	length int
	// A round that may stretch is the last if it has, and else gives way to that.
	stretch, last bool
}

const (
	// lastRoundFrom is the share of the run that goes to short rounds. They give early answers,
	// and show at which temperatures the model freezes.
	lastRoundFrom = 0.15
	// lastRoundTo leaves other tactics a moment to polish the result.
	lastRoundTo = 0.98
)

// NewRound starts a round. If stretch is set and the run is well under way, it takes all the time that is left,
// since one slow cooling ends lower than several quick ones.
func (s *SearchState) NewRound(length int, stretch bool) Round {
	r := Round{length: max(length, 1), began: s.Spent()}
	if r.began > 0 && r.began < lastRoundTo {
		r.run, r.stretch, r.last = s, stretch, stretch && r.began >= lastRoundFrom
	}
	s.inLastRound = r.last
	return r
}

// InLastRound reports whether the tactic cools until the end of the run, and so will show its best only then.
func (s *SearchState) InLastRound() bool { return s.inLastRound }

// Progress returns how far the round has come after some steps. It is over at 1.
func (r *Round) Progress(steps int) float64 {
	progress := float64(steps) / float64(r.length)
	if r.run == nil {
		return progress
	}
	const nearlyDone = 0.75
	spent := r.run.Spent()
	byLimit := max(spent-r.began, 0) / (lastRoundTo - r.began)
	switch {
	case r.last:
		return byLimit
	case r.stretch && spent >= lastRoundFrom && progress < nearlyDone:
		return math.Inf(1)
	}
	return max(progress, byLimit)
}

// Between goes from one positive number to another by equal factors, as progress goes from 0 to 1.
// Unlike math.Pow it gives the same bits on every processor.
func Between(from, to, progress float64) float64 {
	const digits = 10 // binary ones, of the progress
	factor := to / from
	for range digits {
		factor, progress = math.Sqrt(factor), 2*progress
		if progress >= 1 {
			from, progress = from*factor, progress-1
		}
	}
	return from
}

const exponentialBits = 12

// exponentials has the expected values of a sorted sample from the exponential distribution.
var exponentials = func() (table [1 << exponentialBits]float64) {
	total := 0.0
	for i := range table {
		total += 1 / float64(len(table)-i)
		table[i] = total
	}
	return table
}()

// Exponential turns random bits into a draw from the exponential distribution. Annealing accepts a move that
// costs less than the temperature times such a draw.
func Exponential(random uint64) float64 { return exponentials[random>>(64-exponentialBits)] }
