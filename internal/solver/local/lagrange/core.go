package lagrange

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
)

// core is the part of a form that is left when each variable has only its most promising options.
type core struct {
	options [][]int32          // by variable, the cheapest first
	movable []int32            // the variables that have several
	rows    [][]additive.Entry // the entries of their options
	has     []bool             // by option

	ranking []ranked
	served  []int // by row, the options in the core that can change it
}

type ranked struct {
	option int32
	cost   float64
}

// choose makes the core: the cheapest option of each variable at the relaxation's prices, and beyond those
// the size options of the least reduced cost, enough that each row has perRow, and any that are kept.
// Noise in the ranking makes each core a little different.
func (c *core) choose(r *relaxation, size, perRow int, kept []int32, noise float64, rng *rand.Rand) {
	f := r.form
	c.reset(f)
	r.evaluate(r.prices)
	for _, option := range r.choice {
		c.add(f, option)
	}
	for _, list := range r.menu {
		for _, option := range list {
			if x := f.Owner[option]; option != r.choice[x] {
				c.ranking = append(c.ranking, ranked{option, r.priced(option, r.prices) - r.cheapest[x] + float64(noise*rng.Float64())})
			}
		}
	}
	slices.SortFunc(c.ranking, func(a, b ranked) int { return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.option, b.option)) })
	lacking := func(e additive.Entry) bool { return c.served[e.At] < perRow }
	for rank, candidate := range c.ranking {
		gained, lost := f.Columns[candidate.option], f.Columns[r.choice[f.Owner[candidate.option]]]
		if rank >= size && !slices.ContainsFunc(gained, lacking) && !slices.ContainsFunc(lost, lacking) {
			continue
		}
		c.add(f, candidate.option)
		for _, column := range [2][]additive.Entry{gained, lost} {
			for _, e := range column {
				c.served[e.At]++
			}
		}
	}
	for _, option := range kept {
		c.add(f, option)
	}
	c.index(f)
	r.state.Work += 8 * len(c.ranking)
}

func (c *core) reset(f *additive.Form) {
	if c.has == nil {
		c.options, c.rows = make([][]int32, len(f.Vars)), make([][]additive.Entry, len(f.Rows))
		c.has, c.served = make([]bool, len(f.Owner)), make([]int, len(f.Rows))
	}
	for x := range c.options {
		c.options[x] = c.options[x][:0]
	}
	for i := range c.rows {
		c.rows[i] = c.rows[i][:0]
	}
	clear(c.has)
	clear(c.served)
	c.movable, c.ranking = c.movable[:0], c.ranking[:0]
}

func (c *core) add(f *additive.Form, option int32) {
	if x := f.Owner[option]; !c.has[option] {
		c.options[x], c.has[option] = append(c.options[x], option), true
	}
}

func (c *core) index(f *additive.Form) {
	for x, options := range c.options {
		if len(options) < 2 {
			continue
		}
		c.movable = append(c.movable, int32(x))
		for _, option := range options {
			for _, e := range f.Columns[option] {
				c.rows[e.At] = append(c.rows[e.At], additive.Entry{At: option, Coef: e.Coef})
			}
		}
	}
}

// enter moves an assignment into the core, where it is not.
func (c *core) enter(a *additive.Assignment) {
	for x, option := range a.Chosen {
		if !c.has[option] {
			a.Take(c.options[x][0])
		}
	}
}

// cheapest gives each variable its cheapest option.
func (c *core) cheapest(a *additive.Assignment) {
	for _, options := range c.options {
		a.Take(options[0])
	}
}
