package tactic

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Narrow lowers the number of different values among some variables, or the highest of them, which no single move is
// likely to change. From a feasible assignment it closes every unused value and one rare one, or the highest.
// It moves their holders away, and repairs the constraints with the values that stay open.
// Where that fails, it also trades values for others.
type Narrow struct {
	*selector
	Palette
	repair func()
	forget func()
	// persistent repairs get ever longer; others are short and many, and give way to a restart.
	persistent bool

	vars     []*ls.Var
	counted  []bool // by variable
	open     []bool // by the index of a value
	listed   []int  // the open values; nil while all are
	uses     []int
	kept     ls.Solution
	fewest   int // the width of kept; 0 while there is none
	keptLoss int
	left     int // steps for this repair
	effort   int // steps for each repair
	tries    int // since the last success
}

// Palette is the variables, by their indexes, that a goal wants to take few of some values.
type Palette struct {
	Vars   []int
	Values ls.Domain
	// Lowest says that the goal is the highest value in use, and not their number.
	Lowest bool
}

// Repair is a way for [Narrow] to mend constraints.
type Repair uint8

// ByWeighting needs a search state with weights, and the others one without. BySwapping suits capacities,
// where a value has no room for one more holder until another has left.
const (
	ByWeighting Repair = iota
	ByTabuSearch
	BySwapping
)

// NewNarrow returns the tactic for a palette.
func NewNarrow(state *SearchState, palette Palette, repair Repair) *Narrow {
	const leastEffort = 50
	state.Soft, state.levels = nil, nil
	size := palette.Values.Size()
	n := &Narrow{Palette: palette, counted: make([]bool, state.Plan.Size), open: make([]bool, size), uses: make([]int, size)}
	for _, index := range palette.Vars {
		n.vars, n.counted[index] = append(n.vars, state.Var(index)), true
	}
	n.effort, n.forget, n.persistent = leastEffort+len(state.Plan.Leaders), func() {}, repair != ByWeighting
	switch repair {
	case ByWeighting:
		w := NewWeighting(state)
		w.style = weightingStyles[0]
		n.selector, n.repair, n.forget = &w.selector, w.descend, state.weights.reset
	case ByTabuSearch:
		s := NewTabuSearch(state)
		s.Begin()
		n.selector, n.repair = &s.selector, s.descend
	case BySwapping:
		n.selector, n.repair = &selector{SearchState: state, tabu: newTabuList(len(state.Plan.Leaders))}, n.swap
	}
	n.bias = func(x *ls.Var, v int) float64 {
		return closedPenalty * float64(btoi(n.closed(x, v))-btoi(n.closed(x, x.Value())))
	}
	n.openValues = func(x *ls.Var) []int {
		if n.counted[x.Index()] {
			return n.listed
		}
		return nil
	}
	return n
}

// closedPenalty is a bias that outweighs any delta that a repair would accept.
const closedPenalty = 1 << 40

func (n *Narrow) closed(x *ls.Var, v int) bool {
	return n.counted[x.Index()] && !n.open[n.Values.Index(v)]
}

// Begin implements Tactic.
func (n *Narrow) Begin() {
	const firstEffort = 100 // times the usual, for the first solution
	for i := range n.open {
		n.open[i] = true
	}
	n.fewest, n.tries, n.left = 0, 0, firstEffort*n.effort
	n.listed = nil
	n.forget()
}

// Step implements Tactic.
func (n *Narrow) Step() {
	const (
		patience = 100 // failed repairs before a restart
		// The effort grows by a quarter at each failure of a persistent repair, and by a sixteenth at each restart.
		failureGrowth, restartGrowth = 4, 16
	)
	n.left--
	if n.left >= 0 && !n.Feasible() {
		n.repair()
		return
	}
	n.tries++
	used := n.countUses()
	if n.Feasible() && (n.fewest == 0 || used <= n.fewest) {
		if used != n.fewest {
			n.tries = 0
		}
		n.keep(used)
	} else if n.persistent {
		n.effort += n.effort / failureGrowth
	}
	if n.fewest == 0 || n.tries > patience {
		n.effort += n.effort/restartGrowth + 1
		n.Restart(moves.Random)
		n.Begin()
		return
	}
	if n.persistent && n.BestLoss() < n.keptLoss {
		n.Recall()
		n.keep(n.countUses())
	}
	n.Restore(&n.kept)
	n.countUses()
	n.attempt()
}

func (n *Narrow) keep(width int) {
	n.fewest, n.keptLoss = width, n.Model.GoalValue(0)*sign(n.Model.Goals()[0])
	n.Model.SaveInto(&n.kept)
}

// countUses counts the uses of each value. It returns the width of the assignment: how many values are in use,
// or how many there are up to the highest in use.
func (n *Narrow) countUses() (used int) {
	clear(n.uses)
	for _, x := range n.vars {
		count := &n.uses[n.Values.Index(x.Value())]
		used += btoi(*count == 0)
		*count++
	}
	n.Work += len(n.vars) + len(n.uses)
	if n.Lowest {
		used = len(n.uses)
		for n.uses[used-1] == 0 {
			used--
		}
	}
	return used
}

// closeRare closes the unused values and a random one, most likely of those that have few holders.
func (n *Narrow) closeRare() {
	const leastFactor, tradeOdds = 0.01, 3 // after a failure, two tries in three open another value
	rare, least := 0, 0.0
	for i, count := range n.uses {
		n.open[i] = count > 0
		if rank := float64(count) * (leastFactor + n.Rand.Float64()); count > 0 && (least == 0 || rank < least) {
			rare, least = i, rank
		}
	}
	if n.tries > 0 && !n.persistent && n.Rand.IntN(tradeOdds) > 0 {
		n.openAnother()
	}
	n.open[rare] = false
}

// attempt closes values and moves their holders away, which starts a repair.
func (n *Narrow) attempt() {
	if n.Lowest {
		for i := range n.open {
			n.open[i] = i < n.fewest-1
		}
	} else {
		n.closeRare()
	}
	n.left = n.effort
	n.listed = slices.Grow(n.listed[:0], 1)
	for i, open := range n.open {
		if open {
			n.listed = append(n.listed, n.Values.At(i))
		}
	}
	tabu := n.tabu
	n.tabu = nil
	for _, x := range n.vars {
		if !n.closed(x, x.Value()) || !n.Leads(x) || n.Halted() {
			continue
		}
		n.reset()
		n.scan(x, nil)
		if n.found() && n.score < 0 {
			n.Make(&n.chosen)
		}
	}
	n.tabu = tabu
}

// openAnother opens the values of a random move that would take a closed one.
func (n *Narrow) openAnother() {
	const tries = 16
	m := &n.scratch.move
	for range tries {
		if !n.Change(m, n.RandomLeader()) || !n.closed(m.Vars[0], m.Values[0]) {
			continue
		}
		for i, x := range m.Vars {
			if n.counted[x.Index()] {
				n.open[n.Values.Index(m.Values[i])] = true
			}
		}
		return
	}
}
