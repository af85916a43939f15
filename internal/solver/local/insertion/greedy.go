package insertion

import (
	"cmp"
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Greedy is the iterated greedy algorithm of Ruiz and Stützle, from the order of Nawaz, Enscore and Ham. It takes out
// a few jobs, puts each back where it fits best, and improves the whole by insertions. It takes turns with beam
// searches of doubling width, and goes on from any better order that they find.
type Greedy struct {
	*tactic.SearchState
	*sequence
	beam     beam
	out      []int32 // the jobs that wait to be put back, the next one last
	turn     int     // the place whose job the descent tries next
	left     int     // tries before the descent ends, unless one improves
	makespan int32

	accepted                 []int32
	acceptedLength, recorded int32
	temperature              float64
	credit                   int // the cells that insertions get before the beam's next turn
	move                     moves.Move
	pick                     func(ties int) bool
}

// NewGreedy needs the state of the plan in which the shop was found.
func NewGreedy(state *tactic.SearchState, shop *FlowShop) *Greedy {
	const heat = 0.04 // the temperature, as a part of the mean time
	g := &Greedy{SearchState: state, sequence: newSequence(shop)}
	g.pick = func(ties int) bool { return state.Rand.IntN(ties) == 0 }
	g.temperature = heat * float64(total(shop.times)) / float64(len(shop.times))
	return g
}

func total(times []int32) (sum int32) {
	for _, time := range times {
		sum += time
	}
	return sum
}

// Begin implements [tactic.Tactic]. The first order is built from the longest job to the shortest.
func (g *Greedy) Begin() {
	g.read()
	g.out = append(g.out[:0], g.accepted...)
	slices.SortStableFunc(g.out, func(a, b int32) int { return cmp.Compare(total(g.shop.row(a)), total(g.shop.row(b))) })
	g.set(nil)
	g.left, g.credit, g.beam = 0, 0, beam{shops: [2]*FlowShop{g.shop, g.mirror}}
}

// read accepts the model's order.
func (g *Greedy) read() {
	group := &g.Plan.Groups[0]
	g.accepted = g.accepted[:0]
	for _, x := range group.Vars {
		g.accepted = append(g.accepted, int32(group.Values.Index(g.Var(x).Value())))
	}
	g.acceptedLength = g.shop.makespan(g.accepted)
	g.recorded = g.acceptedLength
}

// Step implements [tactic.Tactic].
func (g *Greedy) Step() {
	const (
		stepCells, cellsPerWork = 1 << 17, 24
		beamShare               = 2 // times that of insertions
	)
	for g.cells, g.beam.cells = 0, 0; g.cells+g.beam.cells < stepCells; {
		switch {
		case len(g.out) > 0:
			g.putBack()
		case g.left > 0:
			g.reinsert()
		case !g.beam.done():
			g.stepBeam()
		default:
			g.judge()
		}
	}
	if g.makespan < g.recorded && len(g.out) == 0 {
		g.write()
	}
	g.credit += g.beam.cells/beamShare - g.cells
	g.Work += (g.cells + g.beam.cells) / cellsPerWork
}

// reinsert moves the next job to its best place nearby, or to another that is as good as its own. Going along the
// order leaves most heads and tails as they are, so a try does not cost more for a longer order.
func (g *Greedy) reinsert() {
	const reach = 25
	from := g.turn
	job := g.remove(from)
	to, makespan := g.bestPlace(job, max(0, from-reach), min(len(g.jobs), from+reach), from, g.makespan, g.pick)
	if to < 0 {
		to = from
	}
	g.insert(to, job)
	g.turn, g.left = (from+1)%len(g.jobs), g.left-1
	if makespan < g.makespan {
		g.makespan, g.left = makespan, len(g.jobs)
	}
}

func (g *Greedy) putBack() {
	job := g.out[len(g.out)-1]
	g.out = g.out[:len(g.out)-1]
	at, makespan := g.bestPlace(job, 0, len(g.jobs), -1, math.MaxInt32-1, g.pick)
	g.insert(at, job)
	g.makespan, g.turn, g.left = makespan, at, len(g.jobs)
}

// judge accepts the order as simulated annealing would. Then it takes jobs out, or starts a wider beam.
func (g *Greedy) judge() {
	const takenOut, beamRoom = 4, 1 << 23 // jobs; numbers in all orders of a level
	if g.makespan < g.recorded {
		g.write()
	}
	if float64(g.makespan-g.acceptedLength) <= g.temperature*tactic.Exponential(g.Rand.Uint64()) {
		g.accepted, g.acceptedLength = append(g.accepted[:0], g.jobs...), g.makespan
	}
	if width := max(1, 2*g.beam.width); g.credit < 0 && width*(g.shop.jobs+6*g.shop.machines) <= beamRoom {
		g.beam.start(width, g.recorded)
		g.credit = 0
		return
	}
	if g.Behind() {
		g.Recall()
		g.read()
	}
	g.set(g.accepted)
	for range min(takenOut, len(g.jobs)) {
		g.out = append(g.out, g.remove(g.Rand.IntN(len(g.jobs))))
	}
}

func (g *Greedy) stepBeam() {
	g.beam.step()
	if !g.beam.done() {
		return
	}
	for _, p := range g.beam.level {
		if makespan := g.shop.makespan(p.order); makespan < g.makespan {
			g.set(p.order)
			g.makespan, g.turn, g.left = makespan, 0, len(g.jobs)
		}
	}
}

func (g *Greedy) write() {
	const cellsEach = 64 // what the model takes for a cell, in the tactic's own
	group := &g.Plan.Groups[0]
	g.move.Clear()
	for at, x := range group.Vars {
		g.move.Add(g.Var(x), group.Values.At(int(g.jobs[at])))
	}
	g.Apply(&g.move)
	g.recorded, g.cells = g.makespan, g.cells+cellsEach*len(g.shop.times)
}
