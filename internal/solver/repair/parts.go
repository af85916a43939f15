package repair

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// parts chooses groups of decision variables that are worth freeing together. Each method is given how many
// to choose, and the values of the solution.
type parts struct {
	p    *problem.Problem
	rand *rand.Rand
	vars []problem.Var

	occurrences [][]int32
	decision    []bool
	reached     []int // by variable, the last walk that did
	walks       int
}

func newParts(p *problem.Problem, rng *rand.Rand, vars []problem.Var) *parts {
	g := &parts{p: p, rand: rng, vars: vars, occurrences: p.Occurrences(), decision: make([]bool, len(p.Domains)), reached: make([]int, len(p.Domains))}
	for _, x := range vars {
		g.decision[x] = true
	}
	return g
}

func (g *parts) scattered(count int, _ []int) []problem.Var {
	chosen := make([]problem.Var, count)
	for i, at := range g.rand.Perm(len(g.vars))[:count] {
		chosen[i] = g.vars[at]
	}
	return chosen
}

// stretches takes a few runs of neighbours in the order of the search annotation.
func (g *parts) stretches(count int, _ []int) []problem.Var {
	var chosen []problem.Var
	runs := 1 + g.rand.IntN(min(3, count))
	for range runs {
		start := g.rand.IntN(len(g.vars))
		for i := range count / runs {
			chosen = append(chosen, g.vars[(start+i)%len(g.vars)])
		}
	}
	return chosen
}

// nearValues takes the variables whose values lie closest to one or two of the solution's: a window of time,
// or the contents of some bins.
func (g *parts) nearValues(count int, values []int) []problem.Var {
	chosen := g.scattered(len(g.vars), nil)
	a, b := values[chosen[0]], values[chosen[g.rand.IntN(2)]]
	distance := func(x problem.Var) int { return min(intset.Abs(values[x]-a), intset.Abs(values[x]-b)) }
	slices.SortStableFunc(chosen, func(x, y problem.Var) int { return cmp.Compare(distance(x), distance(y)) })
	return chosen[:count]
}

// linked spreads from one variable through the constraints, and more readily through the short ones.
func (g *parts) linked(count int, _ []int) []problem.Var {
	return g.spread(count, func() problem.Var { return g.vars[g.rand.IntN(len(g.vars))] })
}

// costly spreads from a term of the objective, chosen by how far it is from its best.
func (g *parts) costly(count int, values []int) []problem.Var {
	chosen, total := g.vars[g.rand.IntN(len(g.vars))], 0.0
	if c := g.objectiveSum(); c != nil {
		f, _ := c.Equation()
		rising := f.Coefs[slices.Index(c.Vars, g.p.Objective)] < 0 == (g.p.Goal == problem.Minimize)
		for i, x := range c.Vars {
			ideal := g.p.Domains[x].Max()
			if f.Coefs[i] > 0 == rising {
				ideal = g.p.Domains[x].Min()
			}
			regret := math.Sqrt(math.Abs(float64(f.Coefs[i]) * float64(values[x]-ideal)))
			if x != g.p.Objective && regret > 0 {
				total += regret
				if g.rand.Float64()*total < regret {
					chosen = x
				}
			}
		}
	}
	return g.spread(count, func() problem.Var {
		start := chosen
		chosen = g.vars[g.rand.IntN(len(g.vars))]
		return start
	})
}

// objectiveSum returns the plain equality that has the objective, or nil.
func (g *parts) objectiveSum() *problem.Constraint {
	for _, i := range g.occurrences[g.p.Objective] {
		if _, ok := g.p.Constraints[i].Equation(); ok {
			return &g.p.Constraints[i]
		}
	}
	return nil
}

// spread gathers variables around a start, and around another whenever it has run dry.
func (g *parts) spread(count int, start func() problem.Var) []problem.Var {
	const (
		breadth    = 4   // operands taken from each constraint
		visitsEach = 200 // variables visited for each that is wanted, before it gives up
	)
	g.walks++
	everything := g.objectiveSum()
	var chosen, frontier []problem.Var
	reach := func(x problem.Var) {
		if g.reached[x] != g.walks && !g.p.Fixed(x) {
			g.reached[x], frontier = g.walks, append(frontier, x)
			if g.decision[x] {
				chosen = append(chosen, x)
			}
		}
	}
	for visits := 0; len(chosen) < count && visits < visitsEach*count; visits++ {
		if len(frontier) == 0 {
			reach(start())
			continue
		}
		list := g.occurrences[frontier[0]]
		frontier = frontier[1:]
		for range min(len(list), 2*breadth) {
			c := &g.p.Constraints[list[g.rand.IntN(len(list))]]
			if c == everything {
				continue
			} else if c.IsFunction() {
				reach(c.Result)
			} else {
				reach(c.Control.Var)
			}
			for i, from := 0, g.rand.IntN(len(c.Vars)+1); i < min(len(c.Vars), breadth); i++ {
				reach(c.Vars[(from+i)%len(c.Vars)])
			}
		}
	}
	if len(chosen) == 0 {
		return g.scattered(count, nil)
	}
	return chosen[:min(count, len(chosen))]
}
