package learn

import (
	"cmp"
	"math"
	"slices"
)

// atom is a literal in half the room, since the speed of propagation is that of memory.
// One with a negative view stands for the literal wide[min] of the store.
type atom struct {
	view View
	min  int32
}

// narrow reports whether a literal and its opposite fit atoms, clear of the values that stand for all wider ones.
func (l Lit) narrow() bool { return l.Min > math.MinInt32+2 && l.Min < math.MaxInt32-2 }

func (l Lit) atom() atom { return atom{l.View, int32(l.Min)} }
func (a atom) lit() Lit  { return Lit{a.view, int(a.min)} }

// clause is a stretch of the store: two atoms that hold numbers, and then the literals, at most one on each view.
// The first two of those are watched.
type clause []atom

const header = 2

func (c clause) lits() []atom { return c[header:] }

// glue is the number of levels among a learnt clause's literals, and 0 for a given one.
func (c clause) glue() int32 { return int32(c[0].view) }

// used reports whether a conflict has used the clause since clauses were last forgotten.
func (c clause) used() bool { return c[1].view != 0 }

func (c clause) setUsed(used bool) {
	c[1].view = 0
	if used {
		c[1].view = 1
	}
}

// resume is where the last look for a literal to watch ended (Gent's circular search).
func (c clause) resume() *int32 { return &c[1].min }

// clauseStore keeps all clauses in one list, and names each by its place there.
type clauseStore struct {
	atoms []atom
	wide  []Lit

	learnt, limit int
	firstLearnt   extent
	room          []Lit
}

// extent is how much the store held at some moment.
type extent struct{ atoms, wide, learnt int }

func (store *clauseStore) extent() extent {
	return extent{len(store.atoms), len(store.wide), store.learnt}
}

func (store *clauseStore) at(id int32) clause {
	return store.atoms[id : id+header+store.atoms[id].min]
}

func (store *clauseStore) lit(a atom) Lit {
	if a.view < 0 {
		return store.wide[a.min]
	}
	return a.lit()
}

// watch wakes a clause when a view's lower bound reaches the threshold. A clause of two narrow literals is only
// its two watches.
type watch struct {
	threshold int32 // cut off for a wide literal, whose clause then wakes more often than it must
	other     atom  // a literal of the clause that may spare the visit
	clause    int32
}

const binaryClause = -1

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

// attach stores a copy of a clause, and returns it as the reason for its first literal.
func (s *Solver) attach(lits []Lit, glue int32) reason {
	// A clause that rests on assumptions goes into the store however short it is, to be dropped with them.
	if len(lits) == 2 && lits[0].narrow() && lits[1].narrow() && s.floorLevel == 0 {
		s.watch(lits[0], lits[1].atom(), binaryClause)
		s.watch(lits[1], lits[0].atom(), binaryClause)
		return s.because(lits[1].Not())
	}
	store := &s.clauses
	if glue > 0 {
		if store.learnt == 0 {
			store.firstLearnt = store.extent()
		}
		store.learnt++
	}
	id := int32(len(store.atoms))
	store.atoms = push(store.atoms, atom{View(glue), int32(len(lits))}, atom{1, 2})
	for _, l := range lits {
		a := l.atom()
		if !l.narrow() {
			a, store.wide = atom{-1, int32(len(store.wide))}, append(store.wide, l)
		}
		store.atoms = push(store.atoms, a)
	}
	stored := store.at(id).lits()
	s.watch(lits[0], stored[1], id)
	s.watch(lits[1], stored[0], id)
	return reason{cause: byClause, id: id}
}

func (s *Solver) watch(l Lit, other atom, id int32) {
	if other.view < 0 {
		other = False.atom()
	}
	on := &s.listeners[l.View^1]
	on.watches = append(on.watches, watch{int32(min(max(1-l.Min, math.MinInt32+1), math.MaxInt32)), other, id})
}

func (s *Solver) passToClauses(x View, old, now int) bool {
	on, store := &s.listeners[x], &s.clauses
	list, lower := on.watches, s.lower
	from, to := int32(min(max(old, math.MinInt32), math.MaxInt32-1)), int32(min(max(now, math.MinInt32+1), math.MaxInt32))
	ok := true
	for i := 0; i < len(list) && ok; i++ {
		w := &list[i]
		if w.threshold > to || w.threshold <= from || lower[w.other.view] >= int(w.other.min) {
			continue
		}
		if w.clause == binaryClause {
			ok = s.set(w.other.lit(), reason{cause: byAtom, id: int32(x), from: w.threshold})
			continue
		}
		c := store.at(w.clause)
		lits := c.lits()
		if store.lit(lits[0]).View == x^1 {
			lits[0], lits[1] = lits[1], lits[0]
		}
		switch first := store.lit(lits[0]); {
		case lower[first.View] >= first.Min:
			if lits[0].view >= 0 {
				w.other = lits[0]
			}
		case lits[1].view < 0 && !s.Fails(store.lit(lits[1])):
		case s.rewatch(c, w.clause):
			list[i], list = list[len(list)-1], list[:len(list)-1]
			i--
		default:
			ok = s.set(first, reason{cause: byClause, id: w.clause})
		}
	}
	on.watches = on.watches[:len(list)]
	return ok
}

// rewatch replaces the second literal with one that does not fail, if there is one.
func (s *Solver) rewatch(c clause, id int32) bool {
	lits, lower, k := c.lits(), s.lower, int(*c.resume())
	for tried := 2; tried < len(lits); tried++ {
		if l := s.clauses.lit(lits[k]); -lower[l.View^1] >= l.Min {
			lits[1], lits[k], *c.resume() = lits[k], lits[1], int32(k)
			s.watch(l, lits[0], id)
			s.Work += tried / 2
			return true
		}
		k++
		if k == len(lits) {
			k = 2
		}
	}
	s.Work += len(lits) / 2
	return false
}
