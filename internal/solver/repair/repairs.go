package repair

import (
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// repairs returns a large neighbourhood search for each way to choose the part of a solution that is freed.
func (r *Searcher) repairs() []*strategy {
	const firstFreed = 0.15
	var strategies []*strategy
	for _, way := range []struct {
		name   string
		choose func(count int, values []int) []problem.Var
	}{
		{"repair of random variables", r.parts.scattered},
		{"repair of a stretch", r.parts.stretches},
		{"repair of linked variables", r.parts.linked},
		{"repair of costly variables", r.parts.costly},
		{"repair of near values", r.parts.nearValues},
	} {
		strategies = append(strategies, &strategy{name: way.name, improving: 1, freed: firstFreed, run: func(t *strategy) learn.Outcome {
			count := min(len(r.parts.vars), 2+int(t.freed*float64(len(r.parts.vars))))
			free := way.choose(count, encode.Values(r.p, r.best))
			return r.repair(t, free, r.kept(free))
		}})
	}
	if window := r.windowRepair(firstFreed); window != nil {
		strategies = append(strategies, window)
	}
	return strategies
}

// repair keeps literals that hold in the best solution, which leave some variables free. The part that it frees grows when a search
// of it ends early, and shrinks when it does not end.
func (r *Searcher) repair(t *strategy, free []problem.Var, kept []learn.Lit) learn.Outcome {
	const (
		conflicts  = 100  // few, since many small repairs beat one deep one
		growth     = 1.06 // of the freed part, at each repair
		leastFreed = 0.002
		oneByOne   = 0.4 // of the repairs
	)
	s := r.solver
	var branchers []learn.Brancher
	// Keeping all at once is quicker. One by one, the literals that stand in the way of a better solution can be passed over.
	if s.Rand.Float64() < oneByOne {
		branchers, kept = append(branchers, r.prefer(kept, s.Rand.IntN(3)*s.Rand.IntN(3))), nil
	}
	s.Guide(nil)
	switch s.Rand.IntN(3) {
	case 0:
		branchers = append(branchers, r.annotated(s.Rand.Float64()*s.Rand.Float64()))
	case 1:
		s.Guide(r.best)
	}
	if s.Rand.IntN(4) == 0 {
		return r.search(kept, r.chain(r.demand(r.different(free)), r.chain(branchers...)), conflicts)
	}
	outcome := r.improve(kept, conflicts, branchers...)
	switch outcome {
	case learn.Abandoned:
		t.freed = min(1, t.freed*growth)
	case learn.Exhausted:
		t.freed = max(leastFreed, t.freed/growth)
	case learn.Found, learn.Refuted:
	}
	return outcome
}

// different returns a literal that moves one of the variables off its value in the best solution.
func (r *Searcher) different(vars []problem.Var) learn.Lit {
	s := r.solver
	x := encode.View(vars[s.Rand.IntN(len(vars))])
	v := r.best[x/2]
	if l, known := s.Known(x, v); known {
		return l.Not()
	}
	if v == s.Max(x) || v > s.Min(x) && s.Rand.IntN(2) == 0 {
		return x.AtMost(v - 1)
	}
	return x.AtLeast(v + 1)
}

// kept returns, in random order, literals that hold the other variables to their values in the best solution.
// Half of the time, quantities such as start times are only kept from rising, so that they can close gaps.
func (r *Searcher) kept(free []problem.Var) []learn.Lit {
	s := r.solver
	isFree := make(map[problem.Var]bool, len(free))
	for _, x := range free {
		isFree[x] = true
	}
	var lits []learn.Lit
	mayFall := s.Rand.IntN(2) == 0
	for _, i := range s.Rand.Perm(len(r.parts.vars)) {
		x := r.parts.vars[i]
		v := r.best[encode.View(x)/2]
		if _, discrete := s.Known(encode.View(x), v); isFree[x] {
			continue
		} else if mayFall && !discrete {
			lits = append(lits, encode.View(x).AtMost(v))
		} else {
			lits = r.equalities(lits, x, v)
		}
	}
	s.Work += 2 * len(lits)
	return lits
}
