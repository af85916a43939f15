package encode

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

type transition struct{ from, symbol, to int }

// regular gives each position a Boolean for each state that an accepted word can pass there.
func (e *encoder) regular(c *problem.Constraint) {
	layers := e.unfold(c)
	if len(layers[0]) == 0 {
		e.Clause()
		return
	}
	before := map[int]learn.Lit{c.K: learn.True}
	for i, x := range c.Vars {
		after := map[int]learn.Lit{}
		var states []learn.Lit
		leaving, entering, symbols := supports{}, supports{}, supports{}
		for _, t := range layers[i] {
			if _, known := after[t.to]; !known {
				after[t.to] = e.NewBool()
				states = append(states, after[t.to])
			}
		}
		for _, t := range layers[i] {
			from, symbol, to := before[t.from], e.is(x, t.symbol), after[t.to]
			taken := e.NewBool()
			e.Clause(taken.Not(), from)
			e.Clause(taken.Not(), symbol)
			e.Clause(taken.Not(), to)
			e.Clause(from.Not(), symbol.Not(), taken)
			leaving.add(t.from, taken)
			entering.add(t.to, taken)
			symbols.add(t.symbol, taken)
		}
		e.statesSupported(before, leaving)
		e.statesSupported(after, entering)
		e.supported(x, symbols)
		e.atMostOne(states)
		before = after
	}
}

func (e *encoder) statesSupported(states map[int]learn.Lit, s supports) {
	for _, state := range slices.Sorted(maps.Keys(states)) {
		e.Clause(append(s[state], states[state].Not())...)
	}
}

// unfold returns for each position the transitions that lie on a path from the first state to an accepting one.
func (e *encoder) unfold(c *problem.Constraint) [][]transition {
	symbols, next := c.Ints[0], c.Ints[1:]
	layers := make([][]transition, len(c.Vars))
	reached := map[int]bool{c.K: true}
	for i, x := range c.Vars {
		states := slices.Sorted(maps.Keys(reached))
		clear(reached)
		for _, from := range states {
			for symbol := range e.p.Domains[x].Values() {
				if to := next[(from-1)*symbols+symbol-1]; to != 0 {
					layers[i], reached[to] = append(layers[i], transition{from, symbol, to}), true
				}
			}
		}
	}
	alive := c.Set.Contains
	for i := len(layers) - 1; i >= 0; i-- {
		layers[i] = slices.DeleteFunc(layers[i], func(t transition) bool { return !alive(t.to) })
		sources := map[int]bool{}
		for _, t := range layers[i] {
			sources[t.from] = true
		}
		alive = func(state int) bool { return sources[state] }
	}
	return layers
}
