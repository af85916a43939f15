package sequence

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
)

// Ends are the depots where a list starts and ends. Either may be Nowhere.
type Ends struct{ Start, End int32 }

// covers returns an error unless a metric has all the items and depots.
func (p *Partition) covers(m *Metric, ends []Ends) error {
	last := int32(p.Span() - 1)
	for _, e := range ends {
		last = max(last, e.Start, e.End)
	}
	if int(last) >= m.Sites {
		return fmt.Errorf("%s visits site %d, but there are distances for only %d sites; give them for each number from %d, depots included",
			p.Name(), p.Item(last), m.Sites, p.Block.FirstIndex)
	}
	return nil
}

// Length is the distance along a list, from its start to its end. That of an empty list is 0.
type Length struct {
	OfList
	Ends
	Metric *Metric
}

// Lengths returns the length of each list.
func (p *Partition) Lengths(m *Metric, ends []Ends) ([]engine.Term, error) {
	if err := p.covers(m, ends); err != nil {
		return nil, err
	}
	bounds := engine.Bounds{Hi: (len(p.Sites) + 1) * m.Longest}
	return p.each(engine.Expression, bounds, func(l OfList) Formula { return Length{l, ends[l.List], m} }), nil
}

func (Length) name() string { return "Length" }

func (f Length) plain(o *Order) (total int) {
	if len(o.Lists[f.List]) == 0 {
		return 0
	}
	at := f.Start
	for _, site := range o.Lists[f.List] {
		total, at = total+f.Metric.At(at, site), site
	}
	return total + f.Metric.At(at, f.End)
}

// mileage is the distance from the first item of a list to another, and back along the same way.
type mileage struct{ there, back int }

type mileages struct {
	fresh freshness
	at    []mileage // by site
}

func (t *mileages) build(m *Metric, sites []int32) {
	var sum mileage
	t.at[sites[0]] = sum
	for i, site := range sites[1:] {
		leg := m.At(sites[i], site)
		sum.there += leg
		if !m.Symmetric {
			leg = m.At(site, sites[i])
		}
		sum.back += leg
		t.at[site] = sum
	}
}

func (f Length) bind(h *Hub) func() int {
	m := f.Metric
	t := shared(h, m, func() *mileages { return &mileages{make(freshness, h.Count), make([]mileage, h.Span())} })
	return func() (total int) {
		pieces, _ := h.piecesOf(f.List)
		if len(pieces) == 0 {
			return 0
		}
		at := f.Start
		for _, p := range pieces {
			if p.List == Nowhere {
				total, at = total+m.At(at, p.From), p.From
				continue
			}
			sites := h.Lists[p.List]
			if t.fresh.renew(h, p.List) {
				t.build(m, sites)
			}
			if first, last := sites[p.From], sites[p.To-1]; p.Backward {
				total, at = total+m.At(at, last)+t.at[last].back-t.at[first].back, first
			} else {
				total, at = total+m.At(at, first)+t.at[last].there-t.at[first].there, last
			}
		}
		return total + m.At(at, f.End)
	}
}
