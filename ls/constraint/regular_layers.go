package constraint

import (
	"cmp"
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// layer is the part of an unrolled automaton that reads one expression. Every arc lies on some accepted path.
// States are numbered from 0 in each layer. The last layer has the accepting states, and no arcs.
type layer struct {
	states     int
	firstState int // how many states the layers before it have
	symbols    engine.Domain
	arcs       engine.Lists[arc] // by 1 + the index of the symbol, so that any other value has none
	links      []arc             // the arcs without repeats
}

type arc struct{ from, to int32 }

// of returns the layer's part of a list over all states.
func (l *layer) of(costs []int32) []int32 { return costs[l.firstState:][:l.states] }

func (l *layer) reading(v int) []arc { return l.arcs.Of(l.symbols.Index(v) + 1) }

// forward works out the costs after the layer from those before it. An arc costs 1 unless it reads v.
func (l *layer) forward(before []int32, v int, after []int32) {
	for i := range after {
		after[i] = math.MaxInt32
	}
	for _, a := range l.links {
		after[a.to] = min(after[a.to], before[a.from]+1)
	}
	for _, a := range l.reading(v) {
		after[a.to] = min(after[a.to], before[a.from])
	}
}

// backward is forward in the other direction.
func (l *layer) backward(before []int32, v int, after []int32) {
	for i := range before {
		before[i] = math.MaxInt32
	}
	for _, a := range l.links {
		before[a.from] = min(before[a.from], after[a.to]+1)
	}
	for _, a := range l.reading(v) {
		before[a.from] = min(before[a.from], after[a.to])
	}
}

// through returns the least cost of a whole path, given the costs on both sides of the layer.
func (l *layer) through(before []int32, v int, after []int32) int {
	return min(1+cheapest(l.links, before, after), cheapest(l.reading(v), before, after))
}

func cheapest(arcs []arc, before, after []int32) int {
	least := int32(math.MaxInt32)
	for _, a := range arcs {
		least = min(least, before[a.from]+after[a.to])
	}
	return int(least)
}

// mostArcs bounds the memory of an unrolled automaton. A layer that repeats the one before counts only its states.
const mostArcs = 1 << 25

// transition has its states numbered from 0.
type transition struct {
	arc
	symbol int
}

// unroll returns one layer for each expression and one for the end, or nil if no word is accepted.
func unroll(exprs []ls.Term, start int, accepting []int, triples [][]int) (layers []layer, fits bool) {
	numbers := map[int]int32{start: 0}
	number := func(state int) int32 {
		if _, known := numbers[state]; !known {
			numbers[state] = int32(len(numbers))
		}
		return numbers[state]
	}
	transitions := make([]transition, len(triples))
	for i, t := range triples {
		transitions[i] = transition{arc{number(t[0]), number(t[2])}, t[1]}
	}
	var live []int32
	for _, state := range accepting {
		live = append(live, number(state))
	}
	reachable, fits := reach(exprs, transitions, len(numbers))
	if !fits {
		return nil, false
	}
	live = slices.Compact(slices.Sorted(slices.Values(live)))
	if len(exprs) == 0 && !slices.Contains(live, 0) {
		return nil, true
	}
	layers = make([]layer, len(exprs)+1)
	layers[len(exprs)].states = len(live)
	var liveBeyond []int32
	for slot, usable := range slices.Backward(reachable) {
		if liveBeyond != nil && slices.Equal(live, liveBeyond) && sameTransitions(usable, reachable[slot+1]) {
			layers[slot] = layers[slot+1] // away from both ends most layers are alike, and share their arcs
			continue
		}
		liveBeyond = live
		if layers[slot], live = newLayer(usable, live); len(live) == 0 {
			return nil, true
		}
	}
	for slot := range exprs {
		layers[slot+1].firstState = layers[slot].firstState + layers[slot].states
	}
	return layers, true
}

// reach lists for each expression the transitions that a path from the state 0 can take there.
func reach(exprs []ls.Term, transitions []transition, states int) (reachable [][]transition, fits bool) {
	leaving := engine.NewLists(states, func(add func(int32, transition)) {
		for _, t := range transitions {
			add(t.from, t)
		}
	})
	reachable = make([][]transition, len(exprs))
	seenAfter, total := make([]int, states), 0
	var previous, next []int32
	var usable []transition
	current := []int32{0}
	for slot, e := range exprs {
		if slot > 0 && slices.Equal(current, previous) && sameValues(e, exprs[slot-1]) { // and so on to the same states again
			reachable[slot], total = reachable[slot-1], total+len(current)
			if total > mostArcs {
				return nil, false
			}
			continue
		}
		usable, previous = usable[:0], append(previous[:0], current...)
		for _, state := range current {
			for _, t := range leaving.Of(int(state)) {
				if !canTake(e, t.symbol) {
					continue
				}
				if usable = append(usable, t); seenAfter[t.to] <= slot {
					seenAfter[t.to], next = slot+1, append(next, t.to)
				}
			}
		}
		if slot > 0 && slices.Equal(usable, reachable[slot-1]) {
			reachable[slot], total = reachable[slot-1], total+len(next)
		} else {
			reachable[slot], total = slices.Clone(usable), total+len(usable)
		}
		if total > mostArcs {
			return nil, false
		}
		slices.Sort(next)
		current, next = next, current[:0]
	}
	return reachable, true
}

func sameTransitions(a, b []transition) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.Equal(a, b))
}

// sameValues reports whether canTake says the same of two terms.
func sameValues(a, b ls.Term) bool {
	x, _ := engine.LeafOf(a)
	y, _ := engine.LeafOf(b)
	return engine.BoundsOf(a) == engine.BoundsOf(b) && x.Domain == y.Domain
}

// newLayer keeps the transitions that lead to one of the sorted states after, and returns those that they leave.
func newLayer(transitions []transition, after []int32) (l layer, before []int32) {
	var kept []transition
	var symbols []int
	for _, t := range transitions {
		if to, found := slices.BinarySearch(after, t.to); found {
			t.to = int32(to)
			kept, symbols, before = append(kept, t), append(symbols, t.symbol), append(before, t.from)
		}
	}
	slices.Sort(before)
	before = slices.Compact(before)
	l = layer{states: len(before), symbols: engine.Set(symbols), links: make([]arc, len(kept))}
	for i := range kept {
		from, _ := slices.BinarySearch(before, kept[i].from)
		kept[i].from = int32(from)
		l.links[i] = kept[i].arc
	}
	slices.SortFunc(l.links, func(a, b arc) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	l.links = slices.Clone(slices.Compact(l.links))
	l.arcs = engine.NewLists(l.symbols.Size()+1, func(add func(int32, arc)) {
		for _, t := range kept {
			add(int32(l.symbols.Index(t.symbol)+1), t.arc)
		}
	})
	return l, before
}
