// Package routing plans the routes of vehicles from one depot: with capacities, time windows, or pickups and deliveries.
package routing

import (
	"fmt"
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "routing",
	Summary: "the shortest routes for a fleet of vehicles",
	File:    "a CVRPLIB, Solomon or Li-Lim instance",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	route := m.Partition("route", p.vehicles, builder.Range(1, len(p.demand)-1)).From(0)
	distance, travel := p.distances(m)
	load := route.Sum(p.demand)
	if p.pairs != nil {
		load = route.Peak(p.demand)
		m.Minimize(route.Used().Sum())
	}
	m.Require(load.Le(p.capacity).Named("capacity"))
	if p.hours.Latest != nil {
		m.Require(route.Timetable(travel, p.hours).OnTime().Named("time windows"))
	}
	for _, pair := range p.pairs {
		m.Require(route.Before(pair.pickup, pair.delivery).Named("pickup before delivery"))
	}
	m.Minimize(route.Length(distance).Sum()).Decimals(p.decimals)
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: printRoutes}, err
}

func printRoutes(w io.Writer, solution *ls.Solution) {
	for vehicle, customers := range solution.Lists("route") {
		if len(customers) > 0 {
			sample.List(w, fmt.Sprintf("route %d", vehicle), customers)
		}
	}
}
