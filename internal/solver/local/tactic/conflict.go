package tactic

import (
	"github.com/lslua/lslua/ls"
)

// The tactics here move one variable at a time, and need a search state whose plan is loose.
// While every constraint holds, they treat the goal as one more that is false.

// singleMoves is what they have in common.
type singleMoves struct {
	selector
	steps int
}

// worsenEvery is how seldom a step that finds no gain makes things worse, to leave a local minimum.
const worsenEvery = 10

// Begin implements Tactic.
func (*singleMoves) Begin() {}

// tick gives each goal its turn.
func (s *singleMoves) tick() {
	const shortestTurn, stepsEach = 1000, 10
	s.steps++
	if s.steps%(shortestTurn+stepsEach*len(s.Plan.Leaders)) == 0 || s.exhausted() {
		s.refocus()
	}
	s.reset()
	s.breakTiesBySoftCost()
}

// lower lowers the soft cost with one variable: within the constraints if it can, and else, now and then, without.
func (s *singleMoves) lower() {
	const (
		overriding = 1e6 // a price at which the hard cost only breaks ties
		uphillEach = 8   // about one uphill move is taken for each so many variables that have been tried
	)
	x := s.candidate(0)
	s.scan(x, nil)
	if s.found() && s.score > 0 && s.Rand.IntN(worsenEvery) == 0 {
		s.reset()
		s.price = overriding
		s.scan(x, nil)
		if s.score < 0 || s.Rand.IntN(1+len(s.Plan.Leaders)/uphillEach) == 0 {
			s.score = 0
		}
	}
	if s.found() && s.score <= 0 {
		s.Make(&s.chosen)
	}
}

// MinConflict gives the variable with the most blame its best value. After a step that does not improve,
// it takes any variable with blame instead, and once in a while gives that a random value.
type MinConflict struct {
	singleMoves
	stuck bool
}

// NewMinConflict returns the tactic for a search state.
func NewMinConflict(state *SearchState) *MinConflict {
	return &MinConflict{singleMoves: singleMoves{selector: selector{SearchState: state}}}
}

// Step implements Tactic.
func (c *MinConflict) Step() {
	const randomEvery = 50
	c.tick()
	if c.Feasible() {
		c.lower()
		return
	}
	var x *ls.Var
	if c.stuck {
		x = ls.RandomBlamed(c.Hard)
	} else {
		x = ls.MostViolated(c.Hard)
	}
	if x == nil {
		x = c.RandomLeader()
	}
	if c.stuck && c.Rand.IntN(randomEvery) == 0 && c.Change(&c.chosen, x) {
		c.Make(&c.chosen)
		return
	}
	c.scan(x, nil)
	c.stuck = !c.found() || c.hard >= 0
	if c.found() && c.hard <= 0 {
		c.Make(&c.chosen)
	}
}

// Directed takes a false constraint, its variable with the most blame, and the other value that is best for that
// constraint. It makes the move if the whole system gains or stays as it is, and else one time in ten.
type Directed struct{ singleMoves }

// NewDirected returns the tactic for a search state.
func NewDirected(state *SearchState) *Directed {
	return &Directed{singleMoves{selector: selector{SearchState: state}}}
}

// Step implements Tactic.
func (d *Directed) Step() {
	d.tick()
	if d.Feasible() {
		d.lower()
		return
	}
	c := d.Hard.Constraint(d.Hard.RandomViolated())
	x := ls.MostViolated(c)
	if x == nil {
		return
	}
	if x.Domain().Size() > longestRow {
		d.scan(x, c)
	} else {
		d.scratch.hard[0] = c.AssignDeltas(x, d.scratch.hard[0])
		row, own := d.scratch.hard[0], x.Domain().Index(x.Value())
		d.try(x, x.Domain().At(ls.SelectMin(d.Rand, len(row), func(i int) int { return row[i] }, func(i int) bool { return i != own })))
	}
	if d.found() && (d.hard <= 0 || d.Rand.IntN(worsenEvery) == 0) {
		d.Make(&d.chosen)
	}
}
