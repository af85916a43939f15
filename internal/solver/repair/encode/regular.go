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
		before = e.layer(before, x, layers[i])
	}
}

// arc stands for all transitions between two states at one position.
type arc struct {
	from, to int
	symbols  []int
}

func arcsOf(transitions []problem.Transition) []arc {
	var arcs []arc
	places := map[[2]int]int{}
	for _, t := range transitions {
		at, known := places[[2]int{t.From, t.To}]
		if !known {
			at, places[[2]int{t.From, t.To}] = len(arcs), len(arcs)
			arcs = append(arcs, arc{from: t.From, to: t.To})
		}
		arcs[at].symbols = append(arcs[at].symbols, t.Symbol)
	}
	return arcs
}

// layer returns the states after reading x. An arc needs a Boolean of its own only if both its states have others.
func (e *encoder) layer(before map[int]learn.Lit, x Var, transitions []problem.Transition) (after map[int]learn.Lit) {
	arcs := arcsOf(transitions)
	ways := map[[2]int]int{} // from a state by a symbol; more than one if the automaton is not deterministic
	for _, t := range transitions {
		ways[[2]int{t.From, t.Symbol}]++
	}
	after = map[int]learn.Lit{}
	exits, entries := map[int]int{}, map[int]int{}
	var states []learn.Lit
	for _, a := range arcs {
		if entries[a.to] == 0 {
			after[a.to] = e.NewBool()
			states = append(states, after[a.to])
		}
		exits[a.from]++
		entries[a.to]++
	}
	leaving, entering, symbols := supports{}, supports{}, supports{}
	for _, a := range arcs {
		from, to := before[a.from], after[a.to]
		taken := to
		if entries[a.to] > 1 && exits[a.from] == 1 {
			taken = from
		} else if entries[a.to] > 1 {
			taken = e.NewBool()
		}
		e.Clause(taken.Not(), from)
		e.Clause(taken.Not(), to)
		read := []learn.Lit{taken.Not()}
		for _, symbol := range a.symbols {
			read = append(read, e.is(x, symbol))
			symbols.add(symbol, taken)
			if ways[[2]int{a.from, symbol}] == 1 {
				e.Clause(from.Not(), e.is(x, symbol).Not(), taken)
			}
		}
		e.Clause(read...)
		leaving.add(a.from, taken)
		entering.add(a.to, taken)
	}
	e.statesSupported(before, leaving)
	e.statesSupported(after, entering)
	e.supported(x, symbols)
	e.atMostOne(states)
	return after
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
