package tactic

import (
	"github.com/lslua/lslua/heuristics/internal/moves"
	"github.com/lslua/lslua/ls"
)

// Deltas returns what a complete move would change.
func (g *Ground) Deltas(m *moves.Move) (hard, soft int) {
	g.Work += len(m.Vars) * g.effort
	switch {
	case g.Soft == nil:
		return delta(g.Hard, m), 0
	case !g.ruled:
		if soft = delta(g.Soft, m); soft == ls.Forbidden {
			return soft, soft
		}
		return 0, soft
	case len(m.Vars) == 1 && g.effortOf(m.Vars[0]).quick:
		return delta(g.Hard, m), delta(g.Soft, m)
	}
	both := g.levels[g.focus].gauge.Deltas(m.Vars, m.Values)
	return both[0], both[1]
}

func delta(o ls.Differentiable, m *moves.Move) int {
	switch x := m.Vars[0]; {
	case len(m.Vars) == 1:
		return o.AssignDelta(x, m.Values[0])
	case len(m.Vars) == 2 && m.Values[0] == m.Vars[1].Value() && m.Values[1] == x.Value():
		return o.SwapDelta(x, m.Vars[1])
	}
	return o.MultiDelta(m.Vars, m.Values)
}

// Make applies a complete move.
func (g *Ground) Make(m *moves.Move) {
	g.Work += 3 * len(m.Vars) * g.effort
	g.Apply(m)
}

// effort is what it costs to probe a variable, and whether its rows need no probes.
type effort struct {
	work  int32
	quick bool
}

func (g *Ground) effortOf(x *ls.Var) effort {
	e := &g.efforts[x.Index()]
	if e.work == 0 {
		work, quick := 0, true
		if g.ruled {
			work, quick = g.Inspector.Effort(g.Hard, x)
		}
		if g.Soft != nil {
			more, alsoQuick := g.Inspector.Effort(g.Soft, x)
			work, quick = work+more, quick && alsoQuick
		}
		*e = effort{int32(min(work, 1<<24)) + 2, quick}
		g.effort += (int(e.work) - g.effort) / 4
	}
	return *e
}

// prepareTracing builds now what violated and the probes would build in the first step, which could not be interrupted.
// It reports whether some sampled variables all have quick rows.
func (g *Ground) prepareTracing() bool {
	g.violated()
	quick := true
	for range min(len(g.Plan.Leaders), 8) {
		quick = g.effortOf(g.RandomLeader()).quick && quick
	}
	return quick
}

// violated returns a random false constraint and a leader that has a part in that. Either may be nil.
func (g *Ground) violated() (ls.Constraint, *ls.Var) {
	i := g.Hard.RandomViolated()
	if i < 0 {
		return nil, nil
	}
	var c ls.Constraint
	if g.weights != nil {
		c = g.weights.constraint(i)
	} else {
		c = g.Hard.Constraint(i)
	}
	g.Work += 4
	return c, g.Culprit(c)
}

// suspect returns a leader whose change may help: with the given chance one of a false constraint if there is any,
// and else now and then one that adds to the soft cost.
func (g *Ground) suspect(chance float64) *ls.Var {
	var x *ls.Var
	if draw := g.Rand.Float64(); g.Feasible() {
		if g.Soft != nil && draw < 0.2 {
			x = g.Culprit(g.Soft)
		}
	} else if draw < chance {
		_, x = g.violated()
	}
	if x == nil {
		return g.RandomLeader()
	}
	return x
}

// shake makes some random moves.
func (g *Ground) shake(count int) {
	m := &g.scratch.move
	for ; count > 0 && !g.Halted(); count-- {
		if g.Change(m, g.RandomLeader()) {
			g.Make(m)
		}
	}
}
