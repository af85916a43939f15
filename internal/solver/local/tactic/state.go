// Package tactic has the step rules of the generic searches. Each works on a SearchState, one step at a time,
// so that it can run alone or take turns with others.
package tactic

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// Tactic is a rule for steps. A step does a bounded amount of work, and need not move.
type Tactic interface {
	Step()
	// Begin starts afresh from the assignment that the search state has been given.
	Begin()
}

// Pace is what a tactic needs from the walk that it serves.
type Pace interface {
	// Best returns the best assignment known, and its violations followed by the loss of each goal.
	Best() (*ls.Solution, []int)
	// Halted reports whether the step under way should be cut short, because the run is over.
	Halted() bool
}

// SearchState is a space of moves and the two costs that judge them: a hard one from the constraints, and a soft one
// from the goal in focus. Goals above that one count as constraints, which hold them at their best values.
type SearchState struct {
	*moves.Space
	// Work counts evaluations, in units of about one changed node. It is the same on every machine.
	Work int
	// Warm is the whole or partial solution that the last start was given, or nil.
	Warm *ls.Solution
	// Retired is set by a tactic that has found that it can do nothing for the model. It gets no more turns.
	Retired bool

	pace        Pace
	Hard        ls.System
	Soft        ls.Objective // nil without a goal
	constrained bool         // Hard has constraints
	rules       []rule
	weights     *weights // nil unless they are dynamic
	levels      []level
	focus       int
	efforts     []effort // by variable
	effort      int      // a running mean over the variables
	scratch     scratch
	tuples      *Tuples      // nil unless a tactic has found some
	named       *namedValues // nil until they are needed

	recalled []int // the score of the best assignment at the last call of worthRecalling
	recalls  int

	inLastRound bool
}

// level is one goal.
type level struct {
	guide ls.Objective
	gauge *ls.Gauge
	bound *ls.Var // on the loss; nil for the last level
	floor int     // the least loss that its bounds allow
}

// NewSearchState binds a plan to a model. If weighted is set, each constraint gets a dynamic weight.
func NewSearchState(m *ls.Model, plan *structure.Plan, pace Pace, weighted bool) *SearchState {
	const firstEffort = 8 // a guess, until some variables have been probed
	s := &SearchState{Space: moves.NewSpace(m, plan), pace: pace, efforts: make([]effort, plan.Size), effort: firstEffort}
	constraints := slices.Clip(plan.Constraints)
	for i, goal := range m.Goals() {
		l := level{guide: m.Objective(goal.Guide())}
		l.floor, _ = goal.Loss().Bounds()
		if i < len(m.Goals())-1 {
			var held ls.Term
			l.bound, held = newBound(m, goal.Loss())
			if l.bound != nil {
				constraints = append(constraints, structure.Constraint{Term: held, Weight: 1})
			}
		}
		s.levels = append(s.levels, l)
	}
	s.constrained = len(constraints) > 0
	rules, rescaled := balance(constraints, len(plan.Constraints))
	s.rules = rules
	switch strict := s.Inspector.Strict(); {
	case weighted && s.constrained:
		s.weights = newWeights(m, rules)
		s.Hard = s.weights.system
	case !rescaled && !plan.Structured() && len(rules) == len(plan.Constraints) && m.System(strict).Len() >= len(rules):
		s.Hard = m.System(strict) // which is compiled already
	default:
		s.Hard = m.System(weightedConjunction(rules))
	}
	for i := range s.levels {
		s.levels[i].gauge = m.Gauge(s.Hard, s.levels[i].guide)
	}
	if len(s.levels) > 0 {
		s.Soft = s.levels[0].guide
	}
	return s
}

// newBound returns a parameter, which starts too high to matter, and the constraint that a loss is no greater.
// The parameter is nil if that could overflow.
func newBound(m *ls.Model, loss ls.Term) (*ls.Var, ls.Term) {
	least, most := loss.Bounds()
	bounds, err := m.NewParameters(1, ls.Range(least, most))
	if err != nil {
		m.Fail(err)
		return nil, ls.Term{}
	}
	held := constraint.Le(loss, bounds[0].Term())
	if held.Err() != nil {
		return nil, held
	}
	bounds[0].Set(most)
	return bounds[0], held
}

func weightedConjunction(rules []rule) ls.Term {
	terms := make([]ls.Term, len(rules))
	for i, c := range rules {
		terms[i] = c.Term
		if weight := c.Weight * c.scale; weight > 1 {
			terms[i] = constraint.Weight(c.Term, expr.Const(weight))
		}
	}
	return Conjunction(terms)
}

// Conjunction returns the And of some constraints, each of which counts as 1 if their degrees could overflow.
func Conjunction(terms []ls.Term) ls.Term {
	if all := constraint.And(terms); all.Err() == nil {
		return all
	}
	capped := make([]ls.Term, len(terms))
	for i, t := range terms {
		capped[i] = constraint.Satisfaction(t)
	}
	return constraint.And(capped)
}

// Feasible reports whether every constraint holds, those on higher goals included.
func (s *SearchState) Feasible() bool { return s.Hard.Violations() == 0 }

func (s *SearchState) softCost() int {
	if s.Soft == nil {
		return 0
	}
	return s.Soft.Cost()
}

// solved reports whether the walk knows a feasible solution.
func (s *SearchState) solved() bool {
	_, score := s.pace.Best()
	return score[0] == 0
}

// Halted reports whether the step under way should be cut short, because the run is over.
func (s *SearchState) Halted() bool { return s.pace.Halted() }

// Behind reports whether a feasible solution is known that is better than the assignment on the first goal.
func (s *SearchState) Behind() bool {
	_, score := s.pace.Best()
	return score[0] == 0 && score[1] < s.Model.GoalValue(0)*sign(s.Model.Goals()[0])
}

// BestLoss returns the loss of the best solution on the first goal, or math.MaxInt if there is no solution yet.
func (s *SearchState) BestLoss() int {
	if _, score := s.pace.Best(); score[0] == 0 {
		return score[1]
	}
	return math.MaxInt
}

// Recall moves to the best assignment known.
func (s *SearchState) Recall() {
	best, _ := s.pace.Best()
	s.Restore(best)
	s.Work += s.Plan.Size
}

// worthRecalling reports whether the best assignment is worth going back to. Each failed return to it
// makes the next one less likely.
func (s *SearchState) worthRecalling() bool {
	if _, score := s.pace.Best(); !slices.Equal(score, s.recalled) {
		s.recalled, s.recalls = append(s.recalled[:0], score...), 0
	}
	s.recalls++
	return s.Rand.IntN(s.recalls) == 0
}

// Restart moves to a fresh assignment.
func (s *SearchState) Restart(origin moves.Origin) {
	const workEach = 4
	s.Start(origin)
	s.Work += s.Plan.Size * workEach
}

// refocus turns to the next goal that can still improve, and reports whether that is another one.
// It then moves to the best solution, which satisfies the bounds on the goals above.
func (s *SearchState) refocus() bool {
	_, score := s.pace.Best()
	if len(s.levels) < 2 || score[0] > 0 {
		return false
	}
	before := s.focus
	for range s.levels {
		s.focus = (s.focus + 1) % len(s.levels)
		if score[1+s.focus] > s.levels[s.focus].floor {
			break
		}
	}
	s.Soft = s.levels[s.focus].guide
	for i, l := range s.levels {
		if l.bound != nil && i < s.focus {
			l.bound.Set(score[1+i])
		} else if l.bound != nil {
			l.bound.Set(l.bound.Domain().Max())
		}
	}
	if s.focus != before {
		s.Recall()
	}
	return s.focus != before
}

// exhausted reports whether the goal in focus is at its bound while others are not.
func (s *SearchState) exhausted() bool {
	return len(s.levels) > 1 && s.Feasible() && s.Model.GoalValue(s.focus)*sign(s.Model.Goals()[s.focus]) == s.levels[s.focus].floor
}

func sign(goal ls.Goal) int {
	if goal.Maximize {
		return -1
	}
	return 1
}

// costs is the pair of costs of an assignment, which compare hard first.
type costs struct{ hard, soft int }

var worst = costs{ls.Forbidden, ls.Forbidden}

func (s costs) beats(t costs) bool {
	return s.hard < t.hard || s.hard == t.hard && s.soft < t.soft
}

// costs leaves the dynamic weights out.
func (s *SearchState) costs() costs {
	if s.weights != nil {
		return costs{max(s.Model.Violations(), min(s.Hard.Violations(), 1)), s.softCost()}
	}
	return costs{s.Hard.Violations(), s.softCost()}
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}
