package sequence

import (
	"fmt"
	"math"
	"strconv"

	"github.com/lslua/lslua/internal/engine"
)

// Function is a user's function of one list. It is given the list's number and its items, as the user counts them.
type Function func(list int, items []int) int

// Custom is a user's function applied to one list.
type Custom struct {
	OfList
	*function
}

type function struct {
	called string
	user   Function
	sites  []int32
	first  int
	bounds engine.Bounds
}

// Customs returns an expression or a constraint for each list.
func (p *Partition) Customs(kind engine.Kind, name string, user Function) []engine.Term {
	if quoted := strconv.Quote(name); quoted != `"`+name+`"` { // it goes into messages, where it must stay text
		name = quoted
	}
	f := &function{name, user, p.Sites, p.Block.FirstIndex, engine.Bounds{Lo: -math.MaxInt32, Hi: math.MaxInt32}}
	if kind == engine.Constraint {
		f.bounds.Lo = 0
	}
	return p.each(kind, f.bounds, func(l OfList) Formula { return Custom{l, f} })
}

// customReader tells searches that the object calls a user's code.
type customReader struct{ *reader }

func (customReader) Custom() {}

func (f Custom) name() string { return f.called }

// call replaces a result outside the bounds by the greatest, which makes no constraint hold.
func (f Custom) call(items []int, fail func(error)) int {
	result := f.user(int(f.List)+f.first, items)
	if result < f.bounds.Lo || result > f.bounds.Hi {
		fail(fmt.Errorf("%s returned %d, outside its bounds %d..%d; scale it down, and never return a negative degree", f.called, result, f.bounds.Lo, f.bounds.Hi))
		return f.bounds.Hi
	}
	return result
}

func (f Custom) plain(o *Order) int {
	items := make([]int, len(o.Lists[f.List]))
	for i, site := range o.Lists[f.List] {
		items[i] = int(site) + f.first
	}
	return f.call(items, func(error) {}) // the node that keeps the value reports the error
}

// caller is a state's working room for one function.
type caller struct {
	fail  func(error)
	items []int
}

func (f Custom) bind(h *Hub) func() int {
	c := shared(h, f.function, func() *caller { return &caller{fail: h.s.Fail} })
	var committed, version int
	return func() int {
		pieces, edited := h.piecesOf(f.List)
		if !edited && version == h.versions[f.List] {
			return committed
		}
		c.items = c.items[:0]
		for _, p := range pieces {
			for offset := range p.len() {
				c.items = append(c.items, int(h.siteAt(p, offset))+f.first)
			}
		}
		result := f.call(c.items, c.fail)
		if !edited {
			committed, version = result, h.versions[f.List]
		}
		return result
	}
}

// blame puts 1 on each item of the list, or on every item if it is empty.
func (f Custom) blame(o *Order, put func(site int32, amount int)) {
	sites := o.Lists[f.List]
	if len(sites) == 0 {
		sites = f.sites
	}
	for _, site := range sites {
		put(site, 1)
	}
}
