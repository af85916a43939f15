package sequence

import "github.com/lslua/lslua/internal/engine"

// Splice is a move that is being put together: for each list that changes, the pieces that it is to have.
// No item may be in two pieces, and each piece must come from one of those lists or be loose.
// Items that no piece takes along leave their list. Any other probe or commit ends the splice.
type Splice struct{ h *Hub }

// Splice begins a move.
func (h *Hub) Splice() Splice {
	h.review()
	h.edits, h.pieces = h.edits[:0], h.pieces[:0]
	return Splice{h}
}

// Edit turns to a list, which starts empty.
func (sp Splice) Edit(list int32) {
	at := int32(len(sp.h.pieces))
	sp.h.edits = append(sp.h.edits, edit{list, at, at})
}

// Add appends a piece to the list, unless it is empty.
func (sp Splice) Add(p Piece) {
	if h := sp.h; p.From < p.To {
		h.pieces = append(h.pieces, p)
		h.edits[len(h.edits)-1].to++
	}
}

// Take appends the places from to to-1 of a committed list.
func (sp Splice) Take(list, from, to int32) { sp.Add(Piece{List: list, From: from, To: to}) }

// Allowed reports whether the move leaves each pinned owner, and each list up to its last pinned rank, as it is.
func (sp Splice) Allowed() bool {
	h, allowed := sp.h, true
	if !h.pins {
		return true
	}
	h.eachWatched(h.edits, func(site int32) {
		list, place := h.locateAfter(h.edits, site)
		if list != h.List[site] {
			allowed = allowed && !h.s.Pinned(h.OwnerID(site)) && !h.s.Pinned(h.RankID(site))
		} else if place != h.Place[site] && h.s.Pinned(h.RankID(site)) {
			allowed = false
		}
	})
	for _, e := range h.edits {
		served, pieces := int32(h.Served(e.list)), h.pieces[e.from:e.to]
		kept := int32(0)
		for _, p := range pieces {
			if p.List != e.list || p.From != kept || p.Backward && p.len() > 1 {
				break
			}
			kept = p.To
		}
		allowed = allowed && kept >= served && h.rankShift(e.list, int(served))+int(size(pieces)) <= len(h.Sites)
	}
	return allowed
}

// Probe makes the move tentatively for the roots in focus. Read their values, and then call the state's Drop.
func (sp Splice) Probe(focus uint64) {
	h, s := sp.h, sp.h.s
	s.Probe(focus)
	s.Set(&h.editing, len(h.edits))
	h.wake(h.edits)
	if h.watching {
		s.Set(&h.splicing, 1)
		h.eachWatched(h.edits, func(site int32) {
			if list, _ := h.locate(site); list != Nowhere || h.Optional {
				s.Put(h.OwnerID(site), int(list)+h.Block.FirstIndex)
			}
		})
	}
	s.Settle()
}

// Commit makes the move for good.
func (sp Splice) Commit() {
	h := sp.h
	for _, e := range h.edits {
		h.Vacate(e.list)
	}
	for _, e := range h.edits {
		h.merged = h.merged[:0]
		for _, p := range h.pieces[e.from:e.to] {
			for offset := range p.len() {
				h.merged = append(h.merged, h.siteAt(p, offset))
			}
		}
		h.Fill(e.list, h.merged)
	}
	h.Flush()
}

// Served returns the length of the start of a list that ends with its last pinned rank.
func (h *Hub) Served(list int32) (count int) {
	h.review()
	if !h.pins {
		return 0
	}
	for _, site := range h.watchedIn[list] {
		if h.s.Pinned(h.RankID(site)) {
			count = int(h.Place[site]) + 1
		}
	}
	return count
}

// rankShift returns what to add to a place behind the served start to get its rank. It is 0 unless ranks were
// pinned by hand.
func (h *Hub) rankShift(list int32, served int) int {
	if served == 0 {
		return 0
	}
	return max(0, h.rank(h.Lists[list][served-1])+1-served)
}

// Vacate, Fill and Flush rewrite whole lists in one commit. Vacate each list that loses an item, and then fill them.
// They leave served starts alone, and the caller must heed the other pins.

// Vacate takes the items out of a list.
func (h *Hub) Vacate(list int32) {
	for _, site := range h.Lists[list][h.Served(list):] {
		h.TakeOut(site)
	}
}

// TakeOut takes an item out of its list. Only a state of the solver's own may be left so, unless items are optional.
func (h *Hub) TakeOut(site int32) {
	if !h.Optional {
		h.stage(h.RankID(site), Nowhere)
		return
	}
	h.stage(h.OwnerID(site), Nowhere+h.Block.FirstIndex)
	h.stage(h.RankID(site), 0)
}

// Fill puts items into a list. They must begin with its served start.
func (h *Hub) Fill(list int32, sites []int32) {
	served := h.Served(list)
	shift := h.rankShift(list, served)
	for place := served; place < len(sites); place++ {
		h.stage(h.OwnerID(sites[place]), int(list)+h.Block.FirstIndex)
		h.stage(h.RankID(sites[place]), min(place+shift, len(h.Sites)-1))
	}
}

// stage notes the value that Flush is to give to a variable. It keeps only the last, so that an item that is taken out
// and put back disturbs nothing.
func (h *Hub) stage(id int32, v int) {
	if h.staged == nil {
		h.staged = make([]int32, h.Block.Len)
	}
	at := &h.staged[int(id)-h.Block.First]
	if *at == 0 {
		h.ids, h.values = append(h.ids, id), append(h.values, v)
		*at = int32(len(h.ids))
	}
	h.values[*at-1] = v
}

// Flush commits what has been vacated and filled.
func (h *Hub) Flush() {
	ids, values := h.ids[:0], h.values[:0]
	for i, id := range h.ids {
		h.staged[int(id)-h.Block.First] = 0
		if v := h.values[i]; v != h.s.Value(id) && !h.s.Pinned(id) {
			ids, values = append(ids, id), append(values, v)
		}
	}
	h.ids, h.values = ids[:0], values[:0]
	h.s.Commit(ids, values)
}

// Overtaken returns a list in which a free item has pushed an item from the place that its pinned rank names.
func (h *Hub) Overtaken() (list int32, found bool) {
	h.review()
	for list := int32(0); h.pins && int(list) < h.Count; list++ {
		if h.overtaken(list) {
			return list, true
		}
	}
	return 0, false
}

func (h *Hub) overtaken(list int32) bool {
	pinned := int32(0)
	for _, site := range h.watchedIn[list] {
		if h.s.Pinned(h.RankID(site)) {
			if place := h.Place[site]; int(place) > h.rank(site) && place > pinned {
				return true
			}
			pinned++
		}
	}
	return false
}

// MendStarts moves the free items that have overtaken pinned ones back behind them.
func (h *Hub) MendStarts() {
	h.review()
	if !h.pins {
		return
	}
	for list, sites := range h.Lists {
		if !h.overtaken(int32(list)) {
			continue
		}
		next := 0
		for _, site := range sites {
			next = max(next, (h.rank(site)+1)*engine.Bit(h.s.Pinned(h.RankID(site))))
		}
		for _, site := range sites {
			if !h.s.Pinned(h.RankID(site)) {
				h.stage(h.RankID(site), min(next, len(h.Sites)-1))
				next++
			}
		}
	}
	h.Flush()
}
