// Package party plans the progressive party: in each period every guest crew visits a host boat with room for it,
// no crew visits a host twice, and no two crews meet twice.
package party

import (
	"fmt"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
)

// Sample is the model of the paper's Figure 4, with an adaptive tabu search.
var Sample = cli.Program{
	Name:    "party",
	Summary: "the progressive party: a timetable of crews visiting host boats",
	Params: []cli.Param{
		{Name: "hosts", Help: "the host boats, out of 42", Default: "1-12,16"},
		{Name: "periods", Help: "the number of periods", Default: "6"},
	},
	Build: build,
}

func build(in cli.Input) (*cli.Problem, error) {
	f, err := newFleet(in.Params["hosts"])
	if err != nil {
		return nil, err
	}
	periods, err := in.Int("periods", 1, len(boats))
	if err != nil {
		return nil, err
	}

	m := builder.New()
	hosts := builder.Values(f.hosts...)
	boat := m.Matrix("boat", len(f.guests), periods, hosts)
	for g, guest := range f.guests {
		m.Require(boat.Row(g).AllDifferent().Weight(2).Named(fmt.Sprintf("crew %d visits no host twice", guest)))
	}
	for p := range periods {
		m.Require(boat.Column(p).Knapsack(f.crew, hosts, f.spare).Weight(2).Named(fmt.Sprintf("room in period %d", p+1)))
	}
	for g, guest := range f.guests {
		for h := g + 1; h < len(f.guests); h++ {
			m.Require(boat.Row(g).Eq(boat.Row(h)).AtMost(1).Named(fmt.Sprintf("crews %d and %d meet at most once", guest, f.guests[h])))
		}
	}
	model, err := m.Close()
	return &cli.Problem{Model: model, Search: search, Print: f.printTimetable}, err
}
