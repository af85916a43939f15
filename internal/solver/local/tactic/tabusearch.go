package tactic

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// TabuSearch is tabu search over all the moves of the variables with blame, or of all variables once feasible.
// Where those are too many for a step, it takes a sample.
type TabuSearch struct {
	selector
	epoch
	// Propose, if set, draws the moves instead.
	Propose    func(*moves.Move) bool
	vars       []*ls.Var
	keep       func(ls.Move) bool
	direct     bool // the engine's own selector can do the whole scan
	softWeight float64
	stretch    float64 // of the tenure
	move       moves.Move
}

// stepWork is about the most that one step may cost.
const stepWork = 1 << 18

// tenureFactors take turns, one in each epoch. Short tenures search closely, and long ones range further.
var tenureFactors = [...]float64{1, 2, 0.5, 4}

// NewTabuSearch needs a search state without weights.
func NewTabuSearch(state *SearchState) *TabuSearch {
	s := &TabuSearch{selector: selector{SearchState: state, tabu: newTabuList(len(state.Plan.Leaders))}}
	const patienceEach, fewestCounted = 100, 10 // steps for each variable; small models count as a little larger
	s.patience = patienceEach * (fewestCounted + len(state.Plan.Leaders))
	s.keep = func(m ls.Move) bool {
		return !s.tabu.forbids(m.Var, m.Value) || s.Hard.Violations()+m.Delta < s.aspiration.hard
	}
	s.direct = !state.Plan.Structured() && state.Plan.Scopes.Shallow && !slices.ContainsFunc(state.Plan.Leaders, func(i int) bool {
		x := state.Var(i)
		return x.Domain().Size() > longestRow || !state.effortOf(x).quick
	})
	if state.Plan.Scopes.Shallow && state.Plain() {
		s.vars = ls.Blamed(state.Hard, s.vars)
	} else {
		state.prepareTracing()
	}
	return s
}

// Begin implements Tactic.
func (s *TabuSearch) Begin() {
	s.renew()
	s.softWeight, s.stretch = firstSoftWeight, tenureFactors[s.count%len(tenureFactors)]
}

// Step implements Tactic.
func (s *TabuSearch) Step() {
	if s.over(s.costs()) || s.exhausted() {
		s.nextEpoch()
	}
	s.aspiration = s.best
	s.descend()
}

func (s *TabuSearch) descend() {
	s.tabu.now++
	feasible, priced := s.Feasible(), s.Soft != nil && s.solved()
	s.price = 0
	if priced && s.meanSoftDelta > 0 {
		s.oscillate(feasible)
	}
	s.reset()
	candidates := s.scanCandidates(feasible, priced)
	if !s.found() {
		s.perturb(btoi(s.Propose == nil && s.bias == nil))
		return
	}
	s.makeChosen(int(s.stretch * s.tenure(candidates, feasible)))
}

// oscillate raises and lowers the price of the soft cost so that the search stays near the edge of what is feasible.
func (s *TabuSearch) oscillate(feasible bool) {
	const rise, fall, greatest = 1.05, 1.02, 1e6
	if feasible {
		s.softWeight = min(s.softWeight*rise, greatest)
	} else {
		s.softWeight = max(s.softWeight/fall, leastSoftWeight)
	}
	s.price = s.softWeight / s.meanSoftDelta
}

// tenure draws the tenure of the chosen move. While constraints are false it is that of Galinier and Hao's
// colouring search, and else any up to the number of candidates, as in robust tabu search.
func (s *TabuSearch) tenure(candidates int, feasible bool) float64 {
	const (
		spread, longest = 10, 100
		booleanDivisor  = 8 // a tabu Boolean cannot move at all, and so is freed sooner
	)
	tenure := float64(candidates*3/5 + s.Rand.IntN(spread))
	if feasible || s.Propose != nil {
		tenure = float64(1 + s.Rand.IntN(min(candidates, longest)+1))
		if s.chosen.Vars[0].Domain().Size() == 2 {
			tenure = 1 + tenure/booleanDivisor
		}
	}
	return tenure
}

// scanCandidates selects a move, and returns the number of variables that could have taken part.
func (s *TabuSearch) scanCandidates(feasible, priced bool) int {
	const (
		fewestDrawn, drawnEach, mostDrawn = 32, 4, 512 // moves from Propose
		drawnCandidates                   = 20         // what those count as, for the tenure
		mostDirect                        = 256        // variables for the engine's selector, which cannot be cut short
	)
	limit, leaders := s.Work+stepWork, s.Plan.Leaders
	switch {
	case s.Propose != nil:
		for tries := min(fewestDrawn+drawnEach*len(leaders), mostDrawn); tries > 0 && s.Work < limit && !s.Halted(); tries-- {
			if s.Propose(&s.move) {
				s.offer(&s.move)
			}
		}
		return min(len(leaders), drawnCandidates)
	case feasible:
		from := s.Rand.IntN(len(leaders))
		for k := 0; k < len(leaders) && s.Work < limit && !s.Halted(); k++ {
			s.scanOnce(s.Var(leaders[(from+k)%len(leaders)]))
		}
		return len(leaders)
	case !s.Plan.Scopes.Shallow || !s.Plain():
		const sampled = 16
		for k := 0; k < sampled && s.Work < limit && !s.Halted(); k++ {
			if hint, x := s.violated(); x != nil {
				s.scan(x, hint)
			}
		}
		return sampled
	}
	s.vars = ls.Blamed(s.Hard, s.vars)
	if s.direct && s.bias == nil && !priced && len(s.vars) <= mostDirect {
		if best, ok := ls.BestMoveAmong(s.Hard, s.vars, s.keep); ok {
			s.chosen.Add(best.Var, best.Value)
			s.Work, s.ties = s.Work+len(s.vars)*(4+best.Var.Domain().Size()/8), 1
		}
		return len(s.vars)
	}
	for k := 0; k < len(s.vars) && s.Work < limit && !s.Halted(); k++ {
		pick := k + s.Rand.IntN(len(s.vars)-k)
		s.vars[k], s.vars[pick] = s.vars[pick], s.vars[k]
		s.scan(s.vars[k], nil)
	}
	return len(s.vars)
}

// scanOnce is scan for a sweep over all variables, in which each swap needs to be seen from one side only.
func (s *TabuSearch) scanOnce(x *ls.Var) {
	mates := s.Mates(x)
	if mates == nil || !s.Plain() || len(mates)*len(mates)*s.effort > stepWork || s.Slack(x) {
		s.scan(x, nil)
		return
	}
	s.effortOf(x)
	s.offerSwaps(x, mates[:s.Place(x)])
}

func (s *TabuSearch) nextEpoch() {
	const perturbedShare = 3 // up to a third of the variables
	refocused := s.refocus()
	switch {
	case refocused:
		s.meanSoftDelta = 0
	case s.Propose != nil:
		s.Recall()
	case s.solved() && !s.exploring():
		if !s.Feasible() || s.worthRecalling() {
			s.Recall()
		}
		s.perturb(2 + s.Rand.IntN(1+len(s.Plan.Leaders)/perturbedShare))
	case s.exploring():
		s.Restart(moves.Origin(s.count / exploreEvery % 2))
	}
	s.Begin()
}
