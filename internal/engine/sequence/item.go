package sequence

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
)

// ofItem is part of each formula over one item.
type ofItem struct{ site int32 }

func (f ofItem) reads() (int32, []int32) { return Nowhere, []int32{f.site} }

type place struct {
	ofItem
	first, none int
}

// PlaceOf returns an item's place in its list, as the user counts, and one less than the first if it is in none.
func (p *Partition) PlaceOf(site int32) engine.Term {
	first := p.Block.FirstIndex
	f := place{ofItem{site}, first, first - engine.Bit(p.Optional)}
	return p.term(engine.Expression, f, engine.Bounds{Lo: f.none, Hi: first + len(p.Sites) - 1})
}

func (place) name() string             { return "Place" }
func (f place) plain(o *Order) int     { return f.of(o.List[f.site], o.Place[f.site]) }
func (f place) bind(h *Hub) func() int { return func() int { return f.of(h.locate(f.site)) } }

func (f place) of(list, at int32) int {
	if list == Nowhere {
		return f.none
	}
	return f.first + int(at)
}

type neighbour struct {
	ofItem
	step  int32
	ends  []Ends
	first int
}

// Neighbour returns the site after an item if step is 1, and before it if step is -1. At the end of a list that is
// its depot. An item that has no such neighbour, or is in no list, stands for itself.
func (p *Partition) Neighbour(site, step int32, ends []Ends) engine.Term {
	f := neighbour{ofItem{site}, step, ends, p.Block.FirstIndex}
	bounds := engine.Bounds{Lo: p.Items.Min(), Hi: p.Items.Max()}
	for list := range ends {
		bounds = bounds.Union(engine.Exactly(f.of(int32(list), Nowhere)))
	}
	return p.term(engine.Expression, f, bounds)
}

func (f neighbour) name() string {
	if f.step > 0 {
		return "Next"
	}
	return "Previous"
}

// of takes the item's list, and the item beside it there.
func (f neighbour) of(list, site int32) int {
	switch {
	case site != Nowhere || list == Nowhere:
	case f.step > 0:
		site = f.ends[list].End
	default:
		site = f.ends[list].Start
	}
	if site == Nowhere {
		site = f.site
	}
	return f.first + int(site)
}

func (f neighbour) plain(o *Order) int {
	list, at := o.List[f.site], o.Place[f.site]+f.step
	if list == Nowhere || at < 0 || int(at) >= len(o.Lists[list]) {
		return f.of(list, Nowhere)
	}
	return f.of(list, o.Lists[list][at])
}

func (f neighbour) bind(h *Hub) func() int {
	return func() int {
		list, at := h.locate(f.site)
		if list == Nowhere {
			return f.of(list, Nowhere)
		}
		return f.of(list, h.at(list, at+f.step))
	}
}

type arrival struct {
	ofItem
	timetable *Timetable
}

// Arrival returns when an item is reached, before any waiting, and 0 if it is in no list.
func (t *Timetable) Arrival(site int32) engine.Term {
	return t.partition.term(engine.Expression, arrival{ofItem{site}, t}, engine.Bounds{Hi: t.clock.Hi})
}

func (arrival) name() string { return "Arrival" }

func (f arrival) plain(o *Order) (time int) {
	if list := o.List[f.site]; list != Nowhere {
		f.timetable.drive(list, o.Lists[list][:o.Place[f.site]+1], func(_ int32, at, _ int) { time = at })
	}
	return time
}

func (f arrival) bind(h *Hub) func() int {
	t := f.timetable
	table := t.summaries(h)
	return func() int {
		list, at := h.locate(f.site)
		if list == Nowhere {
			return 0
		}
		pieces, _ := h.piecesOf(list)
		return t.arrival(t.upTo(table, list, pieces, at), f.site)
	}
}

// Before is the constraint that one list has both items, the first earlier, or that no list has either. Its degree is 0 or 1.
type Before struct{ First, Second int32 }

// Before returns that constraint.
func (p *Partition) Before(first, second int32) engine.Term {
	if first == second {
		return engine.Failf("item %d cannot come before itself; give two different items", p.Item(first))
	}
	return p.term(engine.Constraint, Before{first, second}, engine.Bounds{Hi: 1})
}

func (Before) name() string              { return "Before" }
func (f Before) reads() (int32, []int32) { return Nowhere, []int32{f.First, f.Second} }

func (Before) degree(list, place, secondList, secondPlace int32) int {
	return engine.Bit(list != secondList || list != Nowhere && place > secondPlace)
}

func (f Before) plain(o *Order) int {
	return f.degree(o.List[f.First], o.Place[f.First], o.List[f.Second], o.Place[f.Second])
}

func (f Before) bind(h *Hub) func() int {
	return func() int {
		list, place := h.locate(f.First)
		secondList, secondPlace := h.locate(f.Second)
		return f.degree(list, place, secondList, secondPlace)
	}
}

func (f Before) blame(_ *Order, put func(site int32, amount int)) {
	put(f.First, 1)
	put(f.Second, 1)
}

func (f Before) details(p *Partition, o *Order) []string {
	where := func(site int32) string {
		name := p.FormatItem(p.Item(site))
		if o.List[site] == Nowhere {
			return name + " is in no list"
		}
		return fmt.Sprintf("%s is at place %d of %s", name, int(o.Place[site])+p.Block.FirstIndex, p.Block.ListName(int(o.List[site])))
	}
	return []string{where(f.First) + ", " + where(f.Second)}
}
