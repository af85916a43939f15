package encode

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// regular gives each position a Boolean for each state that an accepted word can pass there.
func (e *encoder) regular(f problem.Regular[Var]) {
	layers := e.unfold(f)
	if len(layers) == 0 && !f.Accepting.Contains(f.Start) || len(layers) > 0 && len(layers[0]) == 0 {
		e.Clause()
		return
	}
	before := map[int]learn.Lit{f.Start: learn.True}
	for i, x := range f.Vars {
		if e.Interrupted() {
			return
		}
		after := map[int]learn.Lit{}
		var states []learn.Lit
		leaving, entering, symbols := supports{}, supports{}, supports{}
		ways := map[[2]int]int{} // from a state by a symbol; more than one if the automaton is not deterministic
		for _, t := range layers[i] {
			ways[[2]int{t.From, t.Symbol}]++
			if _, known := after[t.To]; !known {
				after[t.To] = e.NewBool()
				states = append(states, after[t.To])
			}
		}
		for _, t := range layers[i] {
			from, symbol, to := before[t.From], e.is(x, t.Symbol), after[t.To]
			taken := e.NewBool()
			e.Clause(taken.Not(), from)
			e.Clause(taken.Not(), symbol)
			e.Clause(taken.Not(), to)
			if ways[[2]int{t.From, t.Symbol}] == 1 {
				e.Clause(from.Not(), symbol.Not(), taken)
			}
			leaving.add(t.From, taken)
			entering.add(t.To, taken)
			symbols.add(t.Symbol, taken)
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
func (e *encoder) unfold(f problem.Regular[Var]) [][]problem.Transition {
	layers := make([][]problem.Transition, len(f.Vars))
	reached := map[int]bool{f.Start: true}
	for i, x := range f.Vars {
		next := map[int]bool{}
		for _, t := range f.Transitions {
			if reached[t.From] && e.p.Domains[x].Contains(t.Symbol) {
				layers[i], next[t.To] = append(layers[i], t), true
			}
		}
		reached = next
	}
	alive := f.Accepting.Contains
	for i := len(layers) - 1; i >= 0; i-- {
		layers[i] = slices.DeleteFunc(layers[i], func(t problem.Transition) bool { return !alive(t.To) })
		sources := map[int]bool{}
		for _, t := range layers[i] {
			sources[t.From] = true
		}
		alive = func(state int) bool { return sources[state] }
	}
	return layers
}
