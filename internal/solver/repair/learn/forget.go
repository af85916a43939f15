package learn

import "slices"

// dropClauses removes the clauses that the store has taken since it had the extent.
func (s *Solver) dropClauses(since extent) {
	store := &s.clauses
	var watched []View
	for id := since.atoms; id < len(store.atoms); id += len(store.at(int32(id))) {
		lits := store.at(int32(id)).lits()
		watched = append(watched, store.lit(lits[0]).View^1, store.lit(lits[1]).View^1)
	}
	slices.Sort(watched)
	for _, x := range slices.Compact(watched) {
		on := &s.listeners[x]
		on.watches = slices.DeleteFunc(on.watches, func(w watch) bool { return int(w.clause) >= since.atoms })
	}
	store.atoms, store.wide, store.learnt = store.atoms[:since.atoms], store.wide[:since.wide], since.learnt
}

// forgetClauses drops the less useful half of the learnt clauses once there are too many. It runs at the root.
func (s *Solver) forgetClauses() {
	const firstLimit, growth = 3000, 150 // learnt clauses: more of them prune more, and slow each step
	store := &s.clauses
	if store.learnt < firstLimit+store.limit {
		return
	}
	store.limit += growth
	first := store.firstLearnt
	old := clauseStore{atoms: slices.Clone(store.atoms[first.atoms:]), wide: slices.Clone(store.wide)}
	var all []clause
	for id := 0; id < len(old.atoms); id += len(all[len(all)-1]) {
		all = append(all, old.at(int32(id)))
	}
	slices.Reverse(all) // the newer wins a tie
	slices.SortStableFunc(all, func(a, b clause) int { return a.burden() - b.burden() })
	all = all[:len(all)-store.learnt/2]
	s.dropClauses(first)
	for _, c := range slices.Backward(all) {
		// The root has settled some literals since. The watched ones stay, as it may not have passed them on yet.
		lits := store.room[:0]
		for i, a := range c.lits() {
			if l := old.lit(a); i < 2 || !s.Fails(l) {
				lits = append(lits, l)
			}
		}
		store.room = lits
		if slices.ContainsFunc(lits, s.Holds) {
			continue
		}
		if why := s.attach(lits, c.glue()); why.cause == byClause {
			store.at(why.id).setUsed(false)
		}
	}
}

// burden is the less, the fewer levels and literals a clause has. It is several times as much for one that
// no conflict has used lately, and 0 for a given clause.
func (c clause) burden() int {
	const keptGlue = 2 // a clause over so few levels is worth as much unused as used
	switch glue := int(c.glue()); {
	case glue == 0:
		return 0
	case glue > keptGlue && !c.used():
		return 3*glue + 10 + len(c)/8
	default:
		return glue + len(c)/16
	}
}
