package define

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// proposeTight finds the variables that only plain inequalities hold back from a direction that suits the objective
// and everything else, such as a makespan or a penalty. Each is defined as the tightest of those bounds.
func (b *planner) proposeTight() {
	if b.p.Goal == problem.Satisfy {
		return
	}
	t := tightener{planner: b, claimed: make([]bool, len(b.p.Constraints)), verdicts: map[[2]int]bool{}}
	for x := range Var(len(b.p.Domains)) {
		if b.known[x] || b.firm[x] != nil || len(b.p.Domains[x]) > 1 {
			continue
		}
		for _, direction := range []int{-1, 1} {
			if by := t.bounds(x, direction); len(by) > 0 {
				var inputs []Var
				for _, i := range by {
					c := &b.p.Constraints[i]
					t.claimed[i], inputs = true, append(inputs, without(c.Vars, slices.Index(c.Vars, x))...)
				}
				b.propose(x, Definition{How: Tight, By: by, At: direction}, inputs)
				break
			}
		}
	}
}

type tightener struct {
	*planner
	claimed  []bool
	verdicts map[[2]int]bool
}

// slope returns the coefficient of x in a plain inequality or clause that is written as a sum at most a bound,
// and 0 in any other constraint.
func slope(c *problem.Constraint, x Var) int {
	at := slices.Index(c.Vars, x)
	f, sign, ok := c.Inequality()
	if !ok || slices.Contains(c.Vars[at+1:], x) {
		return 0
	}
	return sign * f.Coefs[at]
}

// bounds returns the inequalities that stop x from moving in a direction, or nil if anything else might.
func (t *tightener) bounds(x Var, direction int) []int32 {
	var by []int32
	if x == t.p.Objective && !t.wanted(direction) {
		return nil
	}
	for _, i := range t.occurrences[x] {
		if c := &t.p.Constraints[i]; slope(c, x) == direction && !t.claimed[i] && !t.amongPeers(c, x) {
			by = append(by, i)
		} else if !t.harmless(i, x, direction) {
			return nil
		}
	}
	return by
}

// amongPeers reports whether x is one of several free Booleans in a constraint, as in a covering problem,
// where no one of them is the consequence of the others.
func (t *tightener) amongPeers(c *problem.Constraint, x Var) bool {
	freeBoolean := func(y Var) bool { return t.p.Domains[y].Size() == 2 && t.firm[y] == nil && !t.known[y] }
	return freeBoolean(x) && slices.ContainsFunc(c.Vars, func(y Var) bool { return y != x && freeBoolean(y) })
}

func (t *tightener) wanted(direction int) bool {
	return (direction < 0) == (t.p.Goal == problem.Minimize)
}

// harmless reports whether moving x in a direction can neither break a constraint nor worsen what that defines.
func (t *tightener) harmless(i int32, x Var, direction int) bool {
	c := &t.p.Constraints[i]
	if s := slope(c, x); s != 0 {
		return s*direction < 0
	}
	result, at := c.Result, slices.Index(c.Vars, x)
	if at < 0 {
		return false
	}
	switch f := c.Form.(type) {
	case problem.Extremum[Var]:
	case problem.Product[Var]:
		if other := c.Vars[1-at]; other == x || t.p.Hull(other).Min < 0 {
			return false
		}
	case problem.Linear[Var]:
		solved := slices.IndexFunc(c.Vars, func(y Var) bool { return t.definedBy(y, i) })
		if _, isEquation := c.Equation(); !isEquation || solved < 0 {
			return false
		}
		result, direction = c.Vars[solved], -direction*f.Coefs[solved]*f.Coefs[at]/intset.Abs(f.Coefs[at])
	default:
		return false
	}
	return t.definedBy(result, i) && t.mayMove(result, direction)
}

func (t *tightener) definedBy(x Var, i int32) bool {
	return t.firm[x] != nil && t.firm[x].By[0] == i
}

// roomy reports whether a defined variable's domain has every value that its definition can give in a direction.
func (t *tightener) roomy(x Var, direction int) bool {
	c, domain := &t.p.Constraints[t.firm[x].By[0]], t.p.Domains[x]
	var image intset.Span
	if f, ok := c.Equation(); ok {
		own := f.Coefs[t.firm[x].At]
		image = intset.Span{Min: own * f.Bound, Max: own * f.Bound}
		for i, y := range c.Vars {
			if term := t.p.Hull(y).Times(intset.Span{Min: -own * f.Coefs[i], Max: -own * f.Coefs[i]}); y != x {
				image = intset.Span{Min: image.Min + term.Min, Max: image.Max + term.Max}
			}
		}
	} else {
		image = t.p.Image(c)
	}
	return len(domain) == 1 && (direction < 0 && image.Min >= domain.Min() || direction > 0 && image.Max <= domain.Max())
}

// mayMove reports whether a defined variable does no harm by moving in a direction.
func (t *tightener) mayMove(x Var, direction int) bool {
	key := [2]int{int(x), direction}
	if _, asked := t.verdicts[key]; !asked {
		t.verdicts[key] = false // which ends a cycle
		t.verdicts[key] = (x != t.p.Objective || t.wanted(direction)) && t.roomy(x, direction) && !slices.ContainsFunc(t.occurrences[x], func(i int32) bool {
			return !t.definedBy(x, i) && !t.harmless(i, x, direction)
		})
	}
	return t.verdicts[key]
}
