package sequence

import "github.com/lslua/lslua/internal/engine"

// largestAmount bounds a weight or a time. It leaves room for a time in milliseconds since 1970.
const largestAmount = 1 << 44

// Size is the number of a list's items.
type Size struct{ OfList }

// Used is 1 if a list has an item, and else 0.
type Used struct{ OfList }

// Sizes returns the size of each list.
func (p *Partition) Sizes() []engine.Term {
	return p.each(engine.Expression, engine.Bounds{Hi: len(p.Sites)}, func(l OfList) Formula { return Size{l} })
}

// Used returns for each list 1 if it has an item, and else 0.
func (p *Partition) Used() []engine.Term {
	return p.each(engine.Expression, engine.Bounds{Hi: 1}, func(l OfList) Formula { return Used{l} })
}

func (Size) name() string         { return "Size" }
func (f Size) plain(o *Order) int { return len(o.Lists[f.List]) }

func (f Size) bind(h *Hub) func() int {
	return func() int {
		pieces, _ := h.piecesOf(f.List)
		return int(size(pieces))
	}
}

func (Used) name() string         { return "Used" }
func (f Used) plain(o *Order) int { return min(1, len(o.Lists[f.List])) }

func (f Used) bind(h *Hub) func() int {
	return func() int {
		pieces, _ := h.piecesOf(f.List)
		return min(1, len(pieces))
	}
}

// Weights has a number for each site.
type Weights struct{ Of []int }

// weights also returns the bounds of a sum of any of them.
func (p *Partition) weights(values []int) (*Weights, engine.Bounds, error) {
	table, err := p.table("weights", values, -largestAmount, largestAmount)
	if err != nil {
		return nil, engine.Bounds{}, err
	}
	var bounds engine.Bounds
	for _, site := range p.Sites {
		bounds = bounds.Plus(engine.Bounds{Lo: min(0, table[site]), Hi: max(0, table[site])})
	}
	return &Weights{table}, bounds, nil
}

// Sum adds up the weights of a list's items.
type Sum struct {
	OfList
	Weights *Weights
}

// Sums returns the sum over each list.
func (p *Partition) Sums(values []int) ([]engine.Term, error) {
	w, bounds, err := p.weights(values)
	if err != nil {
		return nil, err
	}
	return p.each(engine.Expression, bounds, func(l OfList) Formula { return Sum{l, w} }), nil
}

func (Sum) name() string { return "ListSum" }

func (f Sum) plain(o *Order) (total int) {
	for _, site := range o.Lists[f.List] {
		total += f.Weights.Of[site]
	}
	return total
}

type prefixSums struct {
	fresh freshness
	upTo  []int // by site, the sum up to and with it
}

func (f Sum) bind(h *Hub) func() int {
	weight := f.Weights.Of
	t := shared(h, f.Weights, func() *prefixSums { return &prefixSums{make(freshness, h.Count), make([]int, h.Span())} })
	return func() (total int) {
		pieces, _ := h.piecesOf(f.List)
		for _, p := range pieces {
			if p.List == Nowhere {
				total += weight[p.From]
				continue
			}
			sites := h.Lists[p.List]
			if t.fresh.renew(h, p.List) {
				sum := 0
				for _, site := range sites {
					sum += weight[site]
					t.upTo[site] = sum
				}
			}
			first := sites[p.From]
			total += t.upTo[sites[p.To-1]] - t.upTo[first] + weight[first]
		}
		return total
	}
}

// Peak is the greatest load along a list, which starts at 0 and changes by the weight of each item.
type Peak struct {
	OfList
	Weights *Weights
}

// Peaks returns the peak of each list.
func (p *Partition) Peaks(changes []int) ([]engine.Term, error) {
	w, bounds, err := p.weights(changes)
	if err != nil {
		return nil, err
	}
	return p.each(engine.Expression, engine.Bounds{Hi: bounds.Hi}, func(l OfList) Formula { return Peak{l, w} }), nil
}

func (Peak) name() string { return "Peak" }

func (f Peak) plain(o *Order) (peak int) {
	load := 0
	for _, site := range o.Lists[f.List] {
		load += f.Weights.Of[site]
		peak = max(peak, load)
	}
	return peak
}

type loading struct{ change, peak int }

func (a loading) then(b loading) loading {
	return loading{a.change + b.change, max(a.peak, a.change+b.peak)}
}

func (f Peak) bind(h *Hub) func() int {
	t := shared(h, f.Weights, func() *summaries[loading] {
		return newSummaries(h, loading.then, func(site int32) loading { return loading{f.Weights.Of[site], max(0, f.Weights.Of[site])} })
	})
	return func() int {
		var whole loading
		pieces, _ := h.piecesOf(f.List)
		for _, p := range pieces {
			whole = whole.then(t.of(p))
		}
		return whole.peak
	}
}
