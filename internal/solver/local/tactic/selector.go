package tactic

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// selector keeps the best of the moves that it is offered. Ties break at random.
type selector struct {
	*SearchState
	// price is what a unit of soft cost is worth in hard cost.
	price float64
	// tabu, if set, forbids moves. A tabu move is allowed if it beats the best cost so far (aspiration).
	tabu       *tabuList
	aspiration costs
	// bias, if set, is added to the score of each assignment.
	bias func(x *ls.Var, v int) float64
	// openValues, if set, lists the values that bias leaves open to a variable, or nil for all. It only saves time.
	openValues func(x *ls.Var) []int
	// firstImprovement ends a scan of sampled moves at the first that improves.
	firstImprovement bool

	chosen moves.Move
	score  float64
	hard   int
	ties   int
	// meanSoftDelta is a running mean of the size of the soft deltas.
	meanSoftDelta float64
}

func (c *selector) reset() {
	c.chosen.Clear()
	c.score, c.ties = math.Inf(1), 0
}

func (c *selector) found() bool { return c.ties > 0 }

// makeChosen makes the chosen move, and forbids undoing it for a number of steps.
func (c *selector) makeChosen(tenure int) {
	c.tabu.forbid(&c.chosen, tenure)
	c.Make(&c.chosen)
}

// breakTiesBySoftCost gives the soft cost so low a price that it decides only between moves of equal hard cost.
func (c *selector) breakTiesBySoftCost() {
	const slight = 0.01
	c.price = slight / max(c.meanSoftDelta, 1)
}

// scoreOf rounds the product by itself, so that no processor fuses it with the sum and takes another path.
func (c *selector) scoreOf(hard, soft int) float64 {
	return float64(hard) + float64(c.price*float64(soft))
}

func (c *selector) canBeChosen(score float64, hard, soft int) bool {
	return score <= c.score && (c.bias == nil || score < closedPenalty/2) && hard != ls.Forbidden && soft != ls.Forbidden
}

// admit reports whether a move becomes the best so far. The caller then writes it to chosen.
func (c *selector) admit(isTabu bool, score float64, hard, soft int) bool {
	if isTabu && !(costs{c.Hard.Violations() + hard, c.softCost() + soft}).beats(c.aspiration) {
		return false
	}
	if score < c.score {
		c.score, c.ties = score, 0
	}
	c.ties++
	if c.ties > 1 && c.Rand.IntN(c.ties) > 0 {
		return false
	}
	c.hard = hard
	c.chosen.Clear()
	return true
}

// offer evaluates a complete move, and returns its score.
func (c *selector) offer(m *moves.Move) float64 {
	hard, soft := c.Deltas(m)
	c.noteSoftDelta(soft)
	score := c.scoreOf(hard, soft)
	for i := 0; c.bias != nil && i < len(m.Vars); i++ {
		score += c.bias(m.Vars[i], m.Values[i])
	}
	if !c.canBeChosen(score, hard, soft) {
		return score
	}
	admitted := c.admit(c.tabu.forbids(m.Vars[0], m.Values[0]), score, hard, soft)
	if admitted {
		c.chosen.Copy(m)
	}
	return score
}

func (c *selector) noteSoftDelta(soft int) {
	const memory = 64
	if size := math.Abs(float64(soft)); soft != 0 && soft != ls.Forbidden {
		if c.meanSoftDelta == 0 {
			c.meanSoftDelta = size
		}
		c.meanSoftDelta += (size - c.meanSoftDelta) / memory
	}
}
