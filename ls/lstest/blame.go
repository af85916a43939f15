package lstest

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

func (r *round) checkBlame() {
	general := r.sides[1]
	r.each(func(t target) {
		uses := r.uses(t.spec.term)
		listed := apply(t.object.Variables(), (*ls.Var).Index)
		t.require(slices.Equal(listed, uses), "the variables are x%v, not x%v", listed, uses)

		blame := apply(t.vars, t.object.Blame)
		r.checkBlameLaws(t, blame)
		for x, got := range blame {
			if t.spec.blame != nil {
				t.expect(got, r.now.blame(t.spec)[x], "the blame on x%d", x)
			} else {
				reference := general.objects[slices.Index(r.bound, t.spec)]
				t.expect(got, reference.Blame(general.vars[x]), "the blame on x%d, against the general clone,", x)
			}
		}
		r.checkSelectors(t, blame)
	})
}

func (r *round) checkBlameLaws(t target, blame []int) {
	isConstraint, cost := t.spec.kind() == engine.Constraint, r.now.cost(t.spec)
	for x, amount := range blame {
		if amount != 0 {
			_, used := slices.BinarySearch(r.uses(t.spec.term), x)
			t.require(used, "x%d is not used but has the blame %d", x, amount)
			t.require(!isConstraint || cost > 0 && amount > 0, "x%d has the blame %d at degree %d", x, amount, cost)
		}
	}
	if isConstraint && cost > 0 && t.spec.grounded {
		t.require(slices.Max(blame) > 0, "no variable is blamed at degree %d", cost)
	}
}

func (r *round) checkSelectors(t target, blame []int) {
	var blamed []int
	most := math.MinInt
	for _, x := range r.uses(t.spec.term) {
		if !r.movable(x) {
			continue
		}
		if most = max(most, blame[x]); blame[x] > 0 {
			blamed = append(blamed, x)
		}
	}
	if x := ls.MostViolated(t.object); x == nil {
		t.require(most == math.MinInt, "MostViolated finds nothing")
	} else {
		t.require(r.movable(x.Index()) && slices.Contains(t.object.Variables(), x), "MostViolated picks x%d, which it may not", x.Index())
		t.expect(blame[x.Index()], most, "the blame on the most violated variable, x%d,", x.Index())
	}
	got := apply(ls.Blamed(t.object, nil), (*ls.Var).Index)
	t.require(slices.Equal(got, blamed), "Blamed gives x%v, not x%v", got, blamed)
	x := ls.RandomBlamed(t.object)
	t.require(x == nil && blamed == nil || x != nil && slices.Contains(blamed, x.Index()), "RandomBlamed picks none of x%v", blamed)
	if t.side == r.sides[0] && len(blamed) <= longestRow && r.oneIn(2) {
		r.checkBestMove(t, blamed)
	}
}

// checkBestMove takes its deltas from the general clone, whose own are checked against the plain computation.
func (r *round) checkBestMove(t target, blamed []int) {
	general := r.sides[1]
	reference := general.objects[slices.Index(r.bound, t.spec)]
	salt, filtered := r.IntN(3), r.oneIn(2)
	allowed := func(x, v int) bool { return !filtered || (x+v+salt)%3 != 0 }
	least := ls.Forbidden
	for _, x := range blamed {
		if r.domains[x].Size() > longestRow {
			return
		}
		for v := range r.domains[x].Values() {
			if v != r.now.values[x] && allowed(x, v) {
				least = min(least, reference.AssignDelta(general.vars[x], v))
			}
		}
	}
	var keep func(ls.Move) bool
	if filtered {
		keep = func(m ls.Move) bool { return allowed(m.Var.Index(), m.Value) }
	}
	best, found := ls.BestMove(t.object, keep)
	t.expect(bit(found), bit(least != ls.Forbidden), "whether BestMove finds a move")
	if found {
		x := best.Var.Index()
		t.require(slices.Contains(blamed, x) && allowed(x, best.Value) && best.Value != r.now.values[x], "BestMove picks x%d=%d, which it may not", x, best.Value)
		t.expect(best.Delta, least, "the delta of BestMove")
		t.expect(best.Delta, r.delta(t.spec, r.after(assignment(x, best.Value))), "the delta of BestMove's x%d=%d", x, best.Value)
	}
}
