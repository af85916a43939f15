package repair

import (
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// chain asks each brancher in turn, until one has something to say.
func (r *Searcher) chain(branchers ...learn.Brancher) learn.Brancher {
	return func() learn.Lit {
		for _, branch := range branchers {
			if decision := branch(); decision != learn.True {
				return decision
			}
		}
		return learn.True
	}
}

// cursor is a place in a list that goes back when the solver backtracks.
type cursor struct {
	place
	saved []place
}

type place struct {
	node        learn.Node
	at, skipped int
}

// resume returns to the place that was last reached on the solver's current branch.
func (c *cursor) resume(s *learn.Solver) {
	for !s.Below(c.node) {
		c.place, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1]
	}
	if c.node != s.Node() {
		c.saved, c.node = append(c.saved, c.place), s.Node()
	}
}

// demand decides a literal first, and abandons the search once it fails.
func (r *Searcher) demand(l learn.Lit) learn.Brancher { return r.prefer([]learn.Lit{l}, 0) }

// prefer decides the literals in order. It passes over some that fail, and abandons the search at the next.
func (r *Searcher) prefer(lits []learn.Lit, leniency int) learn.Brancher {
	var c cursor
	return func() learn.Lit {
		for c.resume(r.solver); c.at < len(lits); c.at++ {
			switch l := lits[c.at]; {
			case r.solver.Holds(l):
			case !r.solver.Fails(l):
				return l
			case c.skipped == leniency:
				return learn.False
			default:
				c.skipped++
			}
		}
		return learn.True
	}
}

// equalities appends literals that together say x = v.
func (r *Searcher) equalities(lits []learn.Lit, x problem.Var, v int) []learn.Lit {
	if l, known := r.solver.Known(encode.View(x), v); known {
		return append(lits, l)
	}
	return append(lits, encode.View(x).AtMost(v), encode.View(x).AtLeast(v))
}

// suggest gives variables the hinted values wherever it still can.
func (r *Searcher) suggest(hints []problem.Hint) learn.Brancher {
	var lits []learn.Lit
	for _, hint := range hints {
		lits = r.equalities(lits, hint.Var, hint.Value)
	}
	return r.prefer(lits, len(lits))
}

// annotated follows the search phases. With noise, that share of the choices of a variable is made at random.
func (r *Searcher) annotated(noise float64) learn.Brancher {
	branchers := make([]learn.Brancher, 0, len(r.phases))
	for i := range r.phases {
		branchers = append(branchers, r.phase(&r.phases[i], noise))
	}
	var c cursor
	return func() learn.Lit {
		for c.resume(r.solver); c.at < len(branchers); c.at++ {
			if decision := branchers[c.at](); decision != learn.True {
				return decision
			}
		}
		return learn.True
	}
}

func (r *Searcher) phase(phase *problem.Phase, noise float64) learn.Brancher {
	s := r.solver
	score, window := r.scorer(phase.Choice)
	var c cursor
	return func() learn.Lit {
		for c.resume(s); c.at < len(phase.Vars) && s.Fixed(encode.View(phase.Vars[c.at])); {
			c.at++
		}
		rest := phase.Vars[c.at:]
		if len(rest) == 0 {
			return learn.True
		}
		chosen, least, seen := encode.View(rest[0]), 0, 0
		if x := encode.View(rest[s.Rand.IntN(len(rest))]); noise > 0 && !s.Fixed(x) && s.Rand.Float64() < noise {
			return r.value(x, phase.Branch)
		}
		for i := 0; i < len(rest) && seen < window; i++ {
			if x := encode.View(rest[i]); !s.Fixed(x) {
				if now := score(x); seen == 0 || now < least {
					chosen, least = x, now
				}
				seen++
			}
		}
		s.Work += seen
		return r.value(chosen, phase.Branch)
	}
}

// scorer returns what a choice of variable minimizes, and among how many open variables it is worth looking.
func (r *Searcher) scorer(choice problem.Choice) (score func(learn.View) int, window int) {
	const sizes, bounds = 256, 2048 // a size is dearer to find than a bound
	s := r.solver
	switch choice {
	case problem.FewestValues:
		return s.Size, sizes
	case problem.MostValues:
		return func(x learn.View) int { return -s.Size(x) }, sizes
	case problem.LowestMin:
		return s.Min, bounds
	case problem.HighestMax:
		return func(x learn.View) int { return -s.Max(x) }, bounds
	case problem.InOrder:
	}
	return s.Min, 1
}

func (r *Searcher) value(x learn.View, branch problem.Branch) learn.Lit {
	s := r.solver
	lo, hi := s.Min(x), s.Max(x)
	middle := lo + (hi-lo)/2
	switch branch {
	case problem.LowerHalf:
		return x.AtMost(middle)
	case problem.UpperHalf:
		return x.AtLeast(middle + 1)
	case problem.Middle:
		return s.Towards(x, middle)
	case problem.Random:
		return s.Towards(x, lo+s.Rand.IntN(hi-lo+1))
	case problem.Highest:
		return s.Towards(x, hi)
	case problem.Lowest:
	}
	return s.Towards(x, lo)
}
