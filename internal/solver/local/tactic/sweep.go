package tactic

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Sweep is tabu search over all the moves of the variables with blame, or of all variables once feasible.
// Where those are too many for a step, it takes a sample.
type Sweep struct {
	selector
	epoch
	// Propose, if set, draws the moves instead.
	Propose func(*moves.Move) bool
	vars    []*ls.Var
	keep    func(ls.Move) bool
	direct  bool // the engine's own selector can do the whole scan
	boost   float64
	stretch float64 // of the tenure
	move    moves.Move
}

// sweepWork is about the most that one step may cost.
const sweepWork = 1 << 18

// NewSweep needs a search state without weights.
func NewSweep(state *SearchState) *Sweep {
	s := &Sweep{selector: selector{SearchState: state, tabu: newTabuList(len(state.Plan.Leaders))}}
	s.patience = 100 * (10 + len(state.Plan.Leaders))
	s.keep = func(m ls.Move) bool {
		return (!s.tabu.bars(m.Var, m.Value) || s.Hard.Violations()+m.Delta < s.aspiration.hard)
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
func (s *Sweep) Begin() {
	s.renew()
	s.boost, s.stretch = 0.1, []float64{1, 2, 0.5, 4}[s.count%4]
}

// Step implements Tactic.
func (s *Sweep) Step() {
	if s.over(s.costs()) || s.exhausted() {
		s.turn()
	}
	s.aspiration = s.best
	s.descend()
}

func (s *Sweep) descend() {
	s.tabu.now++
	feasible, priced := s.Feasible(), s.Soft != nil && s.solved()
	if s.price = 0; priced && s.swing > 0 {
		// The price rises and falls so that the search stays near the edge of what is feasible.
		if s.boost *= 1.05; !feasible {
			s.boost /= 1.05 * 1.02
		}
		s.boost = min(max(s.boost, 1e-6), 1e6)
		s.price = s.boost / s.swing
	}
	s.reset()
	candidates := s.survey(feasible, priced)
	if !s.found() {
		s.shake(btoi(s.Propose == nil && s.bias == nil))
		return
	}
	tenure := float64(candidates*3/5 + s.Rand.IntN(10))
	if feasible || s.Propose != nil {
		tenure = float64(1 + s.Rand.IntN(min(candidates, 100)+1))
		if s.chosen.Vars[0].Domain().Size() == 2 {
			tenure = 1 + tenure/8
		}
	}
	s.tabu.forbid(&s.chosen, int(s.stretch*tenure))
	s.Make(&s.chosen)
}

// survey selects a move, and returns the number of variables that could have taken part.
func (s *Sweep) survey(feasible, priced bool) int {
	limit, leaders := s.Work+sweepWork, s.Plan.Leaders
	switch {
	case s.Propose != nil:
		for tries := min(32+4*len(leaders), 512); tries > 0 && s.Work < limit && !s.Halted(); tries-- {
			if s.Propose(&s.move) {
				s.offer(&s.move)
			}
		}
		return min(len(leaders), 20)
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
	if s.direct && s.bias == nil && !priced && len(s.vars) <= 256 {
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
func (s *Sweep) scanOnce(x *ls.Var) {
	mates := s.Mates(x)
	if mates == nil || !s.Plain() || len(mates)*len(mates)*s.effort > sweepWork || s.Slack(x) {
		s.scan(x, nil)
		return
	}
	s.effortOf(x)
	s.offerSwaps(x, mates[:s.Place(x)])
}

func (s *Sweep) turn() {
	switch {
	case s.refocus():
		s.swing = 0
	case s.Propose != nil:
		s.Recall()
	case s.solved() && s.count%4 != 3:
		if !s.Feasible() || s.promising() {
			s.Recall()
		}
		s.shake(2 + s.Rand.IntN(1+len(s.Plan.Leaders)/3))
	case s.count%4 == 3:
		s.Restart(moves.Origin(s.count / 4 % 2))
	}
	s.Begin()
}
