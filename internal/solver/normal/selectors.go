package normal

import (
	"cmp"
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// selectors is the recoding of rows of Booleans, of which one is 1, by variables that say which.
// Where none need be, the last value of the selector says so.
type selectors struct {
	rows    []hotRow
	first   int32     // the index of the first selector
	retired []ls.Term // by Boolean, the test that stands for it
}

type hotRow struct {
	booleans []int32 // in rising order
	exact    bool
}

// withSelectors returns the wording that has a selector for each one-hot row, if that is much the shorter.
// Where many rows are left that speak of single Booleans, as in an integer program, those are faster as they are.
func withSelectors(state *engine.State, written wording, uses map[ls.Term]int32) (w wording, better bool) {
	const mostLeft = 0.6 // of the model's size
	required := engine.Strict(written.required)
	if !hasBooleans(state) || written.size() >= math.MaxInt32 || !state.CompilesSafely(required) ||
		slices.ContainsFunc(written.goals, func(g ls.Goal) bool { return !state.CompilesSafely(g.Objective) }) {
		return w, false
	}
	list, variables := open(required), len(state.Values())
	s := &selectors{rows: oneHotRows(state, list, uses), first: int32(variables)}
	if len(s.rows) == 0 {
		return w, false
	}
	domains := make([]engine.Domain, len(s.rows))
	for i, row := range s.rows {
		domains[i] = engine.Range(0, len(row.booleans)-engine.Bit(row.exact))
	}
	w = written
	vars, ok := w.declare("selector", domains)
	if !ok {
		return w, false
	}
	s.retired = make([]ls.Term, variables)
	for i, row := range s.rows {
		for v, index := range row.booleans {
			s.retired[index] = engine.IsValue(vars[i], v)
		}
	}
	r := newRewriter(variables+len(vars), uses)
	r.retired, w.recoding = s.retired, s
	w, sound := newDraft(state, w, list, r).finish()
	return w, sound && !r.incomplete && float64(w.size()) <= mostLeft*float64(written.size())
}

func hasBooleans(state *engine.State) bool {
	return slices.ContainsFunc(engine.Blocks(state.Space()), func(b *engine.Block) bool {
		return slices.ContainsFunc(b.Domains, func(d engine.Domain) bool { return d.Min() == 0 && d.Max() == 1 })
	})
}

// oneHotRows picks rows that share no Boolean. Those that must have a 1 come first, and then those that lie closest
// together in their declaration, so that the rows of a matrix are not mixed with its columns.
func oneHotRows(state *engine.State, list *conjuncts, uses map[ls.Term]int32) []hotRow {
	r := newRewriter(len(state.Values()), uses)
	var rows []hotRow
	for _, p := range list.parts {
		if row, ok := r.oneHot(state, p.term); ok {
			rows = append(rows, row)
		}
		r.atoms = r.atoms[:0]
	}
	stride := func(row hotRow) int {
		return int(row.booleans[len(row.booleans)-1]-row.booleans[0]) / (len(row.booleans) - 1)
	}
	slices.SortStableFunc(rows, func(a, b hotRow) int {
		return cmp.Or(engine.Bit(b.exact)-engine.Bit(a.exact), cmp.Compare(stride(a), stride(b)))
	})
	taken := make([]bool, len(state.Values()))
	return slices.DeleteFunc(rows, func(row hotRow) bool {
		if slices.ContainsFunc(row.booleans, func(index int32) bool { return taken[index] }) {
			return true
		}
		for _, index := range row.booleans {
			taken[index] = true
		}
		return false
	})
}

// oneHot returns the row of a constraint that says that one of some movable Booleans is 1, or at most one.
func (r *rewriter) oneHot(state *engine.State, c ls.Term) (row hotRow, ok bool) {
	if engine.TreeSize(c) <= fewestGathered+1 && len(engine.Args(c)) == 2 || engine.KindOf(c) != engine.Constraint {
		return row, false
	}
	f, isRow := r.rowOf(c)
	if !isRow || f.Comparison == problem.Unequal {
		return row, false
	}
	l := r.readRow(f, false)
	row.exact = f.Comparison == problem.Equal
	sign := -l.constant
	if len(l.atoms) < fewestGathered || sign != 1 && (sign != -1 || !row.exact) {
		return row, false
	}
	for _, a := range l.atoms {
		x, isVariable := engine.VariableOf(a.term)
		if !isVariable || a.test || a.coef != sign || !isBit(a.term) || !state.Movable(x.Node) {
			return row, false
		}
		row.booleans = append(row.booleans, x.Node)
	}
	slices.Sort(row.booleans)
	return row, len(slices.Compact(row.booleans)) == len(l.atoms)
}

func (s *selectors) replaces(index int32) bool { return s.retired[index] != (ls.Term{}) }

func (s *selectors) decode(values, was []int, _ bool, set func(int32, int)) bool {
	for i, row := range s.rows {
		chosen := values[int(s.first)+i]
		if chosen < len(row.booleans) && was[row.booleans[chosen]] == 1 {
			continue
		}
		for v, index := range row.booleans {
			set(index, engine.Bit(v == chosen))
		}
	}
	return true
}

func (s *selectors) encode(value func(int32) (int, bool), set func(int32, int)) {
	for i, row := range s.rows {
		chosen, whole := len(row.booleans), true
		for v, index := range slices.Backward(row.booleans) {
			bit, known := value(index)
			if whole = whole && known; bit == 1 {
				chosen = v
			}
		}
		if chosen < len(row.booleans) || whole && !row.exact {
			set(s.first+int32(i), chosen)
		}
	}
}
