package tactic

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Narrow lowers the number of different values among some variables, which no single move is likely to change.
// From a feasible assignment it closes every unused value and one rare one, moves its holders away, and repairs
// the constraints with the values that stay open. Where that fails, it also trades values for others.
type Narrow struct {
	*selector
	repair func()
	forget func()
	// stubborn repairs get ever longer; others are short and many, and give way to a restart.
	stubborn bool

	vars    []*ls.Var
	counted []bool // by variable
	values  ls.Domain
	open    []bool // by the index of a value
	listed  []int  // the open values; nil while all are
	uses    []int
	kept    ls.Solution
	fewest  int // the values in kept; 0 while there is none
	left    int // steps for this repair
	effort  int
	tries   int
}

// NewNarrow needs the indexes of the counted variables, and all their values.
// It repairs by weighting if the search state has weights, and else by tabu search.
func NewNarrow(state *SearchState, counted []int, values ls.Domain) *Narrow {
	state.Soft, state.levels = nil, nil
	n := &Narrow{counted: make([]bool, state.Plan.Size), values: values, open: make([]bool, values.Size()), uses: make([]int, values.Size())}
	for _, index := range counted {
		n.vars, n.counted[index] = append(n.vars, state.Var(index)), true
	}
	if n.effort = 50 + len(state.Plan.Leaders); state.weights != nil {
		w := NewWeighting(state)
		w.style = weightingStyles[0]
		n.selector, n.repair, n.forget = &w.selector, w.descend, func() { state.weights.ease(0) }
	} else {
		s := NewSweep(state)
		s.Begin()
		n.selector, n.repair, n.forget, n.stubborn = &s.selector, s.descend, func() {}, true
	}
	n.bias = func(x *ls.Var, v int) float64 {
		return barrier * float64(btoi(n.closed(x, v))-btoi(n.closed(x, x.Value())))
	}
	n.palette = func(x *ls.Var) []int {
		if n.counted[x.Index()] {
			return n.listed
		}
		return nil
	}
	return n
}

// barrier is a bias that outweighs any delta that a repair would accept.
const barrier = 1 << 40

func (n *Narrow) closed(x *ls.Var, v int) bool {
	return n.counted[x.Index()] && !n.open[n.values.Index(v)]
}

// Begin implements Tactic.
func (n *Narrow) Begin() {
	for i := range n.open {
		n.open[i] = true
	}
	n.fewest, n.tries, n.left = 0, 0, 100*n.effort
	n.listed = nil
	n.forget()
}

// Step implements Tactic.
func (n *Narrow) Step() {
	const patience = 100
	if n.left--; n.left >= 0 && !n.Feasible() {
		n.repair()
		return
	}
	n.tries++
	if used := n.census(); n.Feasible() && (n.fewest == 0 || used <= n.fewest) {
		if used != n.fewest {
			n.tries = 0
		}
		n.fewest = used
		n.Model.SaveInto(&n.kept)
	} else if n.stubborn {
		n.effort += n.effort / 4
	}
	if n.fewest == 0 || n.tries > patience {
		n.effort += n.effort/16 + 1
		n.Restart(moves.Random)
		n.Begin()
		return
	}
	if _, best := n.pace.Best(); n.stubborn && best[0] == 0 && best[1] < n.fewest {
		n.Recall()
		n.fewest = n.census()
		n.Model.SaveInto(&n.kept)
	}
	n.Restore(&n.kept)
	n.census()
	n.attempt()
}

// census counts the uses of each value, and returns how many have any.
func (n *Narrow) census() (used int) {
	clear(n.uses)
	for _, x := range n.vars {
		count := &n.uses[n.values.Index(x.Value())]
		used += btoi(*count == 0)
		*count++
	}
	n.Work += len(n.vars) + len(n.uses)
	return used
}

func (n *Narrow) attempt() {
	rare, least := 0, 0.0
	for i, count := range n.uses {
		n.open[i] = count > 0
		if rank := float64(count) * (0.01 + n.Rand.Float64()); count > 0 && (least == 0 || rank < least) {
			rare, least = i, rank
		}
	}
	if n.tries > 0 && !n.stubborn && n.Rand.IntN(3) > 0 {
		n.openAnother()
	}
	n.open[rare], n.left = false, n.effort
	n.listed = slices.Grow(n.listed[:0], 1)
	for i, open := range n.open {
		if open {
			n.listed = append(n.listed, n.values.At(i))
		}
	}
	tabu := n.tabu
	n.tabu = nil
	for _, x := range n.vars {
		if !n.closed(x, x.Value()) || !n.Leads(x) || n.Halted() {
			continue
		}
		n.reset()
		if n.scan(x, nil); n.found() && n.score < 0 {
			n.Make(&n.chosen)
		}
	}
	n.tabu = tabu
}

// openAnother opens the values of a random move that would take a closed one.
func (n *Narrow) openAnother() {
	m := &n.scratch.move
	for range 16 {
		if !n.Change(m, n.RandomLeader()) || !n.closed(m.Vars[0], m.Values[0]) {
			continue
		}
		for i, x := range m.Vars {
			if n.counted[x.Index()] {
				n.open[n.values.Index(m.Values[i])] = true
			}
		}
		return
	}
}
