// Package routing searches for routes: by ruin and recreate with strings under annealing (SISR, Christiaens and Vanden
// Berghe 2020), with 2-opt and 2-opt* among near neighbours, penalties that adapt, and a phase that removes routes.
//
// It knows nothing of models. A [Problem] has the rules that it evaluates itself, a [Judge] scores whatever else the
// model says, and a [Store] reads and writes the model's routes.
package routing

import (
	"slices"

	"github.com/lslua/lslua/internal/engine/sequence"
)

const (
	// None stands for no vehicle, no partner and no depot.
	None = sequence.Nowhere
	// Unlimited is the capacity of a vehicle that has no limit on a load.
	Unlimited = 1 << 60
)

// Problem is what the search knows of a model. It never changes once it is prepared.
type Problem struct {
	// Sites has the items that the search may move, and Items their rules, by site.
	Sites    []int32
	Items    []Item
	Vehicles []Vehicle
	Loads    []Load
	// Geometry says which items are near each other. It may be nil.
	Geometry *sequence.Metric
	// Guided says that travel costs nothing, and has a tiny rate only to break ties.
	Guided bool
	// Ranked says that there are several goals, and TopWeight is the cost of one unit of the first.
	Ranked    bool
	TopWeight float64

	near    [][]int32
	classes [][]int32 // of vehicles that the rules do not tell apart
	orders  []order
	paired  bool
	timed   bool
	// rising says that no insertion lowers the cost, so that a recreation that is too dear can stop early.
	rising  bool
	dearest float64 // about the greatest cost of one decision
	fewest  int     // a lower bound on the routes
}

// Item has the rules of one item.
type Item struct {
	// Partner is the delivery of a pickup, the pickup of a delivery, or None.
	Partner  int32
	Delivery bool
	// Owner is the only vehicle that may take it, or None.
	Owner int32
	// Absence is the cost of leaving it out, if it is Optional.
	Optional bool
	Absence  float64
}

// Load is an amount that vehicles have a capacity for: for its sum, or if it is Running for its peak.
type Load struct {
	Change  []int // by site
	Running bool
}

// Vehicle has the rules and costs of one route. An empty route costs nothing.
type Vehicle struct {
	sequence.Shift
	Travel *sequence.Metric
	// Rate is the cost of a unit of travel, Fixed that of using the vehicle, and LateRate that of a unit of lateness.
	Rate, Fixed, LateRate float64
	Capacity              []int // by load
	// Range is the most that it may travel, or Unlimited.
	Range int
	// Times is nil if there are no windows. Only its Travel and Visits count. Punctual forbids lateness.
	Times    *sequence.Timetable
	Punctual bool
	Charges  []Charge
	Banned   []bool // by site, or nil
	// Served is the start of the route, which stays.
	Served []int32
}

// Charge is a cost for each item on a route.
type Charge struct {
	Weights *sequence.Weights
	Rate    float64
}

func (v *Vehicle) charge(site int32) (cost float64) {
	for _, c := range v.Charges {
		cost += float64(c.Rate * float64(c.Weights.Of[site]))
	}
	return cost
}

func (v *Vehicle) like(w *Vehicle) bool {
	return v.Shift == w.Shift && v.Travel == w.Travel && v.Rate == w.Rate && v.Fixed == w.Fixed && v.LateRate == w.LateRate &&
		v.Range == w.Range && v.Times == w.Times && v.Punctual == w.Punctual &&
		slices.Equal(v.Capacity, w.Capacity) && slices.Equal(v.Charges, w.Charges) && slices.Equal(v.Banned, w.Banned)
}

// admits reports whether a vehicle may take an item.
func (p *Problem) admits(vehicle, site int32) bool {
	owner, banned := p.Items[site].Owner, p.Vehicles[vehicle].Banned
	return (owner == None || owner == vehicle) && (banned == nil || !banned[site])
}

// Prepare works out what all searches of the problem share. Call it once, when the rules are complete.
func (p *Problem) Prepare() {
	const neighbours = 64 // enough for a ruin to meet several routes
	if p.Geometry != nil {
		p.near = p.Geometry.Nearest(p.Sites, neighbours)
	}
	p.rising, p.dearest = true, max(1, p.TopWeight)
	for k := range p.Vehicles {
		v := &p.Vehicles[k]
		at := slices.IndexFunc(p.classes, func(class []int32) bool { return v.like(&p.Vehicles[class[0]]) })
		if at < 0 {
			at, p.classes = len(p.classes), append(p.classes, nil)
		}
		p.classes[at] = append(p.classes[at], int32(k))
		p.timed = p.timed || v.Times != nil
		p.rising = p.rising && len(v.Charges) == 0
		p.dearest = max(p.dearest, v.Fixed, v.Rate*float64(v.Travel.Longest))
	}
	for _, site := range p.Sites {
		item := &p.Items[site]
		p.paired = p.paired || item.Partner != None
		p.rising = p.rising && item.Absence >= 0
		p.dearest = max(p.dearest, item.Absence)
	}
	p.findOrders()
	p.findFewest()
}

func (p *Problem) findFewest() {
	p.fewest = 1
	for l, load := range p.Loads {
		total, largest := 0, 1
		for _, site := range p.Sites {
			if !p.Items[site].Optional {
				total += load.Change[site]
			}
		}
		for k := range p.Vehicles {
			largest = max(largest, p.Vehicles[k].Capacity[l])
		}
		p.fewest = max(p.fewest, (total+largest-1)/largest)
	}
}

// Store holds the best routes in the model.
type Store interface {
	// Best returns the best routes known, by vehicle.
	Best() [][]int32
	// Keep takes better routes. Only the changed ones differ from those that it last gave or took.
	Keep(changed []int32, route func(vehicle int32) []int32)
}

// Score is what the rest of a model makes of some routes.
type Score struct {
	Violations int
	Cost       float64
}

// Insertion puts an item into a route after the first Place items. Unless Partner is None, it puts that after the
// first PartnerPlace of the items that were there, and after the item.
type Insertion struct {
	Vehicle, Site, Place, Partner, PartnerPlace int32
}

// Judge scores the rest of a model.
type Judge interface {
	// Write takes the routes that have changed.
	Write(changed []int32, route func(vehicle int32) []int32)
	Score() Score
	// Costs reports whether a score can have a cost.
	Costs() bool
}

// Prober is a judge that can score routes that lack items. Any other sees only the end of each change.
type Prober interface {
	Judge
	// After returns the score that an insertion would give.
	After(in Insertion) Score
}

// Varier is a judge whose model may have variables beside the routes.
type Varier interface {
	Judge
	Varies() bool
	// Vary changes some of them at random, and Mend to lower the violations and then the cost.
	Vary()
	Mend()
	// Settle keeps or takes back what Vary and Mend have done.
	Settle(keep bool)
}
