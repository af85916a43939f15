package learn

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// trial is a solver with a few variables, and a plain test for each of its constraints.
type trial struct {
	*Solver
	rng     *rand.Rand
	domains []intset.Set
	tests   []func(value func(View) int) bool
}

func (c *trial) variable(lo, hi int) View {
	domain := intset.Range(lo, hi)
	if hi-lo > 2 && c.rng.IntN(3) == 0 {
		domain = domain.Without(intset.Of(lo + 1))
	}
	c.domains = append(c.domains, domain)
	return c.NewVar(domain)
}

func (c *trial) variables(n, lo, hi int) []View {
	views := make([]View, n)
	for i := range views {
		views[i] = c.variable(lo, hi)
	}
	return views
}

func (c *trial) equals(x View, v int) Lit {
	l := c.Equals(x, v)
	if len(c.domains) < c.Variables() {
		c.domains = append(c.domains, nil) // follows from x
	}
	return l
}

func (c *trial) must(test func(value func(View) int) bool) { c.tests = append(c.tests, test) }

func valueIn(values []int) func(View) int {
	return func(x View) int { return values[x/2] * (1 - 2*int(x&1)) }
}

func (c *trial) solutions() (all [][]int) {
	values := make([]int, len(c.domains))
	var extend func(x int)
	extend = func(x int) {
		switch {
		case x == len(values):
			if !slices.ContainsFunc(c.tests, func(test func(func(View) int) bool) bool { return !test(valueIn(values)) }) {
				all = append(all, slices.Clone(values))
			}
		case c.domains[x] == nil:
			values[x] = 0
			if on := c.listeners[2*x]; values[on.owner/2] == on.value {
				values[x] = 1
			}
			extend(x + 1)
		default:
			for values[x] = range c.domains[x].Values() {
				extend(x + 1)
			}
		}
	}
	extend(0)
	return all
}

var trials = map[string]func(c *trial){
	"linear": func(c *trial) {
		views, on := c.variables(4, -2, 2), c.variable(0, 1)
		for range 3 {
			var terms []Term
			for _, x := range views {
				terms = append(terms, Term{x ^ View(c.rng.IntN(2)), c.rng.IntN(7) - 3})
			}
			limit := c.rng.IntN(7) - 3
			c.Linear(on.AtLeast(1), terms, limit)
			c.must(func(value func(View) int) bool {
				sum := 0
				for _, t := range terms {
					sum += t.Coef * value(t.View)
				}
				return value(on) == 0 || sum <= limit
			})
		}
	},
	"maximum": func(c *trial) {
		v := c.variables(4, -2, 2)
		c.Maximum(v[0], []View{v[1], v[2].Neg(), v[3], v[1].Neg()})
		c.must(func(value func(View) int) bool {
			return value(v[0]) == max(value(v[1]), -value(v[2]), value(v[3]), -value(v[1]))
		})
	},
	"choice": func(c *trial) {
		v, index := c.variables(4, 0, 3), c.variable(1, 3)
		c.Choice(v[0], []Lit{c.equals(index, 1), c.equals(index, 2), c.equals(index, 3)}, v[1:])
		c.must(func(value func(View) int) bool { return value(v[0]) == value(v[value(index)]) })
	},
	"product": func(c *trial) {
		v, result := c.variables(2, -3, 4), c.variable(-9, 12)
		c.Product(result, v[0], v[1])
		c.must(func(value func(View) int) bool { return value(result) == value(v[0])*value(v[1]) })
	},
	"square": func(c *trial) {
		v, results := c.variables(2, -5, 4), c.variables(2, -2, 17)
		for i, x := range v {
			c.Product(results[i], x, x)
			c.must(func(value func(View) int) bool { return value(results[i]) == value(x)*value(x) })
		}
	},
	"power": func(c *trial) {
		base, result, exponent := c.variable(-4, 4), c.variable(-30, 20), c.variable(-2, 6)
		other, fixed := c.variable(-30, 20), 1+c.rng.IntN(4)
		c.Power(result, base, exponent)
		c.Power(other, base, c.variable(fixed, fixed))
		c.must(func(value func(View) int) bool {
			x, y := float64(value(base)), float64(value(exponent))
			return math.Trunc(math.Pow(x, y)) == float64(value(result)) && math.Pow(x, float64(fixed)) == float64(value(other))
		})
	},
	"cumulative": func(c *trial) {
		starts, capacity := c.variables(3, 0, 4), c.variable(2, 3)
		tasks := []Task{
			{starts[0], c.variable(0, 3), c.variable(2, 2)},
			{starts[1], c.variable(3, 3), c.variable(0, 3)},
			{starts[2], c.variable(2, 2), c.variable(1, 2)},
		}
		c.Cumulative(tasks, capacity)
		c.must(func(value func(View) int) bool {
			var load [8]int
			for _, t := range tasks {
				for time := range value(t.Duration) {
					load[value(t.Start)+time] += value(t.Demand)
				}
			}
			return slices.Max(load[:]) <= value(capacity)
		})
	},
	"matching": func(c *trial) {
		const values = 6
		vars := c.variables(5+c.rng.IntN(2), 0, values-1)
		takes := make([][]Lit, len(vars))
		for i, x := range vars {
			for v := range values {
				takes[i] = append(takes[i], c.equals(x, v))
				for k := range i {
					c.Clause(takes[i][v].Not(), takes[k][v].Not())
				}
			}
		}
		c.Matching(takes)
		c.must(func(value func(View) int) bool {
			taken := uint(0)
			for _, x := range vars {
				taken |= 1 << value(x)
			}
			return bits.OnesCount(taken) == len(vars)
		})
	},
	"distinct": func(c *trial) {
		var vars []View
		for range 6 {
			lo := c.rng.IntN(4)
			vars = append(vars, c.variable(lo, lo+1+c.rng.IntN(4)))
		}
		c.Distinct(vars, false)
		c.must(func(value func(View) int) bool {
			taken := uint(0)
			for _, x := range vars {
				taken |= 1 << value(x)
			}
			return bits.OnesCount(taken) == len(vars)
		})
	},
	"pairs": func(c *trial) {
		views := c.variables(5, -2, 2)
		for range 7 {
			at, limit := c.rng.Perm(len(views)), c.rng.IntN(5)-2
			x, y, on := views[at[0]]^View(c.rng.IntN(2)), views[at[1]].Neg(), views[c.rng.IntN(len(views))].AtLeast(c.rng.IntN(5)-2)
			c.Linear(on, []Term{{x, 1}, {y, 1}}, limit)
			c.must(func(value func(View) int) bool { return value(on.View) < on.Min || value(x)+value(y) <= limit })
		}
	},
	"exclusion": func(c *trial) {
		views := c.variables(9, 1, 2)
		for range 4 {
			var terms []Term
			limit := 3 + c.rng.IntN(2)
			for _, i := range c.rng.Perm(len(views))[:4] {
				term := Term{views[i] ^ View(c.rng.IntN(2)), 2 + c.rng.IntN(2)}
				terms, limit = append(terms, term), limit+term.Coef*c.root[term.View]
			}
			c.Linear(True, terms, limit)
			c.must(func(value func(View) int) bool {
				sum := 0
				for _, t := range terms {
					sum += t.Coef * value(t.View)
				}
				return sum <= limit
			})
		}
	},
	"clauses over wide bounds": func(c *trial) {
		var views []View
		for _, middle := range []int{0, math.MaxInt32 - 2, math.MaxInt32 + 1, math.MinInt32, 1 << 50, -1 << 50} {
			views = append(views, c.variable(middle-2, middle+1))
		}
		for range 14 {
			var lits []Lit
			for _, i := range c.rng.Perm(len(views))[:2+c.rng.IntN(3)] {
				x := views[i] ^ View(c.rng.IntN(2))
				lits = append(lits, x.AtLeast(c.Min(x)+1+c.rng.IntN(3)))
			}
			c.Clause(lits...)
			c.must(func(value func(View) int) bool {
				return slices.ContainsFunc(lits, func(l Lit) bool { return value(l.View) >= l.Min })
			})
		}
	},
	"loop": func(c *trial) {
		next := c.variables(4, 0, 3)
		arcs := make([][]Lit, len(next))
		for i, x := range next {
			for j := range next {
				arcs[i] = append(arcs[i], c.equals(x, j))
			}
			for k := range i {
				for j := range next {
					c.Clause(arcs[i][j].Not(), arcs[k][j].Not())
				}
			}
		}
		c.SingleLoop(next, 0, arcs)
		c.must(func(value func(View) int) bool {
			entered, swaps := 0, 0
			for i, x := range next {
				entered |= 1 << value(x)
				if value(x) != i && value(next[value(x)]) == i {
					swaps++
				}
			}
			return entered == 15 && swaps < 4 // four nodes can form two loops only as two pairs
		})
	},
}

func TestMatchingRefutesPigeonsAtOnce(t *testing.T) {
	const holes = MostMatched - 1
	s := New(1)
	takes := make([][]Lit, holes+1)
	for i := range takes {
		x := s.NewVar(intset.Range(1, holes))
		for hole := 1; hole <= holes; hole++ {
			takes[i] = append(takes[i], s.Equals(x, hole))
		}
	}
	s.Matching(takes)
	s.Settle()
	require.True(t, s.Refuted())
}

// A reason must hold before its event, and imply it in every solution. With that, a search loses no solution.
func TestReasonsAreTrue(t *testing.T) {
	for name, build := range trials {
		t.Run(name, func(t *testing.T) {
			checked := 0
			for seed := range uint64(12) {
				c := &trial{Solver: New(seed), rng: rand.New(rand.NewPCG(seed, 1)), domains: []intset.Set{intset.Of(0)}}
				build(c)
				solutions := c.solutions()
				for range 40 {
					outcome := c.Search(func() Lit {
						checked += c.checkReasons(t, solutions)
						return c.randomDecision()
					}, 1000)
					require.Equal(t, len(solutions) > 0, outcome == Found)
					if outcome == Found {
						require.True(t, slices.ContainsFunc(solutions, func(s []int) bool { return slices.Equal(s, c.Values()) }))
					}
				}
			}
			require.Greater(t, checked, 300)
		})
	}
}

// What a search learns under assumptions must not outlast it, and a core must be one.
func TestAssumptionsLoseNoSolution(t *testing.T) {
	for name, build := range trials {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(4) {
				c := &trial{Solver: New(seed), rng: rand.New(rand.NewPCG(seed, 2)), domains: []intset.Set{intset.Of(0)}}
				build(c)
				solutions := c.solutions()
				allow := func(lits ...Lit) bool {
					return slices.ContainsFunc(solutions, func(s []int) bool {
						return !slices.ContainsFunc(lits, func(l Lit) bool { return valueIn(s)(l.View) < l.Min })
					})
				}
				for range 30 {
					c.Backtrack(0)
					assumed := []Lit{c.randomDecision(), c.randomDecision(), c.randomDecision(), c.randomDecision()}
					require.Equal(t, allow(assumed...), c.SearchWithin(assumed, c.randomDecision, 1000) == Found)
					var last Lit
					if c.Search(func() Lit {
						for _, last = range assumed {
							if c.Fails(last) {
								return False
							} else if !c.Holds(last) {
								return last
							}
						}
						return True
					}, 1000) == Abandoned {
						core := c.Core(last.Not())
						require.Subset(t, assumed, core)
						require.False(t, allow(append(core, last)...))
					}
				}
			}
		})
	}
}

func (c *trial) randomDecision() Lit {
	for _, i := range c.rng.Perm(2 * c.Variables()) {
		if x := View(i); !c.Fixed(x) {
			return x.AtLeast(c.Min(x) + 1 + c.rng.IntN(c.Max(x)-c.Min(x)))
		}
	}
	return True
}

func (c *trial) checkReasons(t *testing.T, solutions [][]int) (checked int) {
	if len(c.levels) == 0 {
		return 0
	}
	for i := c.levels[len(c.levels)-1].trail + 1; i < len(c.trail); i++ {
		e := c.trail[i]
		implied := Lit{e.view, e.old + 1 + c.rng.IntN(e.now-e.old)}
		because := c.explain(nil, e.reason, implied, i)
		for _, l := range because {
			require.GreaterOrEqual(t, c.minBefore(l.View, i), l.Min, "a reason does not hold before its event")
		}
		for _, solution := range solutions {
			fails := func(l Lit) bool { return valueIn(solution)(l.View) < l.Min }
			if fails(implied) && !slices.ContainsFunc(because, fails) {
				t.Fatalf("%v does not imply %v in the solution %v", because, implied, solution)
			}
		}
		checked++
	}
	return checked
}

func TestPigeonsDoNotFitFewerHoles(t *testing.T) {
	const holes = 8 // enough for learnt clauses to be forgotten on the way
	s := New(1)
	var pigeons []View
	for range holes + 1 {
		x := s.NewVar(intset.Range(1, holes))
		for _, y := range pigeons {
			for hole := 1; hole <= holes; hole++ {
				s.Clause(s.Equals(x, hole).Not(), s.Equals(y, hole).Not())
			}
		}
		pigeons = append(pigeons, x)
	}
	outcome := Exhausted
	for outcome == Exhausted {
		s.OnBounds = !s.OnBounds
		s.GuideToDeepest(s.OnBounds)
		outcome = s.Search(func() Lit { return True }, 300)
	}
	require.Equal(t, Refuted, outcome)
	require.Positive(t, s.clauses.limit)
}
