package tour

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// barred is the cost of an arc that the domains do not allow. Sums of a few of them cannot overflow.
const barred = 1 << 56

// Applies reports whether the plan is one circuit and nothing else, and the goal a sum of costs of single arcs.
func Applies(m *ls.Model, plan *structure.Plan) bool {
	const fewest, dearest = 8, 1 << 48
	if len(plan.Rings) != 1 || len(m.Goals()) != 1 || len(plan.Constraints)+len(plan.Followers)+len(plan.Mirrors) > 0 {
		return false
	}
	ring, guide := plan.Rings[0], m.Goals()[0].Guide()
	movable := 0
	for _, x := range ring.Vars {
		movable += min(x+1, 1)
	}
	if lo, hi := guide.Bounds(); ring.Partial || movable < fewest || movable != len(plan.Leaders) || hi-lo > dearest {
		return false
	}
	for _, part := range engine.Summands(guide) {
		budget := 64
		if vars, ok := engine.Scope(part.Term, &budget); !ok || len(vars) > 1 {
			return false
		}
	}
	return true
}

// costs reads the cost of each arc from the goal's deltas.
type costs struct {
	ring *structure.Ring
	goal ls.Objective
	vars []*ls.Var // nil where the successor is fixed
	// present is the cost of each city's arc in the model. Deltas tell costs only up to a constant for each city;
	// the constants are chosen to make them symmetric, if any can.
	present   []int
	symmetric bool
	near      [][]arc // by city, its cheapest arcs
	row       []int
}

type arc struct{ to, cost int }

func (c *costs) of(from, to int) int {
	x := c.vars[from]
	if x == nil {
		return barred * min(1, max(to-c.ring.Fixed[from], c.ring.Fixed[from]-to))
	}
	return min(c.goal.AssignDelta(x, to+c.ring.First)+c.present[from], barred)
}

// learn studies the next city.
func (c *costs) learn() {
	const kept = 8
	city := len(c.near)
	if there, back := c.of(0, city), c.of(city, 0); city > 0 && max(there, back) < barred {
		c.present[city] += there - back
	}
	c.row = c.row[:0]
	for to := range c.vars {
		c.row = append(c.row, c.of(city, to))
		c.symmetric = c.symmetric && (to >= city || c.row[to] < barred && c.row[to] == c.of(to, city))
	}
	c.row[city] = barred
	var near []arc
	for _, to := range moves.Least(c.row, kept) {
		if c.row[to] < barred {
			near = append(near, arc{to, c.row[to]})
		}
	}
	c.near = append(c.near, near)
}
