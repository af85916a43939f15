// Package tactic has the step rules of the generic searches. Each works on a Ground, one step at a time,
// so that it can run alone or take turns with others.
package tactic

import (
	"slices"

	"github.com/lslua/lslua/heuristics/internal/moves"
	"github.com/lslua/lslua/heuristics/internal/structure"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// Tactic is a rule for steps. A step does a bounded amount of work, and need not move.
type Tactic interface {
	Step()
	// Begin starts afresh from the assignment that the ground has been given.
	Begin()
}

// Pace is what a tactic needs from the walk that it serves.
type Pace interface {
	// Best returns the best assignment known, and its violations followed by the loss of each goal.
	Best() (*ls.Solution, []int)
	// Halted reports whether the step under way should be cut short, because the run is over.
	Halted() bool
}

// Ground is a space of moves and the two costs that judge them: a hard one from the constraints, and a soft one
// from the goal in focus. Goals above that one count as constraints, which hold them at their best values.
type Ground struct {
	*moves.Space
	// Work counts evaluations, in units of about one changed node. It is the same on every machine.
	Work int

	pace    Pace
	Hard    ls.System
	Soft    ls.Objective // nil without a goal
	ruled   bool         // Hard has constraints
	weights *weights     // nil unless they are dynamic
	levels  []level
	focus   int
	efforts []effort // by variable
	effort  int      // a running mean over the variables
	scratch scratch

	recalled []int // the score of the best assignment at the last call of promising
	recalls  int
}

type level struct {
	guide ls.Objective
	gauge *ls.Gauge
	bound *ls.Var // on the loss; nil for the last level
	floor int
}

// NewGround binds a plan to a model. If weighted is set, each constraint gets a dynamic weight.
func NewGround(m *ls.Model, plan *structure.Plan, pace Pace, weighted bool) *Ground {
	g := &Ground{Space: moves.NewSpace(m, plan), pace: pace, efforts: make([]effort, plan.Size), effort: 8}
	rules := slices.Clip(plan.Constraints)
	for i, goal := range m.Goals() {
		l := level{guide: m.Objective(goal.Guide())}
		least, most := goal.Loss().Bounds()
		if l.floor = least; i < len(m.Goals())-1 {
			bounds, err := m.NewParameters(1, ls.Range(least, most))
			if m.Fail(err); err == nil {
				if held := constraint.Le(goal.Loss(), bounds[0].Term()); held.Err() == nil {
					l.bound, rules = bounds[0], append(rules, structure.Constraint{Term: held, Weight: 1})
					l.bound.Set(most)
				}
			}
		}
		g.levels = append(g.levels, l)
	}
	g.ruled = len(rules) > 0
	switch strict := g.Inspector.Strict(); {
	case weighted && g.ruled:
		g.weights = newWeights(m, rules)
		g.Hard = g.weights.system
	case !plan.Structured() && len(rules) == len(plan.Constraints) && m.System(strict).Len() >= len(rules):
		g.Hard = m.System(strict) // which is compiled already
	default:
		g.Hard = m.System(conjunction(rules))
	}
	for i := range g.levels {
		g.levels[i].gauge = m.Gauge(g.Hard, g.levels[i].guide)
	}
	if len(g.levels) > 0 {
		g.Soft = g.levels[0].guide
	}
	return g
}

func conjunction(rules []structure.Constraint) ls.Term {
	terms := make([]ls.Term, len(rules))
	for i, c := range rules {
		if terms[i] = c.Term; c.Weight > 1 {
			terms[i] = constraint.Weight(c.Term, expr.Const(c.Weight))
		}
	}
	if all := constraint.And(terms); all.Err() == nil {
		return all
	}
	for i := range terms {
		terms[i] = constraint.Satisfaction(terms[i])
	}
	return constraint.And(terms)
}

// Feasible reports whether every constraint holds, those on higher goals included.
func (g *Ground) Feasible() bool { return g.Hard.Violations() == 0 }

func (g *Ground) softCost() int {
	if g.Soft == nil {
		return 0
	}
	return g.Soft.Cost()
}

// solved reports whether the walk knows a feasible solution.
func (g *Ground) solved() bool {
	_, score := g.pace.Best()
	return score[0] == 0
}

// Halted reports whether the step under way should be cut short, because the run is over.
func (g *Ground) Halted() bool { return g.pace.Halted() }

// Behind reports whether a feasible solution is known that is better than the assignment on the first goal.
func (g *Ground) Behind() bool {
	_, score := g.pace.Best()
	return score[0] == 0 && score[1] < g.Model.GoalValue(0)*sign(g.Model.Goals()[0])
}

// Recall moves to the best assignment known.
func (g *Ground) Recall() {
	best, _ := g.pace.Best()
	g.Restore(best)
	g.Work += g.Plan.Size
}

// promising reports whether the best assignment is worth going back to. The more often that has been in vain, the less.
func (g *Ground) promising() bool {
	if _, score := g.pace.Best(); !slices.Equal(score, g.recalled) {
		g.recalled, g.recalls = append(g.recalled[:0], score...), 0
	}
	g.recalls++
	return g.Rand.IntN(g.recalls) == 0
}

// Restart moves to a fresh assignment.
func (g *Ground) Restart(origin moves.Origin) {
	g.Start(origin)
	g.Work += g.Plan.Size * 4
}

// refocus turns to the next goal that can still improve, and reports whether that is another one.
// It then moves to the best solution, which satisfies the bounds on the goals above.
func (g *Ground) refocus() bool {
	_, score := g.pace.Best()
	if len(g.levels) < 2 || score[0] > 0 {
		return false
	}
	before := g.focus
	for range g.levels {
		if g.focus = (g.focus + 1) % len(g.levels); score[1+g.focus] > g.levels[g.focus].floor {
			break
		}
	}
	g.Soft = g.levels[g.focus].guide
	for i, l := range g.levels {
		if l.bound != nil && i < g.focus {
			l.bound.Set(score[1+i])
		} else if l.bound != nil {
			l.bound.Set(l.bound.Domain().Max())
		}
	}
	if g.focus != before {
		g.Recall()
	}
	return g.focus != before
}

// exhausted reports whether the goal in focus is at its bound while others are not.
func (g *Ground) exhausted() bool {
	return len(g.levels) > 1 && g.Feasible() && g.Model.GoalValue(g.focus)*sign(g.Model.Goals()[g.focus]) == g.levels[g.focus].floor
}

func sign(goal ls.Goal) int {
	if goal.Maximize {
		return -1
	}
	return 1
}

// standing is the pair of costs of an assignment, which compare hard first.
type standing struct{ hard, soft int }

var worst = standing{ls.Forbidden, ls.Forbidden}

func (s standing) beats(t standing) bool {
	return s.hard < t.hard || s.hard == t.hard && s.soft < t.soft
}

// standing leaves the dynamic weights out.
func (g *Ground) standing() standing {
	if g.weights != nil {
		return standing{max(g.Model.Violations(), min(g.Hard.Violations(), 1)), g.softCost()}
	}
	return standing{g.Hard.Violations(), g.softCost()}
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}
