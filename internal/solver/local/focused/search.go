package focused

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/random"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// Search is a focused tabu search: each move is the best of those that aim at one random fault.
// Where none of them gains, the faults grow heavier.
type Search struct {
	*tactic.SearchState
	*tally
	board  *bitboard // nil unless the cliques fit one
	random random.Source
	// rules is the rest, or nil. While there is one, the model follows each move.
	rules   ls.Constraint
	move    moves.Move
	weights weights
	rotates bool

	moves   int
	rotated int    // the last move that was a rotation
	tabu    []tabu // by variable
	fewest  int    // faults that the model has had since the last start

	// The best change so far for the next move.
	best      change
	bestDelta int
	blame     []int // by variable; all 0 between moves
	blamed    []int32
}

// tabu keeps a variable from taking back a value until a number of moves has been made.
type tabu struct{ value, until int }

// New needs a search state with the plan that the form was read from.
func New(state *tactic.SearchState, form *Form) *Search {
	s := &Search{
		SearchState: state, tally: newTally(form), random: random.Source(state.Rand.Uint64()), tabu: make([]tabu, len(form.vars)),
		blame: make([]int, len(form.vars)), blamed: make([]int32, len(form.vars)),
	}
	s.board, s.weights, s.rotates = newBitboard(s.tally), newWeights(s.tally), form.rotatable()
	if len(form.rest) > 0 {
		s.rules = state.Model.Constraint(tactic.Conjunction(form.rest))
	}
	return s
}

// Begin implements [tactic.Tactic].
func (s *Search) Begin() {
	for x, v := range s.vars {
		s.values[x] = v.domain.Nearest(s.Var(v.index).Value())
	}
	s.publish()
	s.reset()
	s.weights.reset()
	s.fewest = math.MaxInt
	s.Work += len(s.sums) + len(s.cells)/4
}

// Step implements [tactic.Tactic]. The model is moved only to an assignment with fewer faults than it has had,
// since that takes far longer than a move does.
func (s *Search) Step() {
	const stepWork, nearlySolved = 1 << 13, 2
	if s.weights.spent {
		s.Restart(moves.Random)
		s.Begin()
	}
	for end := s.Work + stepWork; s.Work < end && s.countFaults() > 0; {
		s.makeMove()
		if s.countFaults() < min(s.fewest, nearlySolved+1) {
			break
		}
	}
	if faults := s.countFaults(); faults < s.fewest {
		s.fewest = faults
		s.publish()
	}
}

func (s *Search) restViolations() int {
	if s.rules == nil {
		return 0
	}
	return s.rules.Violations()
}

func (s *Search) countFaults() int { return len(s.faults.Members()) + min(s.restViolations(), 1) }

func (s *Search) publish() { s.Form.publish(s.SearchState, &s.move, s.values) }

// publish gives the model's variables the values, by way of a move.
func (f *Form) publish(state *tactic.SearchState, move *moves.Move, values []int) {
	move.Clear()
	for x, v := range f.vars {
		if y := state.Var(v.index); y.Value() != values[x] {
			move.Add(y, values[x])
		}
	}
	if len(move.Vars) > 0 {
		state.Complete(move)
		state.Make(move)
	}
}

// makeMove makes the best change even if it loses.
func (s *Search) makeMove() {
	const longestTenure = 3
	s.moves++
	s.Work += 4
	s.bestDelta = math.MaxInt
	if s.board != nil {
		s.board.refresh()
	}
	s.propose()
	if s.rotates && s.moves > s.rotated+1 { // two in a row would go round in circles
		s.tryRotations()
	}
	if s.bestDelta >= 0 {
		s.Work += s.weights.raise(s.restViolations() > 0)
	}
	if s.bestDelta == math.MaxInt {
		return
	}
	c := s.best
	s.tabu[c.x] = tabu{s.values[c.x], s.moves + 1 + s.random.Below(longestTenure)}
	if c.y >= 0 {
		s.tabu[c.y] = tabu{c.to, s.moves + 1 + s.random.Below(longestTenure)}
	}
	if !s.vars[c.x].domain.Contains(c.to) {
		s.rotate(c)
		return
	}
	if s.rules != nil {
		s.Make(s.stage(c))
	}
	s.apply(c)
}

func (s *Search) stage(c change) *moves.Move {
	s.move.Clear()
	s.move.Add(s.Var(s.vars[c.x].index), c.to)
	if c.y >= 0 {
		s.move.Add(s.Var(s.vars[c.y].index), s.values[c.x])
	}
	s.Complete(&s.move)
	return &s.move
}

func (s *Search) isTabu(x int32, value int) bool {
	return s.tabu[x].value == value && s.tabu[x].until >= s.moves
}

// try considers the change that gives x a value, unless there is none or it is tabu.
func (s *Search) try(x int32, value int) {
	s.Work++
	if c, ok := s.changeTo(x, value); ok && !s.isTabu(x, value) && (c.y < 0 || !s.isTabu(c.y, s.values[x])) {
		s.consider(c)
	}
}

func (s *Search) consider(c change) {
	const probeWork = 16
	v := &s.vars[c.x]
	s.Work += 1 + (len(v.inRows)+len(v.inCliques))/2
	delta := 0
	if len(s.rows) > 0 {
		delta = s.probe(c, (*tally).shiftRows)
	}
	if s.board != nil {
		delta += s.board.cliqueDelta(c)
	} else if len(s.cliques) > 0 {
		delta += s.probe(c, (*tally).shiftCliques)
	}
	if s.rules != nil && (v.inRest || c.y >= 0 && s.vars[c.y].inRest) && delta-s.restCost(s.restViolations()) < s.bestDelta {
		m, before := s.stage(c), s.restViolations()
		delta += s.restCost(before+s.rules.MultiDelta(m.Vars, m.Values)) - s.restCost(before)
		s.Work += probeWork
	}
	if delta < s.bestDelta {
		s.best, s.bestDelta = c, delta
	}
}

func (s *Search) restCost(violations int) int { return s.weights.rest * min(violations, greatest) }
