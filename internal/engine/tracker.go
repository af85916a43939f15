package engine

import "slices"

// tracker adds up the blame of a large root, by variable.
type tracker struct {
	score []int // the blame, less setAside for a variable that no search may pick
	uses  []bool
	aside []bool
	// Each of these is nil until it is asked for.
	ranked   *ranking // for many variables
	positive []uint64 // for few, a bit for each score above 0
}

const setAside = 1 << 62

func (t *tracker) add(id int32, change int) {
	t.score[id] += change
	if t.ranked != nil {
		t.ranked.touch(id)
	} else if t.positive != nil {
		t.markSign(id)
	}
}

func (t *tracker) markSign(id int32) {
	word := &t.positive[id>>6]
	*word = *word&^(1<<(id&63)) | uint64(Bit(t.score[id] > 0))<<(id&63)
}

func (t *tracker) positives() []uint64 {
	if t.positive == nil {
		t.positive = make([]uint64, len(t.score)/64+1)
		for id := range t.score {
			t.markSign(int32(id))
		}
	}
	return t.positive
}

func (t *tracker) blame(id int32) int { return t.score[id] + Bit(t.aside[id])*setAside }

// review sets a variable aside, or takes it back, as it now deserves.
func (t *tracker) review(s *State, id int32) {
	aside := !t.uses[id] || !s.Movable(id)
	t.add(id, (Bit(t.aside[id])-Bit(aside))*setAside)
	t.aside[id] = aside
}

func (s *State) newTracker(r *Root) *tracker {
	s.flushBlame()
	n := int(s.zero)
	t := &tracker{score: make([]int, n), uses: make([]bool, n), aside: make([]bool, n)}
	for _, id := range r.Variables() {
		t.uses[id] = true
	}
	for id := range s.zero {
		t.review(s, id)
	}
	shares, _ := s.decompose(r.in.Node, false)
	var sized []Input
	var sizes []int
	for _, part := range shares {
		n, sub := s.nodes[part.id], subscriber{t, part.size}
		if part.sized || n == nil {
			sized, sizes = append(sized, Input{Node: part.id}), append(sizes, part.size)
		} else if live, ok := n.impl.(LiveBlamer); ok {
			s.ledgerOf(n, live).subscribe(sub)
		} else {
			s.sheetOf(n).subscribe(sub)
		}
	}
	if len(sized) > 0 {
		t.followSizes(s, sized, sizes)
	}
	s.trackers = append(s.trackers, t)
	return t
}

// followSizes blames the variables of each expression for its size, times a coefficient.
func (t *tracker) followSizes(s *State, inputs []Input, coefs []int) {
	variables := s.slotVariables(inputs)
	follow := func(slot, old, now int) {
		for _, id := range variables.Of(slot) {
			t.add(id, coefs[slot]*(Abs(now)-Abs(old)))
		}
	}
	for slot, in := range inputs {
		follow(slot, 0, s.At(in))
	}
	s.Observe(inputs, follow)
}

// readBlame brings the root's tracker or blame table up to date. It leaves both nil for a constant.
func (r *Root) readBlame() {
	s := r.s
	switch {
	case r.tracker != nil:
		if len(s.stale.ledgers)+len(s.stale.blameTables) > 0 {
			s.flushBlame()
		}
	case r.blameTable != nil:
		r.blameTable.refresh()
	case r.large() && !s.general:
		r.tracker = s.newTracker(r)
	case s.nodes[r.in.Node] != nil:
		r.blameTable = s.sheetOf(s.nodes[r.in.Node])
		r.blameTable.refresh()
	}
}

// Blame returns the share of a constraint's degree or an objective's cost that falls on a variable.
func (r *Root) Blame(id int32) int {
	r.readBlame()
	if r.tracker != nil && id < r.s.zero {
		return r.tracker.blame(id)
	}
	if r.blameTable != nil {
		if at, found := slices.BinarySearch(r.blameTable.vars, id); found {
			return r.blameTable.amount[at]
		}
	}
	return 0
}
