package replan

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
)

// mostNodes bounds the nodes of a diagram at one position. With more, replanning is no quicker than local search.
const mostNodes = 1 << 10

// settled stands for the activity of a window that stays within its bounds whatever follows.
const settled = math.MinInt

// window is a short row, whose activity so far is part of the state of a node.
type window struct {
	*additive.Row
	first, last int
	// An event adds coef to a counter if it holds. Any other window has the counter -1.
	counter, coef int
}

// compiler unrolls the rules of a chain, position by position. A state is that of each automaton,
// and then the activity of each open window.
type compiler struct {
	*Layout
	*chain
	diagram
	work *int

	starting [][]window      // by position
	own      map[int32][]int // by option, what it adds to the counters by itself
	banned   map[int32]bool
	cursors  []int // by automaton, the next symbol
	open     []openWindow
	layers   [][][]arc // by position and node, with nodes numbered within their layers
}

// openWindow is a window as it stands at one position.
type openWindow struct {
	window
	coefs  []int // by the value of the position's variable
	lo, hi int   // what later positions can add
}

// compile returns the diagram of a chain, or nil if that is too large, has no path or is cut short.
func (l *Layout) compile(c *chain, work *int, halted func() bool) *diagram {
	b := &compiler{
		Layout: l, chain: c, work: work, starting: make([][]window, len(c.vars)), own: map[int32][]int{},
		banned: map[int32]bool{}, cursors: make([]int, len(c.regulars)),
	}
	b.readRows()
	states := [][]int{nil}
	for _, g := range c.regulars {
		states[0] = append(states[0], g.Start)
	}
	for position := range c.vars {
		states = b.unroll(position, states)
		if len(states) == 0 || len(states) > mostNodes || halted() {
			return nil
		}
	}
	if !b.reduce(len(states)) {
		return nil
	}
	d := b.diagram
	return &d
}

func (b *compiler) readRows() {
	add := func(row *additive.Row, counter, coef int) {
		first, last := b.span(row)
		b.starting[first] = append(b.starting[first], window{row, first, last, counter, coef})
	}
	for _, row := range b.windows {
		add(row, -1, 0)
	}
	for _, tally := range b.chain.counters {
		if lo, _ := b.form.Reach(tally.Entries); tally.Hard && len(tally.Events) == 0 && lo == 0 && tally.Most == 0 {
			for _, e := range tally.Entries {
				b.banned[e.At] = true
			}
			continue
		}
		k, row := len(b.diagram.counters), tally.Row
		for _, e := range tally.Entries {
			if b.own[e.At] == nil {
				b.own[e.At] = make([]int, len(b.chain.counters))
			}
			b.own[e.At][k] = e.Coef
		}
		for i, e := range tally.Events {
			if len(e.Entries) > 0 {
				add(&tally.Events[i].Row, k, e.Coef)
			} else if e.Excess(0) == 0 {
				row.Least, row.Most = lowered(row.Least, e.Coef), lowered(row.Most, e.Coef)
			}
		}
		b.diagram.counters = append(b.diagram.counters, row)
	}
}

func lowered(bound, by int) int {
	if max(bound, -bound) == additive.Unbounded {
		return bound
	}
	return bound - by
}

// unroll adds the layer of a position, and returns the states after it.
func (b *compiler) unroll(position int, states [][]int) (after [][]int) {
	x := b.vars[position]
	v := b.form.Vars[x]
	b.openWindows(position, v)
	symbols := b.symbolsAt(x)
	layer, nodes, firstLabel := make([][]arc, len(states)), map[string]int32{}, len(b.labels)
	var next []int
	var key []byte
	usage := make([]int, len(b.diagram.counters))
	for option := v.First; option < v.End; option++ {
		if b.banned[option] {
			continue
		}
		own, value := b.own[option], b.form.Value(option)
		for from, state := range states {
			clear(usage)
			copy(usage, own)
			var ok bool
			next, ok = b.stepAutomata(next[:0], state, symbols, value)
			if !ok {
				continue
			}
			var loss int
			next, loss, ok = b.stepWindows(next, state[len(b.regulars):], position, int(option-v.First), usage)
			if !ok {
				continue
			}
			key = key[:0]
			for _, n := range next {
				key = binary.AppendVarint(key, int64(max(n, math.MinInt32)))
			}
			to, known := nodes[string(key)]
			if !known {
				to = int32(len(after))
				nodes[string(key)], after = to, append(after, slices.Clone(next))
			}
			layer[from] = append(layer[from], arc{to, b.label(firstLabel, label{option, loss}, usage)})
		}
		*b.work += len(states) * (4 + len(b.open)/4)
	}
	b.layers = append(b.layers, layer)
	b.open = slices.DeleteFunc(b.open, func(w openWindow) bool { return w.last == position })
	return after
}

func (b *compiler) openWindows(position int, v additive.Variable) {
	for _, w := range b.starting[position] {
		b.open = append(b.open, openWindow{window: w})
	}
	for i := range b.open {
		w := &b.open[i]
		w.coefs = append(w.coefs[:0], make([]int, v.Size())...)
		later := w.Entries
		for ; len(later) > 0 && later[0].At < v.End; later = later[1:] {
			if e := later[0]; e.At >= v.First {
				w.coefs[e.At-v.First] = e.Coef
			}
		}
		w.lo, w.hi = b.form.Reach(later)
	}
}

// symbolsAt returns what each automaton reads at the variable x: the constants before it, and after it if it is the last.
func (b *compiler) symbolsAt(x int32) [][]symbol {
	read := make([][]symbol, len(b.regulars))
	isVariable := func(s symbol) bool { return s.x >= 0 }
	for i, g := range b.regulars {
		left := g.symbols[b.cursors[i]:]
		at := slices.IndexFunc(left, isVariable)
		if at < 0 || left[at].x != x {
			continue
		}
		read[i] = left
		if slices.ContainsFunc(left[at+1:], isVariable) {
			read[i] = left[:at+1]
		}
		b.cursors[i] += len(read[i])
	}
	return read
}

func (b *compiler) stepAutomata(next, state []int, symbols [][]symbol, value int) ([]int, bool) {
	for i := range b.regulars {
		g, at := &b.regulars[i], state[i]
		for _, s := range symbols[i] {
			read := s.constant
			if s.x >= 0 {
				read += value
			}
			to, ok := g.next[[2]int{at, read}]
			if !ok {
				return next, false
			}
			at = to
		}
		if b.cursors[i] == len(g.symbols) && !g.Accepting.Contains(at) {
			return next, false
		}
		next = append(next, at)
	}
	return next, true
}

// stepWindows appends the activities of the windows that stay open, and settles up with those that end.
func (b *compiler) stepWindows(next, activities []int, position, value int, usage []int) (_ []int, loss int, ok bool) {
	for i := range b.open {
		w, activity := &b.open[i], 0
		if i < len(activities) {
			activity = activities[i]
		}
		if activity != settled {
			activity += w.coefs[value]
			if w.Hard && (activity+w.lo > w.Most || activity+w.hi < w.Least) {
				return next, 0, false
			}
			if activity+w.lo >= w.Least && activity+w.hi <= w.Most {
				activity = settled
			}
		}
		switch {
		case w.last > position:
			next = append(next, activity)
		case activity != settled:
			loss += w.Loss(activity)
		case w.counter >= 0:
			usage[w.counter] += w.coef
		}
	}
	return next, loss, true
}

// label returns the number of a label, which it adds unless it is among those from first on.
func (b *compiler) label(first int, l label, usage []int) int32 {
	for i := len(b.labels) - 1; i >= first && b.labels[i].option == l.option; i-- {
		if b.labels[i] == l && slices.Equal(b.usageOf(int32(i)), usage) {
			return int32(i)
		}
	}
	b.labels, b.usage = append(b.labels, l), append(b.usage, usage...)
	return int32(len(b.labels) - 1)
}
