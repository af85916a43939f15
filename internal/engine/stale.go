package engine

// staleBlame holds the work on blame that commits have put off until someone reads it.
type staleBlame struct {
	blameTables []*BlameTable
	ledgers     []*Ledger
	stack       []*BlameTable // has room for every blame table
	sheetCount  int
	ledgerCount int
}

// mark makes a blame table and its heirs stale.
func (b *staleBlame) mark(sh *BlameTable) {
	if sh.stale || sh.blank && sh.holds() {
		return
	}
	sh.stale = true
	for stack := append(b.stack[:0], sh); len(stack) > 0; {
		sh, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if sh.subscribers != nil && !sh.listed {
			sh.listed, b.blameTables = true, append(b.blameTables, sh)
		}
		for _, to := range sh.heirs {
			heir := to.heir
			if heir.patch != nil {
				heir.patch.stale.Put(to.slot, true)
			}
			if !heir.stale {
				heir.stale, stack = true, append(stack, heir)
			}
		}
	}
}

func (s *State) flushBlame() {
	b := &s.stale
	for _, l := range b.ledgers {
		l.stale = false
		l.reblamer.Reblame(s, l)
	}
	for _, sh := range b.blameTables {
		sh.publish()
	}
	b.ledgers, b.blameTables = b.ledgers[:0], b.blameTables[:0]
}
