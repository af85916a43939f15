package repair

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// cores is core-guided search: OLL with stratification, on integer terms as in Gange, Berg, Demirović and Stuckey.
// It asks for each term of the loss at its least. Terms that cannot all be so, a core, are replaced with their sum,
// whose least is one more than theirs.
type cores struct {
	*Searcher
	// The loss is the constant plus the terms, whose coefficients are positive.
	terms    []learn.Term
	constant int
	stratum  int // lighter terms are not asked for yet
	spare    int // how many more terms the sums may have
}

// coreSearch returns the strategy, or nil if the loss is no sum.
func (r *Searcher) coreSearch() *strategy {
	const fewest, mostSummed = 3, 1 << 18
	c := &cores{Searcher: r, spare: mostSummed}
	c.expandLoss()
	if len(c.terms) < fewest {
		return nil
	}
	c.stratum = intset.Infinity
	c.lowerStratum()
	return &strategy{name: "search on cores", improving: 1.5, run: c.run}
}

// expandLoss replaces each term with those of the equation that defines it, for as long as there is one.
func (c *cores) expandLoss() {
	const largest = 1 << 56 // of the loss in absolute terms, which leaves room for its sums
	p, size := c.p, 0
	equations := map[problem.Var]problem.Linear[problem.Var]{}
	for i := range p.Constraints {
		f, ok := p.Constraints[i].Equation()
		x := p.Constraints[i].Defines
		if x == problem.None && slices.Contains(f.Vars, p.Objective) {
			x = p.Objective
		}
		if at := slices.Index(f.Vars, x); ok && at >= 0 && intset.Abs(f.Coefs[at]) == 1 && len(f.Vars) > len(equations[x].Vars) {
			equations[x] = f
		}
	}
	type part struct {
		x    problem.Var
		coef int
	}
	for parts := []part{{p.Objective, 1 - 2*int(c.loss&1)}}; len(parts) > 0; parts = parts[1:] {
		x, coef := parts[0].x, parts[0].coef
		f, defined := equations[x]
		delete(equations, x)
		size = intset.Add(size, intset.Mul(intset.Abs(coef), 1+max(p.Hull(x).Magnitude(), intset.Abs(f.Bound))))
		switch {
		case size > largest:
			c.terms = nil
			return
		case defined:
			coef *= f.Coefs[slices.Index(f.Vars, x)]
			c.constant += coef * f.Bound
			for i, y := range f.Vars {
				if y != x {
					parts = append(parts, part{y, intset.Mul(-coef, f.Coefs[i])})
				}
			}
		default:
			c.terms = append(c.terms, learn.Term{View: encode.View(x), Coef: coef})
		}
	}
	c.terms = learn.Combined(c.terms)
}

// lowerStratum takes in the heaviest terms that are left out, and those that weigh at least half as much.
func (c *cores) lowerStratum() {
	heaviest := 0
	for _, t := range c.terms {
		if t.Coef < c.stratum {
			heaviest = max(heaviest, t.Coef)
		}
	}
	c.stratum = (heaviest + 1) / 2
}

func (c *cores) run(t *strategy) learn.Outcome {
	s := c.solver
	c.raiseBound()
	var asked []learn.Lit
	for _, term := range c.terms {
		if term.Coef >= c.stratum {
			asked = append(asked, term.View.AtMost(s.Min(term.View)))
		}
	}
	s.Work += len(c.terms)
	s.Guide(nil)
	s.OnBounds = s.Rand.IntN(2) == 0
	defer func() { s.OnBounds = false }()
	outcome, core := c.refute(asked, restartUnit*luby(t.runs+1))
	switch {
	case outcome == learn.Found:
		c.lowerStratum()
	case core != nil:
		c.relax(c.shrink(core))
	}
	return outcome
}

// refute searches for a solution in which the literals hold. If it shows that there is none, it returns those to blame.
func (c *cores) refute(lits []learn.Lit, conflicts int) (outcome learn.Outcome, core []learn.Lit) {
	s := c.solver
	outcome = c.search(nil, c.prefer(lits, 0), conflicts)
	if outcome == learn.Abandoned {
		failed := lits[slices.IndexFunc(lits, s.Fails)]
		core = append([]learn.Lit{failed}, s.Core(failed.Not())...)
		s.Backtrack(0)
	}
	return outcome, core
}

// shrink asks for the literals of a core again, last first, which often shows that fewer are enough.
func (c *cores) shrink(core []learn.Lit) []learn.Lit {
	const conflicts = 20
	for {
		_, smaller := c.refute(core, conflicts)
		if smaller == nil || len(smaller) >= len(core) {
			c.solver.Backtrack(0)
			return core
		}
		core = smaller
	}
}

// relax moves as much weight from the terms of a core to their sum as they all have.
func (c *cores) relax(core []learn.Lit) {
	s := c.solver
	if len(core) == 1 {
		s.Clause(core[0].Not())
	} else if len(core) <= c.spare {
		c.spare -= len(core)
		members, least, most := map[learn.View]bool{}, 1, 0
		var sum []learn.Term
		for _, l := range core {
			x := l.View.Neg()
			members[x], sum, least, most = true, append(sum, learn.Term{View: x, Coef: 1}), least-l.Min, most+s.Max(x)
		}
		weight := intset.Infinity
		for _, t := range c.terms {
			if members[t.View] {
				weight = min(weight, t.Coef)
			}
		}
		for i, t := range c.terms {
			if members[t.View] {
				c.terms[i].Coef -= weight
			}
		}
		total := s.NewVar(intset.Range(least, max(least, most)))
		sum = append(sum, learn.Term{View: total, Coef: -1})
		s.Linear(learn.True, sum, 0)
		for i := range sum {
			sum[i].Coef *= -1
		}
		s.Linear(learn.True, sum, 0)
		c.terms = append(slices.DeleteFunc(c.terms, func(t learn.Term) bool { return t.Coef == 0 }), learn.Term{View: total, Coef: weight})
		slices.SortStableFunc(c.terms, func(a, b learn.Term) int { return cmp.Compare(b.Coef, a.Coef) })
	}
}

// raiseBound tells the solver the least loss that the terms allow.
func (c *cores) raiseBound() {
	s, bound := c.solver, c.constant
	for _, t := range c.terms {
		bound += t.Coef * s.Min(t.View)
	}
	s.Clause(c.loss.AtLeast(bound))
	// No term can rise by more than the gap to the best solution allows (hardening).
	for _, t := range c.terms {
		if !s.Refuted() {
			s.Clause(t.View.AtMost(s.Min(t.View) + (s.Max(c.loss)-bound)/t.Coef))
		}
	}
}
