// Package share divides effort among competing searches, and gives more to those that have lately improved.
package share

// Scheduler is stride scheduling: each search is charged its cost over its share, and the least charged goes next.
// Costs are in turns, which take about 10 ms.
type Scheduler struct {
	// Favour is how many more times its share a search gets while all recent improvements are its own.
	Favour float64
	// Memory bounds the turns of its own for which a search is credited with an improvement. Below that,
	// it grows with the run.
	Memory float64

	accounts []account
	spent    float64
}

type account struct {
	charged float64
	credit  float64 // its part in recent improvements; all together are at most 1
}

// Add opens an account, and returns its number.
func (s *Scheduler) Add() int {
	s.accounts = append(s.accounts, account{})
	return len(s.accounts) - 1
}

// Spent returns the cost of all turns so far.
func (s *Scheduler) Spent() float64 { return s.spent }

// Next returns the ready search whose turn it is, the first among equals, or -1 if none is ready.
func (s *Scheduler) Next(ready func(i int) bool) int {
	next := -1
	for i, a := range s.accounts {
		if (next < 0 || a.charged < s.accounts[next].charged) && ready(i) {
			next = i
		}
	}
	// A search that sat out must not make up for it afterwards.
	for i := 0; next >= 0 && i < len(s.accounts); i++ {
		s.accounts[i].charged = max(s.accounts[i].charged, s.accounts[next].charged)
	}
	return next
}

// Charge notes a turn of search i, whose share must be positive. An improvement takes credit from the others.
func (s *Scheduler) Charge(i int, cost, share float64, improved bool) {
	const (
		mostKept = 0.8 // of the earlier credit, at an improvement
		youth    = 16  // turns; in a younger run an improvement takes up to half of all credit
	)
	s.spent += cost
	own := &s.accounts[i]
	if improved {
		kept := min(1-1/(2+s.spent/youth), mostKept)
		for k := range s.accounts {
			s.accounts[k].credit *= kept
		}
		own.credit += 1 - kept
	}
	own.credit /= 1 + cost/min(1+s.spent/2, s.Memory)
	own.charged += cost / (share * (1 + float64(s.Favour*own.credit))) // rounded, so that no processor fuses it
}

// Lead returns the part of all remaining credit that search i holds.
func (s *Scheduler) Lead(i int) float64 {
	total := 0.0
	for _, a := range s.accounts {
		total += a.credit
	}
	if total == 0 {
		return 0
	}
	return s.accounts[i].credit / total
}

// TurnWork is the counted work in one turn. A unit is about one changed node, or one visit to a constraint.
const TurnWork = 1 << 19
