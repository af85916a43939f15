package additive

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// rowOfClause reads a clause whose operands each depend on one variable, but for one that may be an inequality.
// Any other operand that holds then gives that all the room that it could need.
func (r *reader) rowOfClause(f problem.Clause[ls.Term], depth int) (Row, bool) {
	var truths sum
	var limit *Row
	for i, t := range f.Vars {
		if u := r.unary(t); u.table != nil {
			r.addTable(&truths, u.x, literals(t, u.table, f.Signs[i]), 1)
			continue
		}
		rows, ok := r.rowsOfTruth(t, depth+1)
		switch {
		case !ok || len(rows) != 1:
			return Row{}, false
		case rows[0].alwaysHolds():
			truths.constant += engine.Bit(f.Signs[i] > 0)
			continue
		case limit != nil || !rows[0].oneSided():
			return Row{}, false
		}
		limit = &rows[0]
		if f.Signs[i] < 0 {
			limit.negate()
		}
	}
	if limit == nil {
		return r.bound(truths, 1, Unbounded), true
	}
	lo, hi := r.Reach(limit.Entries)
	room := limit.Least - lo
	if limit.Least == -Unbounded {
		room = limit.Most - hi
	}
	if engine.Abs(room) > Unbounded/2/max(len(f.Vars), 1) {
		return Row{}, false
	}
	eased := sum{constant: room * truths.constant, entries: limit.Entries}
	for _, e := range truths.entries {
		eased.entries = append(eased.entries, Entry{e.At, room * e.Coef})
	}
	return r.bound(eased, limit.Least, limit.Most), true
}

// rowsOfTruth returns the rows of a constraint, or of an expression that is the truth of a relation.
func (r *reader) rowsOfTruth(t ls.Term, depth int) ([]Row, bool) {
	if engine.KindOf(t) == engine.Constraint {
		return r.rowsOf(t, depth)
	}
	form := problem.Describe(t)
	if _, offset := engine.Split(t); offset != 0 || depth > deepest || !problem.IsRelation(form) {
		return nil, false
	}
	return r.rowsOfForm(form, depth)
}

func (r *Row) alwaysHolds() bool { return r.Least == -Unbounded && r.Most == Unbounded }

func (r *Row) oneSided() bool { return (r.Least == -Unbounded) != (r.Most == Unbounded) }

// negate makes a one-sided row hold exactly where it did not.
func (r *Row) negate() {
	if r.Least == -Unbounded {
		r.Least, r.Most = r.Most+1, Unbounded
	} else {
		r.Least, r.Most = -Unbounded, r.Least-1
	}
}
