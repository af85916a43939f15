package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

const (
	widestDomain = 1 << 10 // a variable with more values is a quantity rather than a choice
	mostOptions  = 1 << 20
	mostSteps    = 1 << 23 // terms visited and entries written, which bounds the time and the memory of reading
	// leastCoverage is the share of a model that must fit the form for a search of the form to say much about it.
	leastCoverage = 0.5
)

type reader struct {
	*Form
	inspector structure.Inspector
	steps     int
	unaries   map[ls.Term]unary
}

// Read returns the form of a model under a plan that keeps nothing true. It returns nil if the model has no goal,
// is too large, or fits too little.
func Read(m *ls.Model, loose *structure.Plan) *Form {
	if len(m.Goals()) == 0 || len(loose.Leaders) == 0 {
		return nil
	}
	r := &reader{Form: &Form{Coverage: 1}, inspector: structure.Inspect(m), unaries: map[ls.Term]unary{}}
	if !r.number(loose) || !r.readGoal(m.Goals()[0].Loss()) || !r.readConstraints(loose.Constraints) || r.spent() {
		return nil
	}
	r.mergeRows()
	r.fillColumns()
	return r.Form
}

func (r *reader) spent() bool { return r.steps > mostSteps }

func (r *reader) number(plan *structure.Plan) bool {
	options := 0
	for _, index := range plan.Leaders {
		size := r.inspector.Var(index).Domain().Size()
		options += size
		if size > widestDomain || options > mostOptions {
			return false
		}
	}
	r.places, r.Owner, r.Cost = slices.Repeat([]int32{-1}, plan.Size), make([]int32, 0, options), make([]int, options)
	for x, index := range plan.Leaders {
		domain, first := r.inspector.Var(index).Domain(), len(r.Owner)
		for range domain.Size() {
			r.Owner = append(r.Owner, int32(x))
		}
		r.places[index] = int32(x)
		r.Vars = append(r.Vars, Variable{index, domain, int32(first), int32(len(r.Owner))})
	}
	return true
}

// covers notes how many of some things are left to the rest, and reports whether the form is still of use.
// One is always allowed, unless it is all there is.
func (r *reader) covers(left, all int) bool {
	if left > 0 {
		r.Coverage = min(r.Coverage, 1-float64(left)/float64(all))
	}
	return r.Coverage >= leastCoverage
}

func (r *reader) readGoal(loss ls.Term) bool {
	const sparsestPairs = 4 // with more variables than this for each pair, the pairs are no feature of the model
	var goal sum
	r.add(&goal, loss, 1)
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
	var terms []ls.Term
	var coefs []int
	for _, part := range goal.others {
		if pairs*sparsestPairs >= len(r.Vars) && r.addPair(part) || r.addPenalty(part) {
			continue
		}
		terms, coefs = append(terms, engine.AsExpression(part.Term)), append(coefs, part.Coef)
		if !r.covers(len(terms), goal.read+len(goal.others)) {
			return false
		}
	}
	r.RestLoss = engine.Sum(engine.Expression, terms, coefs, nil)
	return r.RestLoss.Err() == nil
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

func (r *reader) readConstraints(constraints []structure.Constraint) bool {
	for _, c := range constraints {
		rows, ok := r.rowsOf(c.Term, 0)
		if ok {
			for _, row := range rows {
				row.Hard = true
				r.Rows = append(r.Rows, row)
			}
			continue
		}
		if tally, ok := r.tallyOf(c.Term); ok {
			tally.Rule = len(r.Rules)
			r.Tallies = append(r.Tallies, tally)
		}
		r.Rules = append(r.Rules, c.Term)
		if r.spent() || len(r.Rules) > 1 && !r.covers(len(r.Rules), len(constraints)) {
			return false
		}
	}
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
		switch {
		case row.Least == -Unbounded:
			row.Least, row.Most = row.Most+1, Unbounded
		case row.Most == Unbounded:
			row.Least, row.Most = -Unbounded, row.Least-1
		default:
			return false
		}
		outside, inside = inside, outside
	}
	row.Charge = outside - inside
	r.Constant += inside
	r.Rows = append(r.Rows, row)
	return true
}

// mergeRows drops the rows that always hold, and joins those that bound one activity from both sides.
func (r *reader) mergeRows() {
	const multiplier = 0x9e3779b97f4a7c15
	latest := map[uint64]int{}
	merged := r.Rows[:0]
	for _, row := range r.Rows {
		if row.Least <= -Unbounded && row.Most >= Unbounded {
			continue
		}
		hash := uint64(engine.Bit(row.Hard))
		for _, e := range row.Entries {
			hash = (hash+uint64(e.At)<<20+uint64(e.Coef))*multiplier + 1
		}
		if at, seen := latest[hash]; !seen || !merged[at].absorb(row) {
			latest[hash], merged = len(merged), append(merged, row)
		}
	}
	r.Rows = merged
}

func (r *Row) absorb(other Row) bool {
	switch {
	case r.Hard != other.Hard || r.Charge+other.Charge > 0 || !slices.Equal(r.Entries, other.Entries):
		return false
	case max(r.Least, other.Least) > min(r.Most, other.Most):
		return false
	case r.Hard:
		r.Least, r.Most = max(r.Least, other.Least), min(r.Most, other.Most)
	case r.Least == -Unbounded && other.Most == Unbounded:
		r.Least, r.Under = other.Least, other.Under
	case r.Most == Unbounded && other.Least == -Unbounded:
		r.Most, r.Over = other.Most, other.Over
	default:
		return false
	}
	return true
}

func (r *reader) fillColumns() {
	counts, total := make([]int, len(r.Owner)), 0
	for _, row := range r.Rows {
		total += len(row.Entries)
		for _, e := range row.Entries {
			counts[e.At]++
		}
	}
	cells := make([]Entry, total)
	r.Columns = make([][]Entry, len(r.Owner))
	for option, count := range counts {
		r.Columns[option], cells = cells[:0:count], cells[count:]
	}
	for i, row := range r.Rows {
		for _, e := range row.Entries {
			r.Columns[e.At] = append(r.Columns[e.At], Entry{int32(i), e.Coef})
		}
	}
}
