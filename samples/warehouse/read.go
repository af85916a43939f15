package warehouse

import (
	"slices"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const (
	mostSites, mostCustomers = 100_000, 1_000_000
	mostDecimals             = 6
)

// instance counts its costs in units of 10^-decimals.
type instance struct {
	fixed    []int
	serve    [][]int // by customer and site
	decimals int
}

// read takes the OR-Library format, and drops capacities and demands.
func read(s *textfile.Scanner) (p instance) {
	sites, customers := s.Int("the number of sites", 1, mostSites), s.Int("the number of customers", 1, mostCustomers)
	if !s.Holds(customers, sites+1, "customers") {
		return p
	}
	p = instance{make([]int, sites), sample.Table(customers, sites), mostDecimals}
	for i := range p.fixed {
		if !s.Accept("capacity") {
			s.Float("a site's capacity")
		}
		p.fixed[i] = s.Decimal("a site's fixed cost", p.decimals)
	}
	for c := 0; c < customers && s.Err() == nil; c++ {
		s.Float("a customer's demand")
		for i := range sites {
			p.serve[c][i] = s.Decimal("the cost of serving a customer", p.decimals)
		}
	}
	_ = s.End()
	p.dropIdleDecimals()
	return p
}

func (p *instance) dropIdleDecimals() {
	rows := append([][]int{p.fixed}, p.serve...)
	needsLast := func(row []int) bool { return slices.ContainsFunc(row, func(c int) bool { return c%10 != 0 }) }
	for ; p.decimals > 0 && !slices.ContainsFunc(rows, needsLast); p.decimals-- {
		for _, row := range rows {
			for i := range row {
				row[i] /= 10
			}
		}
	}
}

// generate places 12 sites and then 40 customers, and then prices the sites.
func generate() instance {
	dice := sample.Dice(2)
	sites := dice.Points(12)
	p := instance{serve: sample.Distances(dice.Points(40), sites)}
	for range sites {
		p.fixed = append(p.fixed, dice.Roll(50, 150))
	}
	return p
}
