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
	// palette, if set, lists the values that bias leaves open to a variable, or nil for all. It only saves time.
	palette func(x *ls.Var) []int
	// eager ends a scan of sampled moves at the first that improves.
	eager bool

	chosen moves.Move
	score  float64
	hard   int
	ties   int
	// swing is a running mean of the size of the soft deltas.
	swing float64
}

func (c *selector) reset() {
	c.chosen.Clear()
	c.score, c.ties = math.Inf(1), 0
}

func (c *selector) found() bool { return c.ties > 0 }

// scoreOf rounds the product by itself, so that no processor fuses it with the sum and takes another path.
func (c *selector) scoreOf(hard, soft int) float64 {
	return float64(hard) + float64(c.price*float64(soft))
}

func (c *selector) contends(score float64, hard, soft int) bool {
	return score <= c.score && (c.bias == nil || score < barrier/2) && hard != ls.Forbidden && soft != ls.Forbidden
}

// admit reports whether a contender takes the lead. The caller then notes it as the chosen.
func (c *selector) admit(barred bool, score float64, hard, soft int) bool {
	if barred && !(costs{c.Hard.Violations() + hard, c.softCost() + soft}).beats(c.aspiration) {
		return false
	}
	if score < c.score {
		c.score, c.ties = score, 0
	}
	if c.ties++; c.ties > 1 && c.Rand.IntN(c.ties) > 0 {
		return false
	}
	c.hard = hard
	c.chosen.Clear()
	return true
}

// offer evaluates a complete move, and returns its score.
func (c *selector) offer(m *moves.Move) float64 {
	hard, soft := c.Deltas(m)
	c.note(soft)
	score := c.scoreOf(hard, soft)
	for i := 0; c.bias != nil && i < len(m.Vars); i++ {
		score += c.bias(m.Vars[i], m.Values[i])
	}
	if c.contends(score, hard, soft) && c.admit(c.tabu.bars(m.Vars[0], m.Values[0]), score, hard, soft) {
		c.chosen.Copy(m)
	}
	return score
}

func (c *selector) note(soft int) {
	if size := math.Abs(float64(soft)); soft != 0 && soft != ls.Forbidden {
		if c.swing == 0 {
			c.swing = size
		}
		c.swing += (size - c.swing) / 64
	}
}
