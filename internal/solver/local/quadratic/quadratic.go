// Package quadratic anneals Booleans whose goal is a sum over pairs of them, as in a maximum cut or an Ising model.
package quadratic

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Annealing is simulated annealing by sweeps over the variables. It keeps what each flip would cost,
// so that one which is refused takes a comparison and no more. Rows and the rest may be broken, at a penalty.
type Annealing struct {
	*additive.Assignment
	penalties  *additive.Penalties
	neighbours [][]additive.Entry // by variable: the others in its pairs, and the costs of those
	// fields has, by variable, what its second option costs more than its first.
	fields      []int
	constrained []bool
	// critical is about the temperature at which the variables begin to freeze: the typical size of a random field.
	critical float64

	round          tactic.Round
	sweeps, length int
	next           int // the variable at which the sweep goes on
	temperature    float64
}

const (
	// The temperature falls evenly between these shares of the critical one.
	hot, cold   = 0.9, 0.08
	firstLength = 32 // sweeps; each round has twice as many as the last
)

// Applies reports whether a form has what [Annealing] needs.
func Applies(form *additive.Form) bool { return len(form.Pairs) > 0 && form.Binary() }

// New needs a search state whose plan keeps nothing true.
func New(state *tactic.SearchState, form *additive.Form) *Annealing {
	n := len(form.Vars)
	a := &Annealing{
		Assignment: additive.NewAssignment(state, form, form.Rules), length: firstLength,
		neighbours: make([][]additive.Entry, n), fields: make([]int, n), constrained: make([]bool, n),
	}
	degrees, cells := make([]int, n), make([]additive.Entry, 2*len(form.Pairs))
	for _, p := range form.Pairs {
		degrees[p.X]++
		degrees[p.Y]++
	}
	for x, degree := range degrees {
		a.neighbours[x], cells = cells[:0:degree], cells[degree:]
		a.constrained[x] = a.InRest[x] || len(form.Columns[2*x])+len(form.Columns[2*x+1]) > 0
	}
	squares := 0.0
	for _, p := range form.Pairs {
		a.neighbours[p.X] = append(a.neighbours[p.X], additive.Entry{At: p.Y, Coef: p.Cost})
		a.neighbours[p.Y] = append(a.neighbours[p.Y], additive.Entry{At: p.X, Coef: p.Cost})
		coupling := float64(p.Cost) / 4 // as between spins of ±1
		squares += float64(2 * coupling * coupling)
	}
	a.critical = math.Sqrt(squares / float64(n))
	a.penalties = additive.NewPenalties(a.Assignment, max(a.critical, 1))
	return a
}

// Begin implements [tactic.Tactic]. In a binary form the options of the variable at x are 2x and 2x+1.
func (a *Annealing) Begin() {
	a.Adopt()
	for x := range a.fields {
		a.fields[x] = a.Form.Cost[2*x+1] - a.Form.Cost[2*x]
	}
	for _, p := range a.Form.Pairs {
		x, y := int(a.Chosen[p.X]&1), int(a.Chosen[p.Y]&1)
		a.fields[p.X] += y * p.Cost
		a.fields[p.Y] += x * p.Cost
		a.Cost += x * y * p.Cost
	}
	a.round, a.sweeps, a.next = a.NewRound(a.length, true), 0, len(a.fields)
}

// Step implements [tactic.Tactic].
func (a *Annealing) Step() {
	const (
		longestStep = 1 << 12
		// A linear congruential generator of Knuth's, which is several times quicker than the model's.
		multiplier, increment = 6364136223846793005, 1442695040888963407
	)
	if a.next == len(a.fields) {
		a.nextSweep()
	}
	random, end := a.Rand.Uint64(), min(a.next+longestStep, len(a.fields))
	a.Work += (end - a.next) / 8
	fields, chosen, temperature := a.fields, a.Chosen, a.temperature
	for x := a.next; x < end; x++ {
		random = random*multiplier + increment
		sign := 1 - 2*int(chosen[x]&1)
		delta, allowed := sign*fields[x], float64(temperature*tactic.Exponential(random))
		if !a.constrained[x] {
			if float64(delta) <= allowed {
				chosen[x] ^= 1
				a.Cost += delta
				a.tellNeighbours(x, sign)
			}
			continue
		}
		option := chosen[x] ^ 1
		if float64(delta)+a.penalties.Delta(option) > allowed {
			continue
		}
		a.Cost += delta - (a.Form.Cost[option] - a.Form.Cost[chosen[x]]) // Take adds the options' own costs
		a.Take(option)
		a.tellNeighbours(x, sign)
		if a.Improves() {
			end = x + 1
		}
	}
	a.next = end
	a.HandIn()
}

func (a *Annealing) tellNeighbours(x, sign int) {
	fields := a.fields
	for _, e := range a.neighbours[x] {
		fields[e.At] += sign * e.Coef
	}
	a.Work += 1 + len(a.neighbours[x])/16
}

func (a *Annealing) nextSweep() {
	const (
		adaptation    = 1.05 // of the penalties at each sweep
		longestLength = 1 << 30
	)
	progress := a.round.Progress(a.sweeps)
	if progress >= 1 {
		a.length = min(2*a.length, longestLength)
		a.round, a.sweeps, progress = a.NewRound(a.length, true), 0, 0
	}
	a.sweeps++
	a.next, a.temperature = 0, a.critical*(hot+float64((cold-hot)*progress))
	a.penalties.Adapt(adaptation)
}
