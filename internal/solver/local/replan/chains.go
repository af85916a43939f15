// Package replan plans one chain of variables at a time anew, such as one person's days in a roster, by dynamic
// programming over the rules of that chain. Prices on the rows that chains share make them work together.
package replan

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/ls"
)

// Layout divides a form into chains. It never changes once it is made.
type Layout struct {
	form   *additive.Form
	chains []chain
	// By variable: its chain, and its position there.
	chainOf, position []int32
	shared            []bool    // by row: it is in no one chain
	rules             []ls.Term // those of the form's rest that no chain knows
}

// chain is variables in rising order, and the rules that concern only them.
type chain struct {
	vars     []int32
	regulars []regular
	windows  []*additive.Row  // rows over a few positions in a run
	counters []additive.Tally // longer ones
}

const (
	// widestWindow trades the states that an automaton needs to remember a row against the exactness of doing so.
	widestWindow  = 10
	shortestChain = 5
	mostCounters  = 48
	leastOrdered  = 0.75 // the share of the variables that must be in such chains
)

// Find returns the layout of a form, or nil unless most of its variables lie in chains with rules about their order.
func Find(form *additive.Form, value func(index int) int) *Layout {
	if len(form.Pairs) > 0 {
		return nil
	}
	l := &Layout{form: form, shared: make([]bool, len(form.Rows))}
	regulars := l.readRegulars(value)
	if !l.link(regulars) {
		return nil
	}
	l.shareOut(regulars)
	ordered := 0
	for _, c := range l.chains {
		if len(c.counters) > mostCounters {
			return nil
		}
		if len(c.vars) >= shortestChain && len(c.regulars)+len(c.windows) > 0 {
			ordered += len(c.vars)
		}
	}
	if float64(ordered) < leastOrdered*float64(len(form.Vars)) {
		return nil
	}
	return l
}

func (l *Layout) scope(row *additive.Row) (vars []int32) {
	for _, e := range row.Entries {
		if x := l.form.Owner[e.At]; len(vars) == 0 || vars[len(vars)-1] != x {
			vars = append(vars, x)
		}
	}
	return vars
}

// stride returns the least distance between the declarations of some variables, or 0 if there is only one.
func (l *Layout) stride(vars []int32) (least int) {
	for i := 1; i < len(vars); i++ {
		if gap := l.form.Vars[vars[i]].Index - l.form.Vars[vars[i-1]].Index; least == 0 || gap < least {
			least = gap
		}
	}
	return least
}

// link forms the chains. They run the way that most short constraints do: along the rows of a matrix, or down
// its columns. Each constraint that runs that way joins its variables.
func (l *Layout) link(regulars []regular) bool {
	f := l.form
	var scopes [][]int32
	votes := map[int]int{}
	for _, g := range regulars {
		vars := g.scope()
		scopes = append(scopes, vars)
		votes[l.stride(vars)] += len(vars) * widestWindow
	}
	for i := range f.Rows {
		if !f.Rows[i].Hard {
			continue
		}
		if vars := l.scope(&f.Rows[i]); len(vars) > 1 && !l.nearlyAll(vars) {
			scopes = append(scopes, vars)
			votes[l.stride(vars)] += engine.Bit(len(vars) <= widestWindow)
		}
	}
	stride := -1
	for _, candidate := range slices.Sorted(maps.Keys(votes)) {
		if votes[candidate] > votes[stride] {
			stride = candidate
		}
	}
	sets := newDisjointSets(len(f.Vars))
	for _, vars := range scopes {
		if l.stride(vars) == stride {
			for _, x := range vars[1:] {
				sets.join(vars[0], x)
			}
		}
	}
	l.chainOf, l.position = make([]int32, len(f.Vars)), make([]int32, len(f.Vars))
	for x := range int32(len(f.Vars)) {
		if first := sets.find(x); first == x {
			l.chainOf[x], l.chains = int32(len(l.chains)), append(l.chains, chain{})
		} else {
			l.chainOf[x] = l.chainOf[first]
		}
		c := &l.chains[l.chainOf[x]]
		l.position[x], c.vars = int32(len(c.vars)), append(c.vars, x)
	}
	return !slices.ContainsFunc(l.chains, func(c chain) bool { return l.nearlyAll(c.vars) })
}

// nearlyAll reports whether some variables are too many to be one chain among others.
func (l *Layout) nearlyAll(vars []int32) bool { return 3*len(vars) > 2*len(l.form.Vars) }

// disjointSets has the parent of each member. The root of a set is its least member.
type disjointSets []int32

func newDisjointSets(n int) disjointSets {
	s := make(disjointSets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

func (s disjointSets) find(x int32) int32 {
	for s[x] != x {
		s[x] = s[s[x]]
		x = s[x]
	}
	return x
}

func (s disjointSets) join(x, y int32) {
	x, y = s.find(x), s.find(y)
	s[max(x, y)] = min(x, y)
}

// home returns the chain that has all of some variables, or nil.
func (l *Layout) home(vars []int32) *chain {
	if len(vars) == 0 || slices.ContainsFunc(vars, func(x int32) bool { return l.chainOf[x] != l.chainOf[vars[0]] }) {
		return nil
	}
	return &l.chains[l.chainOf[vars[0]]]
}

// span returns the first and the last position of a row that lies in one chain.
func (l *Layout) span(row *additive.Row) (first, last int) {
	at := func(e additive.Entry) int { return int(l.position[l.form.Owner[e.At]]) }
	return at(row.Entries[0]), at(row.Entries[len(row.Entries)-1])
}

func (l *Layout) short(row *additive.Row, c *chain) bool {
	if len(row.Entries) == 0 {
		return false
	}
	first, last := l.span(row)
	return last-first < widestWindow && (last-first < shortestChain || last-first < len(c.vars)-2)
}

// shareOut gives each chain the rows and rules that concern only it.
func (l *Layout) shareOut(regulars []regular) {
	f := l.form
	for i := range f.Rows {
		row := &f.Rows[i]
		switch c := l.home(l.scope(row)); {
		case c == nil:
			l.shared[i] = true
		case l.short(row, c):
			c.windows = append(c.windows, row)
		default:
			c.counters = append(c.counters, additive.Tally{Row: *row})
		}
	}
	known := make([]bool, len(f.Rules))
	for _, g := range regulars {
		if c := l.home(g.scope()); c != nil {
			c.regulars, known[g.rule] = append(c.regulars, g), true
		}
	}
	for _, tally := range f.Tallies {
		vars := l.scope(&tally.Row)
		for i := range tally.Events {
			vars = append(vars, l.scope(&tally.Events[i].Row)...)
		}
		c := l.home(vars)
		long := func(e additive.Event) bool { return len(e.Entries) > 0 && !l.short(&e.Row, c) }
		if c != nil && !slices.ContainsFunc(tally.Events, long) {
			c.counters, known[tally.Rule] = append(c.counters, tally), true
		}
	}
	for rule, c := range f.Rules {
		if !known[rule] {
			l.rules = append(l.rules, c)
		}
	}
}
