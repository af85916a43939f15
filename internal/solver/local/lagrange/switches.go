package lagrange

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// fixedCharge is what must be paid before any of some options can be chosen, as for a site that serves customers.
// No change of one variable saves it, so it is switched on and off as a whole.
type fixedCharge struct {
	// whenOn and whenOff are the options that each position offers. Where the model has a variable for the switch,
	// they include its options, and charge is 0.
	whenOn, whenOff []int32
	charge          int
	// limit is the row that bounds the switched options, or -1, and capacity is its bound while the switch is on.
	limit    int32
	capacity int
	key      uint64
}

// switches anneals the positions of the switches, and judges each setting by the bound of the relaxation.
// Most settings are refused after a step or two of the ascent, since the bound only rises.
type switches struct {
	*relaxation
	rng        *rand.Rand
	all        []fixedCharge
	unswitched []int32
	demand     int     // the capacity that the variables need at the least
	unit       float64 // the mean cost of a switch

	on        []bool
	value     float64
	key       uint64
	visits    map[uint64]int // how many rounds each setting has had
	saved     []float64
	flipped   []int
	tries     int
	length    int
	evaluated bool
}

const (
	// switchHeat is the first temperature of a round, and revisitCost what each earlier round of a setting adds to it,
	// as shares of the mean cost of a switch.
	switchHeat, revisitCost = 0.04, 0.01
	hastySteps              = 30
	mostVisitsKept          = 1 << 14
)

func (s *switches) begin() {
	const triesEach, mostTriesEach = 4, 40 // for each switch: what a round adds, and the most that it has
	s.tries, s.length = 0, min(s.length+triesEach*len(s.all), mostTriesEach*len(s.all))
	if s.evaluated {
		return
	}
	// Few switches make a short menu, and so the first ascents are quick.
	for _, k := range s.rng.Perm(len(s.all)) {
		s.flip(k)
		s.value = s.judge(math.Inf(1))
		if !math.IsInf(s.value, 1) || s.state.Halted() {
			break
		}
	}
	s.evaluated = true
}

// advance tries one other setting, and reports false once the round has settled on one.
func (s *switches) advance() bool {
	const refreshEvery = 32 // tries; a hasty bound is too low, and would otherwise keep better settings out
	if s.tries%refreshEvery == 0 || s.tries == s.length {
		s.value = s.judge(math.Inf(1))
	}
	if s.tries == s.length {
		if len(s.visits) >= mostVisitsKept {
			clear(s.visits)
		}
		s.visits[s.key]++
		return false
	}
	s.tries++
	temperature := switchHeat * s.unit * (1 - float64(s.tries)/float64(s.length))
	ceiling := s.value + float64(temperature*tactic.Exponential(s.rng.Uint64()))
	s.saved = append(s.saved[:0], s.prices...)
	s.propose()
	value := s.judge(ceiling)
	if value <= ceiling {
		s.value = value
		return true
	}
	for _, k := range s.flipped {
		s.flip(k)
	}
	copy(s.prices, s.saved)
	return true
}

// propose flips up to four switches, on and off in turn.
func (s *switches) propose() {
	counts := [...]int{1, 2, 2, 2, 2, 3, 3, 4}
	s.flipped = s.flipped[:0]
	position := s.rng.IntN(2) == 0
	for range counts[s.rng.IntN(len(counts))] {
		for range 4 * len(s.all) {
			if k := s.rng.IntN(len(s.all)); s.on[k] == position && !slices.Contains(s.flipped, k) {
				s.flipped = append(s.flipped, k)
				break
			}
		}
		position = !position
	}
	for _, k := range s.flipped {
		s.flip(k)
	}
}

// flip turns a switch over. A new capacity starts at the mean price of those in use.
func (s *switches) flip(k int) {
	total, count := 0.0, 0
	for other, on := range s.on {
		if row := s.all[other].limit; on && row >= 0 {
			total, count = total+s.prices[row], count+1
		}
	}
	s.on[k] = !s.on[k]
	s.key ^= s.all[k].key
	if row := s.all[k].limit; row >= 0 && s.on[k] {
		s.prices[row] = total / float64(max(count, 1))
	} else if row >= 0 {
		s.prices[row] = 0
	}
}

// offer makes the menu of the setting, and returns its charges and its capacity.
func (s *switches) offer() (charges, capacity int) {
	s.menu = append(s.menu[:0], s.unswitched)
	for k, on := range s.on {
		if c := &s.all[k]; on {
			s.menu, charges, capacity = append(s.menu, c.whenOn), charges+c.charge, capacity+c.capacity
		} else {
			s.menu = append(s.menu, c.whenOff)
		}
	}
	s.state.Work += len(s.all)
	return charges, capacity
}

// judge returns the value of the setting, or any value above the ceiling if it is that bad.
func (s *switches) judge(ceiling float64) float64 {
	const firstGain, overshoot = 0.05, 1.3 // of the unit; of the distance to the ceiling
	charges, capacity := s.offer()
	if capacity < s.demand {
		return math.Inf(1)
	}
	extra := float64(charges) + float64(revisitCost*s.unit*float64(s.visits[s.key]))
	s.relaxation.begin()
	s.gain = firstGain * s.unit
	if room := ceiling - extra - s.bound; room > 0 && !math.IsInf(room, 1) {
		s.gain = min(max(s.gain, overshoot*room), s.unit)
	}
	for steps, moved := 0, true; steps < hastySteps && moved && s.bound+extra <= ceiling; steps++ {
		moved = s.step(hasty)
	}
	return s.bound + extra
}

// hopeless reports whether the bound of the setting shows that it cannot beat the best solution.
func (s *switches) hopeless(a *additive.Assignment) bool {
	charges, _ := s.offer()
	return !a.HasRest() && s.bound+float64(charges) >= float64(a.BestLoss())
}
