package normal

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// quota is a limit on how many items of a list have one value, or on their weight.
type quota struct {
	value, bound int
	part         int32
	next         int32 // in its family; 0 after the last
	load         int32 // its place among the loads; 0 for a plain count against a constant
	least, most  bool
}

// load is the rest of a quota on a weight, or against an expression.
type load struct {
	weights []int
	limit   ls.Term
}

// item is an expression, by its number, plus a constant.
type item struct {
	id             int32
	offset, weight int
}

func sameItem(a, b item) bool { return a.id == b.id && a.offset == b.offset }

// family is the quotas on one list, whose first item has no offset.
type family struct {
	items       []item
	loaded      bool
	first, last int32
	size        int
}

// quotaFinder sorts the quotas among the parts of a conjunction into families.
type quotaFinder struct {
	*rewriter
	list     *conjuncts
	quotas   []quota // from 1
	loads    []load  // from 1
	families []*family
	byHash   map[uint64]*family
	latest   *family
	// Working room, for the quota and the family in hand.
	items   []item
	members []quota
	cells   []int
}

// mergeQuotas makes one global constraint of the quotas on each list, and marks the parts that it has made.
func (r *rewriter) mergeQuotas(list *conjuncts) (settled []bool) {
	if len(list.parts) < 2 {
		return nil
	}
	q := quotaFinder{rewriter: r, list: list}
	for i, p := range list.parts {
		mark := len(r.atoms)
		if l, comparison, ok := r.limitOf(p.term); ok {
			q.take(int32(i), l, comparison)
		}
		r.atoms = r.atoms[:mark]
	}
	if len(q.families) == 0 {
		return nil
	}
	q.joinShortLists()
	settled = make([]bool, len(list.parts))
	for _, f := range q.families {
		if f.size < 2 {
			continue
		}
		if at, merged := q.merge(f); merged {
			settled[at] = true
		}
	}
	return settled
}

// limitOf returns a sum, and the comparison with 0 that has the same degree as c.
func (r *rewriter) limitOf(c ls.Term) (l reading, comparison problem.Comparison, ok bool) {
	if engine.KindOf(c) != engine.Constraint || engine.TreeSize(c) < 4 {
		return l, comparison, false
	}
	if f, isRow := r.rowOf(c); isRow {
		if f.Comparison == problem.Unequal {
			return l, comparison, false
		}
		l = r.readRow(f, false)
		if len(l.atoms) == 1 && l.constant == 0 && l.atoms[0].coef == 1 && !l.atoms[0].test {
			if tests, both := r.bothHold(l.atoms[0].term); both {
				return reading{atoms: tests[:], constant: -1}, problem.AtMost, true
			}
		}
		return l, f.Comparison, true
	}
	if len(engine.Args(c)) > 2 || engine.TreeSize(c) > small {
		return l, comparison, false
	}
	f, isClause := problem.Describe(c).(problem.Clause[ls.Term])
	var tests [2]atom
	switch {
	case isClause && isOr(c, f) && len(f.Vars) == 2:
		if tests[0], ok = r.brokenBy(f.Vars[0]); ok {
			tests[1], ok = r.brokenBy(f.Vars[1])
		}
	case isClause && len(f.Vars) == 1 && f.Signs[0] < 0:
		tests, ok = r.bothHold(r.term(f.Vars[0]))
	}
	if !ok {
		return l, comparison, false
	}
	return reading{atoms: []atom{tests[0], tests[1]}, constant: -1}, problem.AtMost, true
}

// brokenBy returns the test that is the degree of c, if there is one.
func (r *rewriter) brokenBy(c ls.Term) (atom, bool) {
	if !isBit(c) || engine.Strict(c) != c || r.retired == nil && len(engine.Args(c)) > 0 && isBit(engine.Args(c)[0]) && isLeaf(engine.Args(c)[0]) {
		return atom{}, false
	}
	l := r.readOne(engine.Truth(c), false)
	if len(l.atoms) != 1 || l.constant != 1 {
		return atom{}, false
	}
	a := l.atoms[0]
	a.coef = -a.coef
	return a, a.test && a.coef == 1
}

// take notes a part if it is a quota.
func (q *quotaFinder) take(at int32, l reading, comparison problem.Comparison) {
	rest, ok := q.itemsOf(l)
	if !ok || len(q.items) < 2 {
		return
	}
	byNumber := func(a, b item) int { return cmp.Or(cmp.Compare(a.id, b.id), cmp.Compare(a.offset, b.offset)) }
	if !slices.IsSortedFunc(q.items, byNumber) {
		slices.SortStableFunc(q.items, byNumber)
	}
	lightest, heaviest, value := q.items[0].weight, q.items[0].weight, -q.items[0].offset
	for i := range q.items {
		it := &q.items[i]
		if i > 0 && it.id == q.items[i-1].id { // several values of one variable are a table
			return
		}
		it.offset, lightest, heaviest = it.offset+value, min(lightest, it.weight), max(heaviest, it.weight)
	}
	found := quota{value: value, part: at}
	switch equal := comparison == problem.Equal; {
	case lightest == heaviest && engine.Abs(lightest) == 1 && len(rest) == 0:
		found.bound, found.least, found.most = -lightest*l.constant, equal || lightest < 0, equal || lightest > 0
	case lightest >= 0 && !equal:
		weights := make([]int, len(q.items))
		for i, it := range q.items {
			weights[i] = it.weight
		}
		if q.loads == nil {
			q.loads = make([]load, 1)
		}
		found.load, q.loads = int32(len(q.loads)), append(q.loads, load{weights, reading{atoms: rest, constant: -l.constant}.expression()})
	default:
		return
	}
	q.join(q.familyOf(found.load > 0), found)
}

// itemsOf lists the tests of a sum, or the items of its one load, each with the offset that makes it count at 0.
// It returns the other atoms, negated.
func (q *quotaFinder) itemsOf(l reading) (rest []atom, ok bool) {
	q.items = q.items[:0]
	loads, tests := 0, 0
	for _, a := range l.atoms {
		if _, counts := engine.OpOf(a.term).(engine.Counter); a.test {
			tests++
		} else if counts {
			loads++
		}
	}
	if loads > 1 || (loads > 0) == (tests > 0) {
		return nil, false
	}
	for _, a := range l.atoms {
		if a.test {
			q.items = append(q.items, item{q.number(a.term), -a.value, a.coef})
			continue
		}
		f, isLoad := loadOf(a.term)
		if !isLoad {
			a.coef = -a.coef
			rest = append(rest, a)
			continue
		}
		for i, x := range f.Vars {
			_, offset := engine.Split(x)
			q.items = append(q.items, item{q.number(x), offset - f.Values.Min(), a.coef * f.Weight(i)})
		}
	}
	return rest, true
}

func (q *quotaFinder) familyOf(loaded bool) *family {
	fits := func(f *family) bool {
		return f != nil && f.loaded == loaded && slices.EqualFunc(f.items, q.items, sameItem)
	}
	if fits(q.latest) {
		return q.latest
	}
	hash := uint64(engine.Bit(loaded))
	for _, it := range q.items {
		hash = engine.Mix(engine.Mix(hash, int(it.id)), it.offset)
	}
	if q.latest = q.byHash[hash]; !fits(q.latest) {
		if q.byHash == nil {
			q.byHash, q.quotas = map[uint64]*family{}, make([]quota, 1, 16)
		}
		q.latest = &family{items: slices.Clone(q.items), loaded: loaded}
		q.byHash[hash], q.families = q.latest, append(q.families, q.latest)
	}
	return q.latest
}

func (q *quotaFinder) join(f *family, found quota) {
	at := int32(len(q.quotas))
	if len(q.quotas) == cap(q.quotas) {
		q.quotas = roomier(q.quotas, len(q.list.parts)-int(found.part))
	}
	found.next = 0
	q.quotas = append(q.quotas, found)
	if f.size == 0 {
		f.first = at
	} else {
		q.quotas[f.last].next = at
	}
	f.last, f.size = at, f.size+1
}

// joinShortLists moves a lone count to a longer list, where the items that it lacks cannot take its value.
// The diagonals of a board are such counts.
func (q *quotaFinder) joinShortLists() {
	const mostTried = 8 // longer lists for each count
	longestFirst := slices.Clone(q.families)
	slices.SortStableFunc(longestFirst, func(a, b *family) int { return cmp.Compare(len(b.items), len(a.items)) })
	if len(longestFirst[0].items) == len(longestFirst[len(longestFirst)-1].items) {
		return
	}
	holders := map[int32][]*family{}
	for _, f := range longestFirst {
		if f.loaded {
			continue
		}
		for _, long := range holders[f.items[0].id] {
			if f.size != 1 {
				break
			}
			if moved, fits := q.within(f, long); fits {
				q.join(long, moved)
				f.size = 0
			}
		}
		for _, it := range f.items {
			if f.size > 0 && len(holders[it.id]) < mostTried {
				holders[it.id] = append(holders[it.id], f)
			}
		}
	}
}

// within returns the one quota of a family as a quota on a longer list, if it is that too.
func (q *quotaFinder) within(short, long *family) (moved quota, fits bool) {
	moved = q.quotas[short.first]
	at, _ := slices.BinarySearchFunc(long.items, short.items[0].id, func(it item, id int32) int { return cmp.Compare(it.id, id) })
	shift := long.items[at].offset
	moved.value += shift
	left := short.items
	for _, it := range long.items {
		if len(left) > 0 && left[0].id == it.id && left[0].offset+shift == it.offset {
			left = left[1:]
		} else if canTake(q.terms[it.id], moved.value-it.offset) {
			return moved, false
		}
	}
	return moved, len(left) == 0
}
