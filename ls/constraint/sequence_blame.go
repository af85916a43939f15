package constraint

import "github.com/lslua/lslua/internal/engine"

// strain is the excess and the shortage of some windows.
type strain struct{ excess, shortage int }

func (n *sequenceNode) addStrain(total *strain, window, sign int) {
	if window >= 0 && window < len(n.counts) {
		total.excess += sign * max(0, n.counts[window]-n.most)
		total.shortage += sign * max(0, n.least-n.counts[window])
	}
}

func (n *sequenceNode) strainAt(slot int) (total strain) {
	for w, to := n.windows(slot); w < to; w++ {
		n.addStrain(&total, w, 1)
	}
	return total
}

func (n *sequenceNode) blame(s *engine.State, slot int, total strain) int {
	switch {
	case n.least > n.window: // a window may be short although everything in it counts
		return total.shortage
	case n.counted(s.At(n.in[slot])) == 1:
		return total.excess
	}
	return total.shortage
}

func (n *sequenceNode) InputBlame(s *engine.State, slot int) int {
	return n.blame(s, slot, n.strainAt(slot))
}

func (n *sequenceNode) Track(_ *engine.State, l *engine.Ledger) {
	n.ledger, n.flipped = l, engine.NewIndexSet(len(n.in))
}

func (n *sequenceNode) Reblame(s *engine.State, _ *engine.Ledger) {
	all := len(n.flipped.Members())*n.window >= len(n.in)
	if all {
		n.reblameRange(s, 0, len(n.in))
	}
	for list := n.flipped.Members(); len(list) > 0; list = n.flipped.Members() {
		slot := list[len(list)-1]
		n.flipped.Put(slot, false)
		if !all {
			from, to := n.windows(int(slot))
			n.reblameRange(s, from, to+n.window-1)
		}
	}
}

func (n *sequenceNode) reblameRange(s *engine.State, from, to int) {
	total := n.strainAt(from)
	for slot := from; slot < to; slot++ {
		n.ledger.Set(int32(slot), n.blame(s, slot, total))
		n.addStrain(&total, slot+1, 1)
		n.addStrain(&total, slot+1-n.window, -1)
	}
}
