package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

func (r *reader) readGoal(loss ls.Term) bool {
	const sparsestPairs = 4 // with more variables than this for each pair, the pairs are no feature of the model
	var goal sum
	r.add(&goal, loss, 1)
	r.openDegrees(&goal)
	r.Constant = goal.constant
	for _, e := range goal.entries {
		r.Cost[e.At] += e.Coef
	}
	pairs := 0
	for _, part := range goal.others {
		if _, ok := r.twoBooleans(part.Term); ok {
			pairs++
		}
	}
	var rest, opaque []engine.Part
	for _, part := range goal.others {
		if pairs*sparsestPairs >= len(r.Vars) && r.addPair(part) || r.addPenalty(part) {
			continue
		}
		rest = append(rest, part)
		if !r.addPaidTally(part) {
			opaque = append(opaque, part)
		}
		if !fits(len(opaque), goal.read+len(goal.others)) {
			return false
		}
	}
	r.noteCoverage(len(rest), len(r.PaidTallies), goal.read+len(goal.others))
	r.RestLoss, r.opaqueLoss = total(rest), total(opaque)
	return r.RestLoss.Err() == nil && r.opaqueLoss.Err() == nil
}

func total(parts []engine.Part) ls.Term {
	var terms []ls.Term
	var coefs []int
	for _, part := range parts {
		terms, coefs = append(terms, engine.AsExpression(part.Term)), append(coefs, part.Coef)
	}
	return engine.Sum(engine.Expression, terms, coefs, nil)
}

// openDegrees puts simpler terms in the place of the degrees of counting constraints, which may have prices of their own.
func (r *reader) openDegrees(goal *sum) {
	parts := goal.others
	goal.others = nil
	for _, part := range parts {
		form := problem.Describe(part.Term)
		_, counts := form.(problem.Cardinality[ls.Term])
		if op, ok := engine.OpOf(part.Term).(problem.Decomposed); ok && engine.KindOf(part.Term) == engine.Constraint && (counts || form == nil) && !r.spent() {
			if same := op.Decompose(engine.Args(part.Term)); same.Err() == nil {
				r.add(goal, same, part.Coef)
				continue
			}
		}
		goal.others = append(goal.others, part)
	}
}

func (r *reader) twoBooleans(t ls.Term) ([]int32, bool) {
	scope, ok := r.scope(t)
	return scope, ok && len(scope) == 2 && r.Vars[scope[0]].Size() == 2 && r.Vars[scope[1]].Size() == 2
}

// addPair reads a term over two variables of two values each.
func (r *reader) addPair(part engine.Part) bool {
	scope, ok := r.twoBooleans(part.Term)
	if !ok {
		return false
	}
	table := r.tabulate(part.Term, scope)
	if table == nil {
		return false
	}
	neither, onlyX, onlyY, both := table[0], table[1], table[2], table[3]
	r.Constant += part.Coef * neither
	r.Cost[r.Vars[scope[0]].First+1] += part.Coef * (onlyX - neither)
	r.Cost[r.Vars[scope[1]].First+1] += part.Coef * (onlyY - neither)
	r.Pairs = append(r.Pairs, Pair{scope[0], scope[1], part.Coef * (both - onlyX - onlyY + neither)})
	return true
}

// addPenalty reads a term of the goal as rows that are paid for.
func (r *reader) addPenalty(part engine.Part) bool {
	t, price := part.Term, part.Coef
	form := problem.Describe(t)
	_, isClause := form.(problem.Clause[ls.Term])
	isConstraint := engine.KindOf(t) == engine.Constraint
	switch _, most := t.Bounds(); {
	case isConstraint && most == 1:
		rows, ok := r.rowsOf(t, 0)
		return ok && r.addCharge(rows, price, 0)
	case !isConstraint && problem.IsRelation(form):
		rows, ok := r.rowsOfForm(form, 0)
		return ok && r.addCharge(rows, 0, price)
	case price < 0 || isClause:
		return false
	case isConstraint:
		rows, ok := r.rowsOfDegree(t)
		return ok && r.addSlopes(rows, price)
	}
	switch f := form.(type) {
	case problem.Abs[ls.Term]:
		row, ok := r.rowOf([]ls.Term{f.X}, []int{1}, 0, 0)
		return ok && r.addSlopes([]Row{row}, price)
	case problem.Extremum[ls.Term]:
		zero := slices.Index(f.Vars, engine.Const(0))
		if f.Least || len(f.Vars) != 2 || zero < 0 {
			return false
		}
		row, ok := r.rowOf(f.Vars[1-zero:2-zero], []int{1}, -Unbounded, 0)
		return ok && r.addSlopes([]Row{row}, price)
	case problem.NValue[ls.Term]:
		loads, ok := r.loads(f.Vars, nil)
		for _, value := range loads.values() {
			ok = ok && r.addCharge([]Row{r.bound(loads[value], -Unbounded, 0)}, price, 0)
		}
		return ok
	}
	return false
}

func (r *reader) addSlopes(rows []Row, price int) bool {
	for _, row := range rows {
		row.Under, row.Over = price, price
		r.Rows = append(r.Rows, row)
	}
	return true
}

// addCharge adds a term with one value outside the bounds of a single row, and another inside.
func (r *reader) addCharge(rows []Row, outside, inside int) bool {
	if len(rows) != 1 {
		return false
	}
	row := rows[0]
	if outside < inside {
		if row.alwaysHolds() {
			r.Constant += inside
			return true
		}
		if !row.oneSided() {
			return false
		}
		row.negate()
		outside, inside = inside, outside
	}
	row.Charge = outside - inside
	r.Constant += inside
	r.Rows = append(r.Rows, row)
	return true
}
