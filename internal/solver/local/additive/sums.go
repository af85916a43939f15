package additive

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// sum is a term multiplied out: a constant, the entries of the chosen options, and other terms that are not additive.
type sum struct {
	constant int
	entries  []Entry
	others   []engine.Part
	read     int // the terms behind the entries
}

// add adds coef·t to s.
func (r *reader) add(s *sum, t ls.Term, coef int) {
	var room [8]engine.Part
	for stack := append(room[:0], engine.Part{Term: t, Coef: coef}); len(stack) > 0; {
		part := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		r.steps++
		if v, fixed := r.fixed(part.Term); fixed || part.Coef == 0 {
			s.constant += part.Coef * v
			continue
		}
		base, offset := engine.Split(part.Term)
		s.constant += part.Coef * offset
		part.Term = engine.Aliased(base)
		if r.spent() {
			s.others = append(s.others, part)
			continue
		}
		form := problem.Describe(part.Term)
		if inner, ok := r.asSum(form); ok {
			s.constant += part.Coef * inner.Constant
			for i, a := range slices.Backward(inner.Vars) {
				stack = append(stack, engine.Part{Term: a, Coef: part.Coef * inner.Coef(i)})
			}
		} else if !r.addLoad(s, form, part.Coef) && !r.addUnary(s, part) {
			s.others = append(s.others, part)
		}
	}
}

// fixed returns the value of a constant, a parameter or a variable that cannot move.
func (r *reader) fixed(t ls.Term) (int, bool) {
	if leaf, ok := engine.LeafOf(t); ok && r.Place(int(leaf.Node)) < 0 {
		return r.inspector.Var(int(leaf.Node)).Value() + leaf.Offset, true
	}
	lo, hi := t.Bounds()
	return lo, lo == hi
}

func (r *reader) asSum(form problem.Form[ls.Term]) (problem.Sum[ls.Term], bool) {
	if f, ok := form.(problem.Product[ls.Term]); ok {
		for _, factors := range [2][2]ls.Term{{f.X, f.Y}, {f.Y, f.X}} {
			if v, fixed := r.fixed(factors[0]); fixed {
				return problem.Sum[ls.Term]{Vars: []ls.Term{factors[1]}, Coefs: []int{v}}, true
			}
		}
	}
	f, ok := form.(problem.Sum[ls.Term])
	return f, ok
}

func (r *reader) addUnary(s *sum, part engine.Part) bool {
	u := r.unary(part.Term)
	if u.table != nil {
		r.addTable(s, u.x, u.table, part.Coef)
	}
	return u.table != nil
}

// addTable adds a function of one variable. Its most usual value goes into the constant, which keeps rows sparse.
func (r *reader) addTable(s *sum, x int32, table []int, coef int) {
	usual := table[0]
	if len(table) > 2 && table[1] == table[2] {
		usual = table[1]
	}
	s.constant += coef * usual
	for i, v := range table {
		if v != usual {
			s.entries = append(s.entries, Entry{r.Vars[x].First + int32(i), coef * (v - usual)})
		}
	}
	s.read++
	r.steps += len(table)
}

// addLoad adds a count, or a total weight, of the operands that have certain values.
func (r *reader) addLoad(s *sum, form problem.Form[ls.Term], coef int) bool {
	load, ok := form.(problem.Load[ls.Term])
	if count, isCount := form.(problem.Count[ls.Term]); isCount {
		var value int
		value, ok = r.fixed(count.Value)
		load = problem.Load[ls.Term]{Vars: count.Vars, Values: intset.Of(value)}
	}
	if !ok || len(load.Values) == 0 {
		return false
	}
	before := *s
	for i, t := range load.Vars {
		weight := coef * load.Weight(i)
		if leaf, isLeaf := engine.LeafOf(t); isLeaf && load.Values.Fixed() && r.Place(int(leaf.Node)) >= 0 {
			if option := r.Option(r.Place(int(leaf.Node)), load.Values.Min()-leaf.Offset); option >= 0 {
				s.entries = append(s.entries, Entry{option, weight})
			}
			continue
		}
		u := r.unary(t)
		if u.table == nil {
			*s = before
			return false
		}
		if options, few := r.optionsWith(t, u, load.Values); few {
			for _, option := range options {
				s.entries = append(s.entries, Entry{option, weight})
			}
			s.read++
			r.steps += len(options)
			continue
		}
		r.addTable(s, u.x, mapped(u.table, func(v int) int { return engine.Bit(load.Values.Contains(v)) }), weight)
	}
	s.read++
	r.steps += len(load.Vars)
	return true
}

// optionsWith returns the options that give t, which is u, a single value, if they are few of many.
// Such a term is mostly counted once for each of its values, and a scan for each would take quadratic time.
func (r *reader) optionsWith(t ls.Term, u unary, values intset.Set) (options []int32, few bool) {
	const many = 32
	if len(u.table) < many || !values.Fixed() {
		return nil, false
	}
	if r.inverses[t] == nil {
		inverse := map[int][]int32{}
		for i, v := range u.table {
			inverse[v] = append(inverse[v], r.Vars[u.x].First+int32(i))
		}
		r.inverses[t] = inverse
		r.steps += len(u.table)
	}
	options = r.inverses[t][values.Min()]
	return options, 2*len(options) <= len(u.table)
}

// loads has, by value, the total weight of some operands that take it.
type loads map[int]sum

func (l loads) values() []int { return slices.Sorted(maps.Keys(l)) }

// loads reads operands that each depend on one variable at most. Nil weights are all 1.
func (r *reader) loads(operands []ls.Term, weights []int) (loads, bool) {
	all := loads{}
	for i, t := range operands {
		u, weight := r.unary(t), problem.Load[ls.Term]{Weights: weights}.Weight(i)
		if u.table == nil || r.spent() {
			return nil, false
		}
		r.steps += len(u.table)
		for k, value := range u.table {
			load := all[value]
			if u.x < 0 {
				load.constant += weight
			} else {
				load.entries = append(load.entries, Entry{r.Vars[u.x].First + int32(k), weight})
			}
			all[value] = load
		}
	}
	return all, true
}

// bound returns the row that keeps the additive part of s from least to most. Its first coefficient is positive,
// so that equal activities have equal entries. A bound that no activity can pass is dropped.
func (r *reader) bound(s sum, least, most int) Row {
	row := Row{Entries: combined(s.entries), Least: -Unbounded, Most: Unbounded, Grain: 1}
	lo, hi := r.Reach(row.Entries)
	if least > -Unbounded && (least-s.constant > lo || len(s.others) > 0) {
		row.Least = least - s.constant
	}
	if most < Unbounded && (most-s.constant < hi || len(s.others) > 0) {
		row.Most = most - s.constant
	}
	if len(row.Entries) == 0 {
		return row
	}
	if row.Entries[0].Coef < 0 && len(s.others) == 0 {
		row.Least, row.Most = -row.Most, -row.Least
		for i := range row.Entries {
			row.Entries[i].Coef *= -1
		}
	}
	total := 0.0
	for _, e := range row.Entries {
		total += float64(engine.Abs(e.Coef))
	}
	row.Grain = total / float64(len(row.Entries))
	return row
}

// combined sorts entries, and adds up those of one option.
func combined(entries []Entry) []Entry {
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Compare(a.At, b.At) })
	kept := entries[:0]
	for _, e := range entries {
		if last := len(kept) - 1; last >= 0 && kept[last].At == e.At {
			kept[last].Coef += e.Coef
		} else {
			kept = append(kept, e)
		}
	}
	return slices.DeleteFunc(kept, func(e Entry) bool { return e.Coef == 0 })
}

// Reach returns bounds on the activity of some entries of a row.
func (f *Form) Reach(entries []Entry) (lo, hi int) {
	for len(entries) > 0 {
		x, least, most := f.Owner[entries[0].At], 0, 0
		for ; len(entries) > 0 && f.Owner[entries[0].At] == x; entries = entries[1:] {
			least, most = min(least, entries[0].Coef), max(most, entries[0].Coef)
		}
		lo, hi = lo+least, hi+most
	}
	return lo, hi
}
