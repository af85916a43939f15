package lagrange

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Annealing is simulated annealing on a core, in rounds that each choose another. A move changes one variable,
// and most often a second that makes up for it in a row (an ejection). Rows may be broken, at penalties that start
// from their prices. Where the form has switches, each round first chooses which of them are on.
type Annealing struct {
	*additive.Assignment
	pricing   pricing
	switches  *switches // nil if there are none
	core      core
	penalties *additive.Penalties

	phase      phase
	rounds     int
	length     float64 // of a round, in moves for each option of the core
	round      tactic.Round
	thermostat tactic.Thermostat
	moves      int
}

type phase uint8

const (
	switching phase = iota
	pricingRows
	annealing
)

const (
	// The shares of uphill moves that are accepted at the start and at the end of a round.
	hotShare, coldShare = 0.08, 0.002
	// Early rounds are short, for a quick answer; later ones grow up to a length beyond which a new core gains more.
	firstLength, lengthGrowth, greatestLength = 50, 1.25, 20000
	movesInStep                               = 256
)

// CanAnneal reports whether a form has what [Annealing] needs.
func CanAnneal(form *additive.Form) bool { return len(form.Pairs) == 0 && len(form.Rows) > 0 }

// NewAnnealing needs a search state whose plan keeps nothing true.
func NewAnnealing(state *tactic.SearchState, form *additive.Form) *Annealing {
	a := &Annealing{Assignment: additive.NewAssignment(state, form, form.Rules), length: firstLength}
	a.pricing = pricing{relaxation: newRelaxation(form, state), unit: form.CostUnit()}
	a.penalties = additive.NewPenalties(a.Assignment, a.pricing.unit)
	a.switches = findSwitches(a.pricing.relaxation, state.Rand)
	return a
}

// Begin implements [tactic.Tactic].
func (a *Annealing) Begin() {
	a.Adopt()
	a.nextRound()
}

func (a *Annealing) nextRound() {
	a.phase = pricingRows
	if a.switches != nil {
		a.phase = switching
		a.switches.begin()
	} else if a.rounds == 0 {
		a.pricing.start()
	} else {
		a.pricing.resume()
	}
}

// Step implements [tactic.Tactic].
func (a *Annealing) Step() {
	switch a.phase {
	case switching:
		searching := a.switches.advance()
		if !searching {
			a.phase = pricingRows
			a.pricing.start()
		}
	case pricingRows:
		ascending := a.pricing.advance()
		if !ascending {
			a.heat()
		}
	case annealing:
		a.anneal()
	}
}

// heat chooses a core, and starts to anneal it.
func (a *Annealing) heat() {
	const (
		leastCore = 20
		perRow    = 2
		noise     = 0.02 // of the mean price
		markup    = 2    // a penalty at a row's price alone would leave the search indifferent to breaking it
	)
	a.rounds++
	if math.IsInf(a.pricing.bound, 1) || a.switches != nil && a.switches.hopeless(a.Assignment) {
		a.nextRound()
		return
	}
	size := leastCore + len(a.Form.Rows)
	if !a.Form.Binary() {
		size += len(a.Form.Vars)
	}
	size = size * (2 + a.Rand.IntN(4)) / 2
	var kept []int32
	if a.HasRest() && a.rounds%2 == 0 {
		// The prices know nothing of the rest, which may need options that they would rule out.
		size <<= a.Rand.IntN(5)
		a.Recall()
		a.Adopt()
		kept = a.Chosen
	}
	mean := a.pricing.meanPrice()
	a.core.choose(a.pricing.relaxation, size, perRow, kept, noise*mean, a.Rand)
	a.core.enter(a.Assignment)
	for i, price := range a.pricing.prices {
		a.penalties.Rows[i] = markup * max(math.Abs(price), mean/a.Form.Rows[i].Grain)
	}
	a.phase, a.moves = annealing, 0
	a.round = a.NewRound(int(a.length)*size, false)
	a.length = min(a.length*lengthGrowth, greatestLength)
}

func (a *Annealing) anneal() {
	const adaptation = 1.02 // of the penalties at each step
	progress := a.round.Progress(a.moves)
	if a.Improves() {
		a.Publish()
		return
	}
	if progress >= 1 || len(a.core.movable) == 0 {
		a.nextRound()
		return
	}
	a.thermostat.Aim(tactic.Between(hotShare, coldShare, progress))
	a.penalties.Adapt(adaptation)
	temperature, best := a.thermostat.Temperature(), a.BestLoss()
	for range movesInStep {
		a.moves++
		a.Work += 3
		var room [3]int32
		options := a.propose(room[:0])
		delta := a.penalties.Delta(options...)
		for _, option := range options {
			delta += float64(a.Form.Cost[option] - a.Form.Cost[a.Chosen[a.Form.Owner[option]]])
		}
		if delta > 0 {
			a.thermostat.Note(delta)
			if delta >= temperature*tactic.Exponential(a.Rand.Uint64()) {
				continue
			}
		}
		a.Take(options...)
		if a.Loss() < best && a.Holds() {
			a.Publish()
			return
		}
	}
}

// propose appends a random change, and often one or two that each make up for the one before.
func (a *Annealing) propose(options []int32) []int32 {
	lengths := [...]int{1, 1, 2, 2, 2, 2, 2, 3}
	options = append(options, a.otherOption(a.core.movable[a.Rand.IntN(len(a.core.movable))]))
	for length := lengths[a.Rand.IntN(len(lengths))]; len(options) < length; {
		next := a.ejection(options)
		if next < 0 {
			break
		}
		options = append(options, next)
	}
	return options
}

// otherOption returns an option in the core that the variable does not have now.
func (a *Annealing) otherOption(x int32) int32 {
	options := a.core.options[x]
	if option := options[a.Rand.IntN(len(options)-1)]; option != a.Chosen[x] {
		return option
	}
	return options[len(options)-1]
}

// ejection returns an option of a further variable that pushes some row the other way than the last one does, or -1.
func (a *Annealing) ejection(options []int32) int32 {
	const tries = 8
	f, last := a.Form, options[len(options)-1]
	column, sign := f.Columns[last], 1
	if len(column) == 0 {
		column, sign = f.Columns[a.Chosen[f.Owner[last]]], -1
	}
	if len(column) == 0 {
		return -1
	}
	pushed := column[a.Rand.IntN(len(column))]
	row := a.core.rows[pushed.At]
	for range tries {
		e := row[a.Rand.IntN(len(row))]
		y, sameWay := f.Owner[e.At], (e.Coef > 0) == (sign*pushed.Coef > 0)
		if y == f.Owner[last] || y == f.Owner[options[0]] || sameWay != (a.Chosen[y] == e.At) {
			continue
		}
		if !sameWay {
			return e.At
		}
		// Most often it takes the value that the first variable leaves, which closes the chain.
		vacated := f.Option(y, f.Value(a.Chosen[f.Owner[options[0]]]))
		if vacated >= 0 && vacated != e.At && a.core.has[vacated] && a.Rand.IntN(4) > 0 {
			return vacated
		}
		return a.otherOption(y)
	}
	return -1
}
