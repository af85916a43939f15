package routing

import "slices"

// penalties has the price of a unit of each kind of fault. A price rises while the routes mostly have that fault, and
// falls while they do not, so that the search keeps near the edge of what is feasible (as in Vidal et al. 2012).
type penalties struct {
	price, least []float64
	faulty       []int // steps since the last change of prices
	steps        int
}

func newPenalties(kinds int, price float64) penalties {
	return penalties{price: slices.Repeat([]float64{price}, kinds), least: make([]float64, kinds), faulty: make([]int, kinds)}
}

func (p *penalties) of(faults []int) (cost float64) {
	for kind, amount := range faults {
		cost += float64(p.price[kind] * float64(amount))
	}
	return cost
}

// strictPrice is a price that no saving makes up for.
func (s *Search) strictPrice() float64 { return 1000 * s.dearest }

// penalty returns what one route pays for its faults.
func (s *Search) penalty(k int32) (cost float64) {
	r, v := &s.routes[k], &s.Vehicles[k]
	for l, capacity := range v.Capacity {
		cost += float64(s.penalties.price[l] * float64(max(0, r.loads[l]-capacity)))
	}
	cost += float64(s.penalties.price[s.rangeKind()] * float64(max(0, r.length-v.Range)))
	return cost + float64(s.latePrice(v)*float64(r.late))
}

// priceFaults sets the first prices, at which a fault of a usual size costs a few legs.
func (s *Search) priceFaults() {
	const first, lowest = 10, 0.01
	scale := s.measureScale()
	usual := slices.Repeat([]float64{1}, len(s.faults))
	for l, load := range s.Loads {
		total := 0.0
		for _, site := range s.Sites {
			total += float64(max(load.Change[site], -load.Change[site]))
		}
		usual[l] = max(1, total/float64(max(1, len(s.Sites))))
	}
	drive, travel, legs := 0.0, 0.0, 1.0
	for k := range s.routes {
		r := &s.routes[k]
		travel, legs = travel+float64(r.length), legs+float64(r.size())
		for i := 0; s.Vehicles[k].Times != nil && i < r.size(); i++ {
			drive += float64(r.times[i].drive)
		}
	}
	usual[s.lateKind()], usual[s.rangeKind()] = max(1, drive/legs), max(1, travel/legs)
	for kind := range usual {
		s.penalties.price[kind], s.penalties.least[kind] = first*scale/usual[kind], lowest*scale/usual[kind]
	}
	s.adaptPenalties()
}

func (s *Search) beStrict() {
	for kind := range s.penalties.price {
		s.penalties.price[kind] = s.strictPrice()
	}
}

func (s *Search) adaptPenalties() {
	const (
		period       = 100 // steps
		mostlyFaulty = 0.1
		rise, fall   = 1.2, 0.9
	)
	p := &s.penalties
	// With several goals a fault would buy a whole unit of the first, and no price is right for both that and the rest.
	if s.Ranked || s.schedule.strict && s.leastBad == 0 {
		s.beStrict()
		return
	}
	for kind, amount := range s.faults {
		p.faulty[kind] += min(amount, 1)
	}
	p.steps++
	if p.steps < period {
		return
	}
	for kind, faulty := range p.faulty {
		if faulty > mostlyFaulty*period {
			p.price[kind] = min(p.price[kind]*rise, s.strictPrice())
		} else {
			p.price[kind] = max(p.price[kind]*fall, p.least[kind])
		}
	}
	clear(p.faulty)
	p.steps = 0
}
