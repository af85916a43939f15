package learn

import (
	"cmp"
	"slices"
)

// clause has at most one literal on each view. The first two are watched.
type clause struct {
	lits []Lit
	glue int32 // the number of levels among a learnt clause's literals, and 0 for a given one
	used bool
}

// watch wakes a clause when a view's lower bound reaches the threshold. A clause of two literals is only
// its two watches.
type watch struct {
	threshold int
	otherMin  int // with otherView, a literal of the clause that may spare the visit
	otherView View
	clause    int32
}

const binaryClause = -1

// slabSize is how many literals of given clauses share one allocation.
const slabSize = 1 << 12

type clauseStore struct {
	all    []clause
	free   []int32
	learnt []int32
	limit  int
	slab   []Lit
	room   []Lit
}

// Clause requires one of the literals to hold.
func (s *Solver) Clause(lits ...Lit) {
	open := s.clauses.room[:0]
	for _, l := range lits {
		if s.Holds(l) {
			return
		} else if !s.Fails(l) {
			open = append(open, l)
		}
	}
	slices.SortFunc(open, func(a, b Lit) int { return cmp.Or(cmp.Compare(a.View, b.View), cmp.Compare(a.Min, b.Min)) })
	open = slices.CompactFunc(open, func(a, b Lit) bool { return a.View == b.View })
	s.clauses.room = open
	for i := 1; i < len(open); i++ {
		if a, b := open[i-1], open[i]; b.View == a.View.Neg() && b.Min <= a.Not().Min {
			return // one of the two always holds
		}
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.set(open[0], reason{})
	default:
		s.attach(open, 0)
	}
}

// attach stores a copy of a clause, and returns its id.
func (s *Solver) attach(lits []Lit, glue int32) int32 {
	store, id := &s.clauses, int32(binaryClause)
	if len(lits) > 2 {
		c := clause{glue: glue, used: true}
		if glue > 0 {
			c.lits = slices.Clone(lits)
		} else {
			if len(lits) > cap(store.slab)-len(store.slab) {
				store.slab = make([]Lit, 0, max(len(lits), slabSize))
			}
			store.slab = append(store.slab, lits...)
			c.lits = store.slab[len(store.slab)-len(lits):]
		}
		if last := len(store.free) - 1; last >= 0 {
			id, store.free = store.free[last], store.free[:last]
			store.all[id] = c
		} else {
			id, store.all = int32(len(store.all)), push(store.all, c)
		}
		if glue > 0 {
			store.learnt = append(store.learnt, id)
		}
	}
	s.watch(lits[0], lits[1], id)
	s.watch(lits[1], lits[0], id)
	return id
}

func (s *Solver) watch(l, other Lit, id int32) {
	s.watches[l.View^1] = append(s.watches[l.View^1], watch{1 - l.Min, other.Min, other.View, id})
}

func (s *Solver) passToClauses(x View, old, now int) bool {
	list, lower, kept := s.watches[x], s.lower, 0
	for i := range list {
		w := list[i]
		if kept < i {
			list[kept] = w
		}
		kept++
		if w.threshold > now || w.threshold <= old || lower[w.otherView] >= w.otherMin {
			continue
		}
		var ok bool
		if w.clause == binaryClause {
			ok = s.imply(Lit{w.otherView, w.otherMin}, Lit{x, w.threshold})
		} else {
			lits := s.clauses.all[w.clause].lits
			if lits[0].View == x^1 {
				lits[0], lits[1] = lits[1], lits[0]
			}
			if first := lits[0]; lower[first.View] >= first.Min {
				list[kept-1].otherView, list[kept-1].otherMin = first.View, first.Min
				continue
			}
			if s.rewatch(lits, w.clause) {
				kept--
				continue
			}
			ok = s.set(lits[0], reason{cause: byClause, id: w.clause})
		}
		if !ok {
			s.watches[x] = append(list[:kept], list[i+1:]...)
			return false
		}
	}
	s.watches[x] = list[:kept]
	return true
}

// rewatch replaces the second literal with one that does not fail, if there is one.
func (s *Solver) rewatch(lits []Lit, id int32) bool {
	for k := 2; k < len(lits); k++ {
		if !s.Fails(lits[k]) {
			lits[1], lits[k] = lits[k], lits[1]
			s.watch(lits[1], lits[0], id)
			s.Work += k / 2
			return true
		}
	}
	s.Work += len(lits) / 2
	return false
}

// forgetClauses drops the less useful half of the learnt clauses once there are too many. It runs at the root.
func (s *Solver) forgetClauses() {
	const (
		firstLimit, growth = 3000, 150 // learnt clauses: more of them prune more, and slow each step
		keptGlue           = 2         // a clause over so few levels is worth as much unused as used
	)
	store := &s.clauses
	if len(store.learnt) < firstLimit+store.limit {
		return
	}
	store.limit += growth
	// The fewer levels and literals, the better. A clause that no conflict has used lately counts several times worse.
	worth := func(id int32) int {
		if c := &store.all[id]; !c.used && c.glue > keptGlue {
			return 3*int(c.glue) + 10 + len(c.lits)/8
		}
		return int(store.all[id].glue) + len(store.all[id].lits)/16
	}
	slices.Reverse(store.learnt) // the newer wins a tie
	slices.SortStableFunc(store.learnt, func(a, b int32) int { return worth(a) - worth(b) })
	half, touched := len(store.learnt)/2, map[View]bool{}
	for _, id := range store.learnt[half:] {
		lits := store.all[id].lits
		touched[lits[0].View^1], touched[lits[1].View^1] = true, true
		store.all[id], store.free = clause{}, append(store.free, id)
	}
	store.learnt = store.learnt[:half]
	slices.Reverse(store.learnt)
	for _, id := range store.learnt {
		store.all[id].used = false
	}
	for x := range touched {
		s.watches[x] = slices.DeleteFunc(s.watches[x], func(w watch) bool {
			return w.clause != binaryClause && store.all[w.clause].lits == nil
		})
	}
}
