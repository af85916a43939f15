package byhand

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Party is a progressive party with at most 64 guests.
type Party struct {
	// Spare has the free places of each host, and Crew the size of each guest's crew.
	Spare, Crew []int
	Periods     int
}

// timetable keeps the guests aboard each boat, and those whom each guest has met too often, as sets of bits.
type timetable struct {
	Party
	host       []int    // by period, then guest
	aboard     []uint64 // by period, then host
	overload   []int    // likewise; negative while there is room
	calls      []int    // by guest, then host
	met        [][64]int
	tired      []uint64 // by guest
	violations int
}

func (p Party) newTimetable(hostOf func(visit int) int) *timetable {
	guests, hosts := len(p.Crew), len(p.Spare)
	t := &timetable{
		Party: p, host: make([]int, p.Periods*guests), aboard: make([]uint64, p.Periods*hosts),
		calls: make([]int, guests*hosts), met: make([][64]int, guests), tired: make([]uint64, guests),
	}
	for range p.Periods {
		for _, spare := range p.Spare {
			t.overload = append(t.overload, -spare)
		}
	}
	for visit := range t.host {
		t.join(visit/guests, visit%guests, hostOf(visit))
	}
	return t
}

// price returns the violations that a guest who is on no boat in the period would add by joining a host.
func (t *timetable) price(period, guest, host int) int {
	boat, crew := period*len(t.Spare)+host, t.Crew[guest]
	price := 2*min(t.calls[guest*len(t.Spare)+host], 1) + 2*min(max(t.overload[boat]+crew, 0), crew)
	for others := t.aboard[boat]; others != 0; others &= others - 1 {
		price += min(t.met[guest][bits.TrailingZeros64(others)&63], 1)
	}
	return price
}

func (t *timetable) count(period, guest, host, change int) {
	boat := period*len(t.Spare) + host
	t.calls[guest*len(t.Spare)+host] += change
	t.overload[boat] += change * t.Crew[guest]
	for others := t.aboard[boat] &^ (1 << guest); others != 0; others &= others - 1 {
		other := bits.TrailingZeros64(others) & 63
		times := t.met[guest][other] + change
		t.met[guest][other], t.met[other][guest] = times, times
		if times+max(-change, 0) == 2 {
			t.tired[guest] ^= 1 << other
			t.tired[other] ^= 1 << guest
		}
	}
	t.aboard[boat] ^= 1 << guest
}

func (t *timetable) join(period, guest, host int) {
	t.violations += t.price(period, guest, host)
	t.host[period*len(t.Crew)+guest] = host
	t.count(period, guest, host, 1)
}

func (t *timetable) leave(period, guest, host int) {
	t.count(period, guest, host, -1)
	t.violations -= t.price(period, guest, host)
}

func (t *timetable) mostBlamed(choice *lottery, rng *rand.Rand) int {
	choice.reset()
	guests, hosts := len(t.Crew), len(t.Spare)
	for period := range t.Periods {
		aboard, overload := t.aboard[period*hosts:], t.overload[period*hosts:]
		for guest, host := range t.host[period*guests:][:guests] {
			blame := 2*t.calls[guest*hosts+host] + 2*max(overload[host], 0) + bits.OnesCount64(aboard[host]&t.tired[guest])
			choice.enter(period*guests+guest, -blame)
		}
	}
	return choice.draw(rng)
}

// Solve runs the party sample's tabu search for at most so many steps.
// It returns the host of each guest, period by period, and the steps taken.
func (p Party) Solve(rng *rand.Rand, steps int) (hostOf []int, taken int) {
	const shortestTenure, longestTenure, returnAfter, restartEvery = 2, 10, 2000, 100_000
	guests, hosts := len(p.Crew), len(p.Spare)
	anyHost := func(int) int { return rng.IntN(hosts) }
	t := p.newTimetable(anyHost)
	tabuUntil, saved := make([]int, len(t.host)*hosts), slices.Clone(t.host)
	tenure, stale, best := shortestTenure, 0, math.MaxInt
	var choice lottery

	for ; t.violations > 0 && taken < steps; taken++ {
		visit, before := t.mostBlamed(&choice, rng), t.violations
		period, guest, from := visit/guests, visit%guests, t.host[visit]
		t.leave(period, guest, from)
		choice.reset()
		for host, until := range tabuUntil[visit*hosts:][:hosts] {
			if price := t.price(period, guest, host); until <= taken || t.violations+price < best {
				choice.enter(host, price)
			}
		}
		if len(choice.ties) == 0 {
			choice.enter(from, 0)
		}
		t.join(period, guest, choice.draw(rng))
		tabuUntil[visit*hosts+from] = taken + tenure

		if t.violations < before {
			tenure = max(tenure-1, shortestTenure)
		} else {
			tenure = min(tenure+1, longestTenure)
		}
		if stale++; t.violations < best {
			best, stale = t.violations, 0
			copy(saved, t.host)
		} else if stale == returnAfter {
			t, stale = p.newTimetable(func(visit int) int { return saved[visit] }), 0
		}
		if t.violations > 0 && (taken+1)%restartEvery == 0 {
			t, best = p.newTimetable(anyHost), math.MaxInt
		}
	}
	return t.host, taken
}
