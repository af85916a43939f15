package engine

// Patcher is an [BlameInheritor] of all its inputs, whose blame on a variable depends only on its own value and on the
// inputs that have that variable. While its value stays, only the variables of changed inputs are looked at again.
type Patcher interface {
	BlameInheritor
	// Gather returns the blame on a variable, given that from some inputs and one more input's share.
	// It is final if no further input could change it.
	Gather(s *State, slot, sofar, share int) (blame int, final bool)
}

// fewestPatched is the number of inputs from which patching a blame table beats filling it.
const fewestPatched = 8

// patch is what the blame table of a Patcher needs to mend itself.
type patch struct {
	Patcher
	holders Lists[holder] // by the place of the variable
	value   int           // the node's, when the blame table was last brought up to date
	valid   bool          // the blame table was not blank then
	stale   IndexSet      // the slots whose blame tables have changed since
	due     IndexSet      // the places to mend
	mended  IndexSet      // the places changed since the blame table was last published
	filled  bool          // any place may have changed since then
}

// holder is an input that has a variable, and the variable's place in that input's blame table.
type holder struct{ slot, place int32 }

func newPatch(sh *BlameTable, impl Patcher) *patch {
	return &patch{
		Patcher: impl, stale: NewIndexSet(len(sh.from)), due: NewIndexSet(len(sh.vars)), mended: NewIndexSet(len(sh.vars)),
		holders: NewLists(len(sh.vars), func(add func(int32, holder)) {
			for slot, child := range sh.from {
				for i, at := range sh.placesOf(slot) {
					if child != nil {
						add(at, holder{int32(slot), int32(i)})
					}
				}
			}
		}),
	}
}

// patchable reports whether mending will bring the blame table up to date.
func (sh *BlameTable) patchable() bool {
	return sh.patch != nil && sh.patch.valid && sh.patch.value == sh.s.value[sh.n.id]
}

// restart notes that the blame table has been filled afresh.
func (p *patch) restart(sh *BlameTable) {
	p.value, p.valid, p.filled = sh.s.value[sh.n.id], !sh.blank, true
	p.stale.Clear()
}

func (p *patch) mend(sh *BlameTable) {
	for _, slot := range p.stale.Members() {
		for _, at := range sh.placesOf(int(slot)) {
			p.due.Put(at, true)
		}
	}
	for _, at := range p.due.Members() {
		var blame int
		var final bool
		for _, h := range p.holders.Of(int(at)) {
			if blame, final = p.Gather(sh.s, int(h.slot), blame, sh.from[h.slot].amount[h.place]); final {
				break
			}
		}
		sh.amount[at] = blame
		p.mended.Put(at, true)
	}
	p.stale.Clear()
	p.due.Clear()
}
