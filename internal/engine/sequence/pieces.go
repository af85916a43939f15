package sequence

// These methods show the lists as they are, which is tentative during a probe.

// piecesOf returns a list, and whether a probe has edited it. The pieces are valid until the next call.
func (h *Hub) piecesOf(list int32) (pieces []Piece, edited bool) {
	for _, e := range h.edits[:h.editing] {
		if e.list == list {
			return h.pieces[e.from:e.to], true
		}
	}
	h.whole[0] = Piece{List: list, To: int32(len(h.Lists[list]))}
	return h.whole[:min(1, h.whole[0].To)], false
}

func size(pieces []Piece) (n int32) {
	for _, p := range pieces {
		n += p.len()
	}
	return n
}

// siteAt returns the item at an offset from the start of a piece.
func (h *Hub) siteAt(p Piece, offset int32) int32 {
	switch {
	case p.List == Nowhere:
		return p.From
	case p.Backward:
		return h.Lists[p.List][p.To-1-offset]
	}
	return h.Lists[p.List][p.From+offset]
}

// at returns the item at a place of a list, or Nowhere beyond its ends.
func (h *Hub) at(list, place int32) int32 {
	pieces, _ := h.piecesOf(list)
	for _, p := range pieces {
		if 0 <= place && place < p.len() {
			return h.siteAt(p, place)
		}
		place -= p.len()
	}
	return Nowhere
}

func (h *Hub) locate(site int32) (list, place int32) { return h.locateAfter(h.edits[:h.editing], site) }

// locateAfter returns where an item is after some edits.
func (h *Hub) locateAfter(edits []edit, site int32) (list, place int32) {
	from, at := h.List[site], h.Place[site]
	if from == Nowhere {
		at = site // as a loose piece has it
	}
	list = from
	for _, e := range edits {
		if e.list == from {
			list = Nowhere // unless a piece takes it along
		}
		place = 0
		for _, p := range h.pieces[e.from:e.to] {
			switch {
			case p.List != from || at < p.From || at >= p.To:
				place += p.len()
			case p.Backward:
				return e.list, place + p.To - 1 - at
			default:
				return e.list, place + at - p.From
			}
		}
	}
	return list, at
}

// freshness tells a table which of its lists it must work out again. So a commit pays only for what is read.
type freshness []int

// renew reports whether a list has changed since the last call.
func (f freshness) renew(h *Hub, list int32) bool {
	stale := f[list] != h.versions[list]
	f[list] = h.versions[list]
	return stale
}
