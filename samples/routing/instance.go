package routing

import (
	"math"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli/sample"
)

// instance has the depot as site 0.
type instance struct {
	vehicles, capacity int
	demand             []int
	hours              builder.Hours // without windows, its fields are nil
	pairs              []pair

	// Distances are in the table if there is one. Those between points, and times, count units of 10^-decimals.
	table    [][]int
	x, y     []float64
	decimals int
	rounding builder.Rounding
}

type pair struct{ pickup, delivery int }

// distances returns what the goal counts, and the travel times.
func (p instance) distances(m *builder.Model) (distance, travel builder.Distances) {
	if p.table != nil {
		distance = m.Distances(p.table)
		return distance, distance
	}
	scale := math.Pow10(p.decimals)
	distance = m.Euclidean(p.x, p.y, scale, p.rounding)
	if p.pairs != nil { // whose files mean exact distances, so no rounding may make a route look on time
		return distance, m.Euclidean(p.x, p.y, scale, builder.RoundUp)
	}
	return distance, distance
}

// enoughVehicles returns a fleet that a best plan is most unlikely to exceed: on average its routes would be half empty.
func (p instance) enoughVehicles() int {
	const spare = 2
	total := 0
	for _, demand := range p.demand[1:] {
		total += demand
	}
	return min(len(p.demand)-1, 2*total/p.capacity+spare)
}

// generate takes 30 customers, and vehicles that hold about six.
func generate() instance {
	dice := sample.Dice(7)
	p := instance{capacity: 30}
	for range 31 {
		p.x, p.y = append(p.x, float64(dice.Roll(0, 100))), append(p.y, float64(dice.Roll(0, 100)))
		p.demand = append(p.demand, dice.Roll(1, 9))
	}
	p.x[0], p.y[0], p.demand[0] = 50, 50, 0
	p.vehicles = p.enoughVehicles()
	return p
}
