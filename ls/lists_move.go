package ls

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine/sequence"
)

// ListMove is a change to [Lists]. It names items and places, which are looked up when it is probed or made.
type ListMove struct {
	kind        listMoveKind
	item, other int
	a, b        stretch
}

type listMoveKind uint8

const (
	noListMove listMoveKind = iota
	relocation
	removal
	exchange
	reversal
	tailExchange
	crossExchange
)

// stretch is the places from to to-1 of a list.
type stretch struct{ list, from, to int }

// Relocate puts an item before the one that now stands at a place of a list, or at its end if that is the list's size.
func Relocate(item, list, place int) ListMove {
	return ListMove{kind: relocation, item: item, b: stretch{list, place, place}}
}

// Remove takes an optional item out of its list.
func Remove(item int) ListMove { return ListMove{kind: removal, item: item} }

// Exchange lets two items take each other's places. One of them may be in no list.
func Exchange(item, other int) ListMove { return ListMove{kind: exchange, item: item, other: other} }

// Reverse turns the places from to to-1 of a list around: the move 2-opt.
func Reverse(list, from, to int) ListMove {
	return ListMove{kind: reversal, a: stretch{list, from, to}}
}

// ExchangeTails lets two different lists exchange all their items from a place in each on: the move 2-opt*.
func ExchangeTails(list, from, otherList, otherFrom int) ListMove {
	return ListMove{kind: tailExchange, a: stretch{list, from, from}, b: stretch{otherList, otherFrom, otherFrom}}
}

// CrossExchange exchanges the places from to to-1 of a list with such places of another, or with others of the same.
// Where one stretch is empty, it relocates the other.
func CrossExchange(list, from, to, otherList, otherFrom, otherTo int) ListMove {
	return ListMove{kind: crossExchange, a: stretch{list, from, to}, b: stretch{otherList, otherFrom, otherTo}}
}

// Allows reports whether a move names items and places that exist, and heeds the pins.
func (l *Lists) Allows(move ListMove) bool {
	_, allowed := l.splice(move)
	return allowed
}

// Delta returns what a move would change in an object of the same model, or [Forbidden] unless it is allowed.
// It takes constant time for each sum and length of a list that changes, and at most O(log n) for a peak or times.
func (l *Lists) Delta(o Differentiable, move ListMove) int {
	splice, allowed := l.splice(move)
	if !allowed {
		return Forbidden
	}
	return l.probe(o, splice)
}

func (l *Lists) probe(o Differentiable, splice sequence.Splice) int {
	if o == nil || o.Model() != l.model {
		l.model.Fail(fmt.Errorf("%s is asked about an object that is nil or of another model; bind it to the same model", l.hub.Name()))
		return Forbidden
	}
	root := o.root()
	before := root.Value()
	splice.Probe(root.Focus())
	delta := root.Value() - before
	l.model.state.Drop()
	return delta
}

// InsertDeltas returns the delta of [Relocate] for each place of a list, its end included.
// It writes them to row if that has room.
func (l *Lists) InsertDeltas(o Differentiable, item, list int, row []int) []int {
	row = resized(row, l.Size(list)+1)
	for place := range row {
		row[place] = l.Delta(o, Relocate(item, list, place))
	}
	return row
}

// Blame returns by how much an object would fall if an item were in no list, and 0 if it would not.
// This looks past pins. An item that is not optional keeps its owner meanwhile.
func (l *Lists) Blame(o Differentiable, item int) int {
	list, place := l.Find(item)
	if list < 0 {
		return 0
	}
	splice := l.hub.Splice()
	l.replace(splice, stretch{list, place, place + 1}, sequence.Piece{})
	return max(0, -l.probe(o, splice))
}

// Apply makes a move. Unless that is allowed, nothing changes, Apply returns false and [Model.Err] says so.
func (l *Lists) Apply(move ListMove) bool {
	splice, allowed := l.splice(move)
	if !allowed {
		l.model.Fail(fmt.Errorf("a move on %s names a place that does not exist, or breaks a pin; ask Allows first", l.hub.Name()))
		return false
	}
	splice.Commit()
	return true
}

// splice puts a move together, and reports whether it is allowed.
func (l *Lists) splice(move ListMove) (sequence.Splice, bool) {
	splice, a, b := l.hub.Splice(), move.a, move.b
	valid := false
	switch move.kind {
	case noListMove:
	case relocation:
		a, valid = l.stretchOf(move.item)
		valid = valid && l.has(b) && l.cross(splice, a, b)
	case removal:
		a, valid = l.stretchOf(move.item)
		valid = valid && l.hub.Optional
		if valid {
			l.replace(splice, a, sequence.Piece{})
		}
	case exchange:
		var other bool
		a, valid = l.stretchOf(move.item)
		b, other = l.stretchOf(move.other)
		valid = valid && other && (a == b || l.cross(splice, a, b))
	case reversal:
		valid = l.has(a)
		if valid {
			turned := a.piece()
			turned.Backward = true
			l.replace(splice, a, turned)
		}
	case tailExchange:
		valid = l.has(a) && l.has(b) && a.list != b.list
		if valid {
			a.to, b.to = len(l.hub.Lists[a.list]), len(l.hub.Lists[b.list])
			l.cross(splice, a, b)
		}
	case crossExchange:
		valid = l.has(a) && l.has(b) && l.cross(splice, a, b)
	}
	return splice, valid && splice.Allowed()
}

func (l *Lists) has(s stretch) bool {
	return 0 <= s.list && s.list < l.Len() && 0 <= s.from && s.from <= s.to && s.to <= len(l.hub.Lists[s.list])
}

// stretchOf gives an item that is in no list as a loose piece has it.
func (l *Lists) stretchOf(item int) (s stretch, exists bool) {
	h := l.hub
	if !h.Items.Contains(item) {
		return s, false
	}
	site := item - h.Block.FirstIndex
	if h.List[site] == sequence.Nowhere {
		return stretch{sequence.Nowhere, site, site + 1}, true
	}
	return stretch{int(h.List[site]), int(h.Place[site]), int(h.Place[site]) + 1}, true
}

func (s stretch) piece() sequence.Piece {
	return sequence.Piece{List: int32(s.list), From: int32(s.from), To: int32(s.to)}
}

// replace puts a piece where a stretch is, unless that is in no list.
func (l *Lists) replace(splice sequence.Splice, s stretch, with sequence.Piece) {
	if list := int32(s.list); list != sequence.Nowhere {
		splice.Edit(list)
		splice.Take(list, 0, int32(s.from))
		splice.Add(with)
		splice.Take(list, int32(s.to), int32(len(l.hub.Lists[list])))
	}
}

// cross exchanges two stretches, and reports false if they overlap.
func (l *Lists) cross(splice sequence.Splice, a, b stretch) bool {
	if a.list != b.list || a.list == sequence.Nowhere {
		l.replace(splice, a, b.piece())
		l.replace(splice, b, a.piece())
		return true
	}
	if b.to <= a.from {
		a, b = b, a
	}
	if a.to > b.from {
		return false
	}
	list := int32(a.list)
	splice.Edit(list)
	splice.Take(list, 0, int32(a.from))
	splice.Add(b.piece())
	splice.Take(list, int32(a.to), int32(b.from))
	splice.Add(a.piece())
	splice.Take(list, int32(b.to), int32(len(l.hub.Lists[list])))
	return true
}
