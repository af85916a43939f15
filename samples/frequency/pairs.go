package frequency

import (
	"cmp"
	"slices"
)

// A hard rule of equality ties the two directions of a duplex link together: neither can move alone without breaking it.
// The searches here move such a pair as one, and so never break it.

// pair is two links that move together. A link that is tied to none is paired with itself.
type pair struct {
	links   [2]int
	options []option
}

// option is a way to tune a pair that breaks no hard rule between its links.
type option struct {
	values [2]int
	places [2]int // in the links' domains
	price  int    // of what it breaks between them, and of moving them
}

// pairUp returns the pairs and the place of each link's pair. Unless partial, every rule is hard and moving is free.
func (p instance) pairUp(partial bool) (pairs []pair, pairOf []int) {
	pairOf = slices.Repeat([]int{-1}, len(p.links))
	between := map[[2]int][]rule{}
	for _, r := range p.rules {
		ends := [2]int{min(r.a, r.b), max(r.a, r.b)}
		between[ends] = append(between[ends], r)
	}
	join := func(a, b, gap int) {
		if pairOf[a] >= 0 || pairOf[b] >= 0 {
			return
		}
		var inner []rule
		if a != b {
			inner = between[[2]int{min(a, b), max(a, b)}]
		}
		if options := p.options(a, b, gap, inner, partial); len(options) > 0 {
			pairOf[a], pairOf[b], pairs = len(pairs), len(pairs), append(pairs, pair{[2]int{a, b}, options})
		}
	}
	for _, r := range p.rules {
		if r.relation == "=" && r.a != r.b && (r.level == 0 || !partial) {
			join(r.a, r.b, r.gap)
		}
	}
	for a := range p.links {
		join(a, a, 0)
	}
	return pairs, pairOf
}

// options lists the ways to tune two links that must be a gap apart.
func (p instance) options(a, b, gap int, inner []rule, partial bool) (options []option) {
	first, second := p.links[a], p.links[b]
	for i := range first.domain.Size() {
		f := first.domain.At(i)
		for _, g := range slices.Compact([]int{f - gap, f + gap}) {
			if !second.domain.Contains(g) {
				continue
			}
			o, possible := option{values: [2]int{f, g}, places: [2]int{i, second.domain.Index(g)}}, true
			for _, r := range inner {
				if "<=>"[1+cmp.Compare(gap, r.gap)] != r.relation[0] {
					possible, o.price = possible && partial && r.level > 0, o.price+p.breakPrice[r.level]
				}
			}
			if partial && o.values[0] != first.initial {
				o.price += p.movePrice[first.mobility]
			}
			if partial && o.values[1] != second.initial && a != b {
				o.price += p.movePrice[second.mobility]
			}
			if possible {
				options = append(options, o)
			}
		}
	}
	return options
}
