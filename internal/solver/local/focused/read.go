package focused

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

const (
	mostCells, mostAddends = 1 << 20, 1 << 20
	// greatest bounds the values of sums, so that weighted costs cannot overflow.
	greatest = 1 << 31
)

type reader struct {
	*Form
	inspector structure.Inspector
	addends   int
	// sources has the expression over leaders for each follower that fits.
	sources map[int32]ls.Term
	members []sum // of the cliques
}

// Read returns the form of a model under a [structure.Grouped] plan. It returns nil unless most constraints
// fit, and the model is a puzzle.
func Read(m *ls.Model, plan *structure.Plan) *Form {
	const restOneIn = 4 // constraints at most
	r := &reader{Form: &Form{groups: plan.Groups}, inspector: structure.Inspect(m), sources: map[int32]ls.Term{}}
	if !r.number(plan) {
		return nil
	}
	r.readFollowers(plan.Followers)
	// Rows come first, since they may narrow the domains and so show that a clique is tight.
	for _, cliques := range [2]bool{false, true} {
		for _, c := range plan.Constraints {
			form := asClique(problem.Demand(c.Term))
			if _, isClique := form.(problem.AllDifferent[ls.Term]); isClique == cliques && !r.readConstraint(form) {
				r.rest = append(r.rest, c.Term)
			}
			if len(r.rest)*restOneIn > len(plan.Constraints)+len(plan.Groups)+1 || r.addends > mostAddends {
				return nil
			}
		}
	}
	if !r.isPuzzle() {
		return nil
	}
	if len(m.Goals()) > 0 {
		r.readGoal(m.Goals()[0])
	}
	r.link(len(plan.Followers) > 0)
	return r.Form
}

// isPuzzle reports whether sums of several variables must differ, or values are scarce: in a permutation under rows,
// or in one tight clique. Where permutations cross, as in a Latin square, propagation and the engine's rows do better.
func (r *reader) isPuzzle() bool {
	switch {
	case slices.ContainsFunc(r.members, func(s sum) bool { return len(s.addends) > 1 }):
		return true
	case slices.ContainsFunc(r.cliques, func(c clique) bool { return c.tight }):
		return len(r.groups) == 0
	}
	return len(r.rows) > 0 && slices.ContainsFunc(r.groups, func(g structure.Group) bool { return g.Tight })
}

func (r *reader) readGoal(goal ls.Goal) {
	f, isSum := problem.Describe(engine.Value(goal.Objective)).(problem.Sum[ls.Term])
	if !isSum {
		return
	}
	value := engine.Offset(engine.Sum(engine.Expression, f.Vars, f.Coefs, nil), f.Constant)
	loss := engine.Sum(engine.Expression, []ls.Term{value}, []int{1 - 2*engine.Bit(goal.Maximize)}, nil)
	if s, _, _, ok := r.readSum(loss); ok && !s.absolute && len(s.addends) > 0 {
		r.loss = &s
	}
}

// number reports false if a group lets a value occur twice.
func (r *reader) number(plan *structure.Plan) bool {
	r.places = slices.Repeat([]int32{-1}, plan.Size)
	for x, index := range plan.Leaders {
		r.places[index] = int32(x)
		r.vars = append(r.vars, variable{index: index, domain: r.inspector.Var(index).Domain(), group: -1})
	}
	for i, g := range plan.Groups {
		if slices.Max(g.Most) > 1 || !g.Tight && slices.Max(g.Least) > 0 {
			return false
		}
		for _, index := range g.Vars {
			r.vars[r.places[index]].group = int32(i)
		}
	}
	return true
}

// readFollowers lets expressions stand for variables, whose domains become rows.
func (r *reader) readFollowers(followers []structure.Follower) {
	for _, f := range followers {
		d, source := r.inspector.Var(f.Var).Domain(), r.substitute(f.Source)
		if d.Size() == d.Max()-d.Min()+1 && r.addends <= mostAddends && r.readRow(source, d.Min(), d.Max()) {
			r.sources[int32(f.Var)] = source
		}
	}
}

// substitute puts sources in the place of the followers that t adds up.
func (r *reader) substitute(t ls.Term) ls.Term {
	form, ok := r.multiplyOut(t)
	if !ok {
		return t
	}
	for i, term := range form.Terms {
		if leaf, isLeaf := engine.LeafOf(term); isLeaf {
			if source, follows := r.sources[leaf.Node]; follows {
				form.Terms[i] = source
			}
		}
	}
	return engine.Sum(engine.Expression, append(form.Terms, engine.Const(form.Constant)), append(form.Coefs, 1), nil)
}

// asClique restates the demand that two sums differ, which is what the normal form makes of a clique of two.
func asClique(form problem.Form[ls.Term]) problem.Form[ls.Term] {
	f, ok := form.(problem.Linear[ls.Term])
	plain := func(t ls.Term) bool { return len(engine.Args(t)) == 0 }
	if !ok || f.Comparison != problem.Unequal || !slices.Equal(f.Coefs, []int{1, -1}) || slices.ContainsFunc(f.Vars, plain) {
		return form
	}
	return problem.AllDifferent[ls.Term]{Vars: []ls.Term{f.Vars[0], engine.Offset(f.Vars[1], f.Bound)}}
}

func (r *reader) readConstraint(form problem.Form[ls.Term]) bool {
	switch f := form.(type) {
	case problem.Linear[ls.Term]:
		total := engine.Sum(engine.Expression, f.Vars, f.Coefs, nil)
		if f.Comparison == problem.Equal {
			return r.readRow(total, f.Bound, f.Bound)
		}
		return f.Comparison == problem.AtMost && r.readRow(total, math.MinInt, f.Bound)
	case problem.Member[ls.Term]:
		set := f.Set.Clip(f.Var.Bounds())
		return len(set) == 1 && r.readRow(f.Var, set.Min(), set.Max())
	case problem.AllDifferent[ls.Term]:
		return len(f.Except) == 0 && r.readClique(f.Vars)
	}
	return false
}

// readSum returns t as sign·s+offset.
func (r *reader) readSum(t ls.Term) (s sum, sign, offset int, ok bool) {
	form, ok := r.overLeaders(t)
	sign = 1
	if ok && len(form.Terms) == 1 && engine.Abs(form.Coefs[0]) == 1 {
		if abs, isAbs := problem.Describe(form.Terms[0]).(problem.Abs[ls.Term]); isAbs {
			s.absolute, sign, offset = true, form.Coefs[0], form.Constant
			form, ok = r.overLeaders(abs.X)
		}
	}
	s.constant = form.Constant
	for i, term := range form.Terms {
		leaf, isLeaf := engine.LeafOf(term)
		switch coef := form.Coefs[i]; {
		case !isLeaf || engine.Abs(coef) > greatest:
			return s, 0, 0, false
		case r.places[leaf.Node] >= 0:
			s.addends = append(s.addends, addend{r.places[leaf.Node], coef})
		case r.inspector.Var(int(leaf.Node)).Movable():
			return s, 0, 0, false // it follows something that does not fit
		default:
			s.constant += coef * r.inspector.Var(int(leaf.Node)).Value()
		}
	}
	return s, sign, offset, ok
}

func (r *reader) overLeaders(t ls.Term) (engine.LinearForm, bool) {
	if len(r.sources) > 0 {
		t = r.substitute(t)
	}
	return r.multiplyOut(t)
}

// multiplyOut leaves out the terms that cancel.
func (r *reader) multiplyOut(t ls.Term) (kept engine.LinearForm, ok bool) {
	if lo, hi := t.Bounds(); t.Err() != nil || lo < -greatest || hi > greatest {
		return kept, false
	}
	form, ok := engine.ShallowDifference(t, engine.Const(0))
	r.addends += len(form.Terms)
	kept = engine.LinearForm{Terms: form.Terms[:0], Coefs: form.Coefs[:0], Constant: form.Constant}
	for i, coef := range form.Coefs {
		if coef != 0 {
			kept.Terms, kept.Coefs = append(kept.Terms, form.Terms[i]), append(kept.Coefs, coef)
		}
	}
	return kept, ok
}

func (r *reader) readRow(t ls.Term, least, most int) bool {
	const short = 2 // variables
	s, sign, offset, ok := r.readSum(t)
	if !ok {
		return false
	}
	const far = 4 * greatest // which no sum reaches
	least, most = min(max(least, -far), far)-offset, min(max(most, -far), far)-offset
	if sign < 0 {
		least, most = -most, -least
	}
	switch lo, hi := r.reach(s); {
	case lo > most || hi < least:
		return false
	case lo >= least && hi <= most || r.narrow(s, least, most):
		return true
	}
	bounds := row{least: least, most: most, ceiling: greatest}
	for _, a := range s.addends {
		bounds.grain += engine.Abs(a.coef)
	}
	bounds.grain /= len(s.addends)
	if len(s.addends) <= short && least == most {
		bounds.ceiling, bounds.grain = 1, 1
	}
	r.sums, r.rows = append(r.sums, s), append(r.rows, bounds)
	return true
}

// narrow keeps a sum within bounds by the domain of its one variable, if it can.
func (r *reader) narrow(s sum, least, most int) bool {
	if len(s.addends) != 1 || s.absolute {
		return false
	}
	v, coef := &r.vars[s.addends[0].x], s.addends[0].coef
	if v.group >= 0 || engine.Abs(coef) != 1 || v.domain.Size() != v.domain.Max()-v.domain.Min()+1 {
		return false
	}
	one, other := coef*(least-s.constant), coef*(most-s.constant)
	v.domain = ls.Range(max(v.domain.Min(), min(one, other)), min(v.domain.Max(), max(one, other)))
	return true
}

func (r *reader) readClique(operands []ls.Term) bool {
	const sparsest = 64 // cells for each operand
	first, lo, hi := len(r.members), greatest, -greatest
	for _, t := range operands {
		s, sign, offset, ok := r.readSum(t)
		if !ok || sign < 0 {
			r.members = r.members[:first]
			return false
		}
		least, most := r.reach(s)
		s.origin, lo, hi = offset, min(lo, least+offset), max(hi, most+offset)
		r.members = append(r.members, s)
	}
	firstCell, cells := len(r.cliqueOf), hi-lo+1
	if cells < len(operands) || cells > sparsest*max(len(operands), len(r.vars)) || firstCell+cells > mostCells {
		r.members = r.members[:first]
		return false
	}
	c := clique{int32(first), int32(len(r.members)), int32(firstCell + 1), int32(firstCell + 1 + cells), cells == len(operands)}
	for i := range r.members[first:] {
		r.members[first+i].origin += int(c.firstCell) - lo
	}
	// One more cell at the start takes the 0 of a distance, which a swap passes through when it is half made.
	r.cliqueOf = append(r.cliqueOf, slices.Repeat([]int32{int32(len(r.cliques))}, 1+cells)...)
	r.cliques = append(r.cliques, c)
	return true
}

// reach returns bounds on the value of a sum while the groups hold.
func (r *reader) reach(s sum) (lo, hi int) {
	lo, hi = s.constant, s.constant
	for _, a := range s.addends {
		d := r.vars[a.x].domain
		lo, hi = lo+min(a.coef*d.Min(), a.coef*d.Max()), hi+max(a.coef*d.Min(), a.coef*d.Max())
	}
	if !s.absolute {
		return lo, hi
	}
	lo, hi = max(lo, -hi, 0), max(hi, -lo)
	if a := s.addends; len(a) == 2 && s.constant == 0 && a[0].coef == -a[1].coef && r.vars[a[0].x].group >= 0 &&
		r.vars[a[0].x].group == r.vars[a[1].x].group {
		lo = max(lo, 1)
	}
	return lo, hi
}

// link puts the sums in their order, and tells each variable of its parts.
func (r *reader) link(followed bool) {
	for i := range r.cliques {
		r.cliques[i].firstSum += int32(len(r.rows))
		r.cliques[i].endSum += int32(len(r.rows))
	}
	r.sums = append(r.sums, r.members...)
	for i, s := range r.sums {
		for _, a := range s.addends {
			parts := &r.vars[a.x].inCliques
			if i < len(r.rows) {
				parts = &r.vars[a.x].inRows
			}
			*parts = append(*parts, part{int32(i), a.coef})
		}
	}
	for x := range r.vars {
		r.vars[x].inRest = followed // the rest may see it through a follower
	}
	for _, index := range engine.Leaves(r.rest) {
		if x := r.places[index]; x >= 0 {
			r.vars[x].inRest = true
		}
	}
}
