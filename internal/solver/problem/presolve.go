package problem

import (
	"errors"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// OverflowError says that the sums in a constraint could overflow in a search.
type OverflowError struct{ Line int }

func (OverflowError) Error() string {
	return "the sums in this constraint could pass 2^61; give its variables tighter bounds"
}

// ErrInterrupted says that the caller asked to give up.
var ErrInterrupted = errors.New("interrupted")

// Presolve merges equal variables, gives each finite bounds, drops what is settled, and refutes what counting can.
// Between its passes it asks whether to give up.
func (p *Problem) Presolve(interrupted func() bool) error {
	var err error
	checkSizes := func() { err = p.checkSizes() }
	for _, pass := range []func(){p.merge, p.restrict, p.bound, checkSizes, p.simplify, p.refuteCycles, p.RefuteByCounting} {
		if p.Refuted || err != nil {
			break
		}
		if interrupted() {
			return ErrInterrupted
		}
		pass()
	}
	return err
}

// Tightened returns the problem on smaller domains, without the constraints that they settle.
func (p *Problem) Tightened(domains []intset.Set) *Problem {
	tight := *p
	tight.Domains, tight.Constraints = domains, slices.Clone(p.Constraints)
	tight.simplify()
	tight.RefuteByCounting()
	return &tight
}

// merge lets the first variable of each group that plain equalities tie together stand for the others,
// which are left fixed and unused.
func (p *Problem) merge() {
	find := func(x Var) Var {
		for ; p.Of[x] != x; x = p.Of[x] {
			p.Of[x] = p.Of[p.Of[x]]
		}
		return x
	}
	p.Constraints = slices.DeleteFunc(p.Constraints, func(c Constraint) bool {
		f, ok := c.Equation()
		if !ok || len(f.Vars) != 2 || f.Coefs[0] == 0 || f.Coefs[0] != -f.Coefs[1] || f.Bound != 0 {
			return false
		}
		x, y := find(f.Vars[0]), find(f.Vars[1])
		p.Of[max(x, y)] = min(x, y)
		return true
	})
	unused := intset.Of(0)
	for x := range Var(len(p.Of)) {
		if first := find(x); first != x {
			p.Narrow(p.Domains[x], first)
			p.Introduced[first] = p.Introduced[first] && p.Introduced[x]
			p.Of[x], p.Domains[x], p.Introduced[x] = first, unused, true
		}
	}
	p.rename()
}

// rename replaces each variable with the one that stands for it.
func (p *Problem) rename() {
	of := func(x Var) Var {
		if x == None {
			return None
		}
		return p.Of[x]
	}
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if slices.ContainsFunc(c.Vars, func(x Var) bool { return p.Of[x] != x }) {
			renamed := NewConstraint(c.Form, of)
			c.Form, c.Vars = renamed.Form, renamed.Vars
		}
		c.Control.Var, c.Result, c.Defines = of(c.Control.Var), of(c.Result), of(c.Defines)
	}
	p.Objective = of(p.Objective)
	for _, phase := range p.Search {
		for i, x := range phase.Vars {
			phase.Vars[i] = of(x)
		}
	}
	for i := range p.WarmStart {
		p.WarmStart[i].Var = of(p.WarmStart[i].Var)
	}
}
