package tactic

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Composer builds compound moves by making their parts one by one, and then taking them all back.
type Composer struct {
	selector
	part   moves.Move
	before moves.Draft // the old value of each variable that has moved
	ruined []*ls.Var
}

// NewComposer returns a composer for a search state.
func NewComposer(state *SearchState) *Composer {
	state.prepareTracing()
	return &Composer{selector: selector{SearchState: state}}
}

func (c *Composer) take(m *moves.Move) {
	for _, x := range m.Vars {
		if !c.before.Has(x) {
			c.before.Set(x, x.Value())
		}
	}
	c.Make(m)
}

// Assume makes a move as the first part of the next compound move.
func (c *Composer) Assume(m *moves.Move) { c.take(m) }

// takeBack writes the sum of the parts to m, and undoes them. It reports whether they changed anything.
func (c *Composer) takeBack(m *moves.Move) bool {
	m.Clear()
	if c.before.Prune() {
		for _, x := range c.before.Vars {
			m.Add(x, x.Value())
		}
		c.Make(&c.before.Move)
		c.before.Clear()
	}
	return len(m.Vars) > 0
}

// choose selects among the moves of x, with the soft cost only breaking ties.
func (c *Composer) choose(x *ls.Var, hint ls.Constraint) {
	c.breakTiesBySoftCost()
	c.scan(x, hint)
}

// Chain is an ejection chain. It changes x, and then mends what that breaks with other variables,
// each of which may break more.
func (c *Composer) Chain(m *moves.Move, x *ls.Var) bool {
	const (
		longest, tried = 8, 3 // links, and the variables tried for each
		mends          = -0.5 // a lower score has lowered the hard cost, and not only the soft one
	)
	start := c.Hard.Violations()
	if !c.Change(&c.part, x) {
		return false
	}
	c.take(&c.part)
	for links := moves.Length(c.Rand, longest); links > 0 && c.Hard.Violations() > start && !c.Halted(); links-- {
		c.reset()
		for range tried {
			if hint, y := c.violated(); y != nil && !c.before.Has(y) && c.score >= mends {
				c.choose(y, hint)
			}
		}
		if c.found() {
			c.take(&c.chosen)
		}
	}
	return c.takeBack(m)
}

// Rebuild ruins and recreates x and some variables that are related to it.
func (c *Composer) Rebuild(m *moves.Move, x *ls.Var, count int) bool {
	c.ruined = append(c.ruined[:0], x)
	for range count - 1 {
		if y := c.Sibling(c.ruined[c.Rand.IntN(len(c.ruined))]); !slices.Contains(c.ruined, y) {
			c.ruined = append(c.ruined, y)
		}
	}
	return c.Recreate(m, c.ruined)
}

// Recreate gives the leaders random values, and then to each in turn its best.
func (c *Composer) Recreate(m *moves.Move, leaders []*ls.Var) bool {
	for _, x := range leaders {
		if d := x.Domain(); !c.Halted() && c.Put(&c.part, x, d.At(c.Rand.IntN(d.Size()))) {
			c.take(&c.part)
		}
	}
	for _, x := range slices.Backward(leaders) {
		if c.Halted() {
			break
		}
		c.reset()
		c.choose(x, nil)
		if c.found() && c.score <= 0 {
			c.take(&c.chosen)
		}
	}
	return c.takeBack(m)
}
