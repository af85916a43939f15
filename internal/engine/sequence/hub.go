package sequence

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Piece is the places From to To-1 of a committed list, which are never none. If List is Nowhere, it is the one
// item From, which is in no list.
type Piece struct {
	List, From, To int32
	Backward       bool
}

// Loose returns the piece for an item that is in no list.
func Loose(site int32) Piece { return Piece{List: Nowhere, From: site, To: site + 1} }

func (p Piece) len() int32 { return p.To - p.From }

// edit says that a list is to be pieces[from:to].
type edit struct{ list, from, to int32 }

// Hub is the node of a partition. Its Order is as of the last commit.
type Hub struct {
	*Partition
	Order
	s        *engine.State
	in       []engine.Input
	id       int32 // known once the hub has a reader
	hasID    bool
	versions []int       // by list, how often it has changed, from 1
	tables   map[any]any // what the readers of all lists share, by what it is made from

	pieces  []Piece
	edits   []edit
	editing int // how many of the edits hold; a probe undoes it
	whole   [1]Piece

	// The items whose variables have changed are noted[:notes].
	noted    []int32
	notes    int
	isNoted  []int32 // by site
	splicing int

	// An item is watched if it is pinned, or if anything reads its owner or its place.
	read, watched []bool    // by site
	watchedIn     [][]int32 // by list
	watching      bool
	pins          bool
	revision      int

	arrivals []sortKey
	affected []int32
	merged   []int32
	ids      []int32
	values   []int
	staged   []int32 // by variable, 1 + its place in ids
}

// New implements [engine.Op].
func (p *Partition) New(s *engine.State, in []engine.Input) engine.Node {
	return &Hub{
		Partition: p, Order: p.Decode(func(i int) int { return s.At(in[i]) }), s: s, in: in,
		versions: slices.Repeat([]int{1}, p.Count), tables: map[any]any{},
		noted: make([]int32, len(p.Sites)), isNoted: make([]int32, p.Span()),
		read: make([]bool, p.Span()), watched: make([]bool, p.Span()), watchedIn: make([][]int32, p.Count),
	}
}

// Bind returns the hub of a partition in a state.
func (p *Partition) Bind(s *engine.State) (*Hub, error) {
	in, err := s.Inputs([]engine.Term{p.Hub})
	if err != nil {
		return nil, err
	}
	return hubAt(s, in[0]), nil
}

func hubAt(s *engine.State, in engine.Input) *Hub {
	h := s.NodeAt(in).(*Hub)
	h.id, h.hasID = in.Node, true
	return h
}

// shared returns the table that the hub keeps for a key, which it makes when it is first asked for.
func shared[T any](h *Hub, key any, build func() *T) *T {
	if h.tables[key] == nil {
		h.tables[key] = build()
	}
	return h.tables[key].(*T)
}

// Notify implements [engine.Listener].
func (h *Hub) Notify(s *engine.State, slot, _, _ int) {
	if h.splicing != 0 {
		return
	}
	if site := h.Sites[slot%len(h.Sites)]; h.isNoted[site] == 0 {
		s.Set32(&h.isNoted[site], 1)
		h.noted[h.notes] = site
		s.Set(&h.notes, h.notes+1)
	}
}

// Value turns changes to the variables into edits, and wakes the readers of what has changed.
func (h *Hub) Value(s *engine.State) int {
	if h.notes == 0 {
		return 0
	}
	h.review()
	h.wake(h.edits[:h.editing]) // a probe may settle twice, and take back a change
	h.findEdits()
	h.wake(h.edits)
	if s.Probing() {
		s.Set(&h.editing, len(h.edits))
	} else {
		h.install()
	}
	return 0
}

// Recompute is 0 unless the order has gone wrong.
func (h *Hub) Recompute(s *engine.State) int {
	want := h.Decode(func(i int) int { return s.At(h.in[i]) })
	return engine.Bit(!slices.EqualFunc(want.Lists, h.Lists, slices.Equal) || !slices.Equal(want.List, h.List))
}

func (h *Hub) rank(site int32) int { return h.s.At(h.in[len(h.Sites)+int(h.slots[site])]) }

// findEdits merges the noted items into the others of their lists, and leaves the changed lists in merged.
func (h *Hub) findEdits() {
	h.arrivals, h.affected = h.arrivals[:0], h.affected[:0]
	affect := func(list int32) {
		if list != Nowhere && !slices.Contains(h.affected[max(0, len(h.affected)-2):], list) {
			h.affected = append(h.affected, list)
		}
	}
	for _, site := range h.noted[:h.notes] {
		rank := h.rank(site)
		list := h.listOf(h.s.At(h.in[h.slots[site]]), rank)
		if list != Nowhere {
			h.arrivals = append(h.arrivals, keyOf(list, rank, site))
		}
		affect(list)
		affect(h.List[site])
	}
	slices.Sort(h.arrivals)
	slices.Sort(h.affected)
	h.edits, h.pieces, h.merged = h.edits[:0], h.pieces[:0], h.merged[:0]
	arrivals := h.arrivals
	for _, list := range slices.Compact(h.affected) {
		start := len(h.merged)
		for _, site := range h.Lists[list] {
			if h.isNoted[site] != 0 {
				continue
			}
			for key := keyOf(list, h.rank(site), site); len(arrivals) > 0 && arrivals[0] < key; arrivals = arrivals[1:] {
				h.merged = append(h.merged, arrivals[0].site())
			}
			h.merged = append(h.merged, site)
		}
		for ; len(arrivals) > 0 && arrivals[0].list() == list; arrivals = arrivals[1:] {
			h.merged = append(h.merged, arrivals[0].site())
		}
		if slices.Equal(h.merged[start:], h.Lists[list]) {
			h.merged = h.merged[:start]
		} else {
			h.addEdit(list, h.merged[start:])
		}
	}
}

func (h *Hub) addEdit(list int32, sites []int32) {
	first := len(h.pieces)
	for _, site := range sites {
		from, place, last := h.List[site], h.Place[site], len(h.pieces)-1
		switch {
		case from == Nowhere:
			h.pieces = append(h.pieces, Loose(site))
		case last >= first && h.pieces[last].List == from && h.pieces[last].To == place:
			h.pieces[last].To++
		default:
			h.pieces = append(h.pieces, Piece{List: from, From: place, To: place + 1})
		}
	}
	h.edits = append(h.edits, edit{list, int32(first), int32(len(h.pieces))})
}

// install makes what findEdits has found the committed order.
func (h *Hub) install() {
	for _, site := range h.noted[:h.notes] {
		h.isNoted[site] = 0
		if h.listOf(h.s.At(h.in[h.slots[site]]), h.rank(site)) == Nowhere {
			h.List[site] = Nowhere
		}
	}
	h.notes = 0
	merged := h.merged
	for _, e := range h.edits {
		n := size(h.pieces[e.from:e.to])
		h.Lists[e.list], merged = append(h.Lists[e.list][:0], merged[:n]...), merged[n:]
		for place, site := range h.Lists[e.list] {
			h.List[site], h.Place[site] = e.list, int32(place)
		}
		h.versions[e.list]++
		if h.watching {
			h.findWatched(e.list)
		}
	}
}

// review finds the watched items anew after a change to the nodes or the pins.
func (h *Hub) review() {
	if h.revision == h.s.Revision() {
		return
	}
	h.revision, h.watching, h.pins = h.s.Revision(), false, false
	for _, site := range h.Sites {
		pinned := h.s.Pinned(h.OwnerID(site)) || h.s.Pinned(h.RankID(site))
		h.watched[site] = pinned || h.read[site] || h.s.Readers(h.OwnerID(site)) > 1
		h.watching, h.pins = h.watching || h.watched[site], h.pins || pinned
	}
	for list := range h.Lists {
		h.findWatched(int32(list))
	}
}

func (h *Hub) findWatched(list int32) {
	h.watchedIn[list] = h.watchedIn[list][:0]
	for _, site := range h.Lists[list] {
		if h.watched[site] {
			h.watchedIn[list] = append(h.watchedIn[list], site)
		}
	}
}

// eachWatched visits the watched items that an edit may move.
func (h *Hub) eachWatched(edits []edit, visit func(site int32)) {
	for _, e := range edits {
		for _, site := range h.watchedIn[e.list] {
			visit(site)
		}
		for _, p := range h.pieces[e.from:e.to] {
			if p.List == Nowhere && h.watched[p.From] {
				visit(p.From)
			}
		}
	}
}

func (h *Hub) wake(edits []edit) {
	if !h.hasID {
		return
	}
	for _, e := range edits {
		h.s.Put(h.id, h.listSignal(e.list))
	}
	if h.watching {
		h.eachWatched(edits, func(site int32) {
			if h.read[site] {
				h.s.Put(h.id, h.itemSignal(site))
			}
		})
	}
}
