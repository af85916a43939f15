package portfolio

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/insertion"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/schedule"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/temporal"
	"github.com/lslua/lslua/ls"
)

// ordering has the tactics for a model that is about the order of tasks.
type ordering struct {
	entries []Entry
	// others is what the general tactics get together, where the entries' shares add up to about 1.
	others float64
}

// findOrdering looks for start times, and else for a sequence of jobs.
func (s *Survey) findOrdering(m *ls.Model) {
	if len(s.routes) > 0 || s.tours != nil {
		return
	}
	if net := temporal.Find(m, s.Loose.Constraints); net != nil {
		s.ordering = scheduling(net, planAround(m, s.Loose, net))
	} else if insertion.Applies(m, s.Kept) {
		s.ordering = sequencing(m, s.Kept)
	}
}

// planAround returns the plan for what a network leaves open: its unknown constraints, and the variables that
// it does not set.
func planAround(m *ls.Model, loose *structure.Plan, net *temporal.Network) *structure.Plan {
	rest := *loose
	rest.Constraints = net.Unknown
	owned := net.Owned()
	for _, index := range owned {
		x := structure.Inspect(m).Var(index)
		m.Fail(x.Pin(x.Value())) // so that no structure claims it
	}
	plan := structure.Analyse(m, &rest)
	for _, index := range owned {
		structure.Inspect(m).Var(index).Unpin()
	}
	return plan
}

func scheduling(net *temporal.Network, plan *structure.Plan) ordering {
	entry := func(share float64, build func(*tactic.SearchState) tactic.Tactic) Entry {
		return Entry{Plan: plan, Origin: moves.Low, Share: share, New: build}
	}
	o := ordering{entries: []Entry{entry(1, func(g *tactic.SearchState) tactic.Tactic { return schedule.NewReinsertion(g, net) })}}
	switch {
	case len(plan.Constraints) > len(net.Tasks):
		o.others = 1 // the tasks are a small part of the model
	case len(plan.Constraints) > 0 || !net.Regular:
		o.others = 0.2
	}
	if !net.Makespan {
		return o
	}
	best := entry(1, func(g *tactic.SearchState) tactic.Tactic { return schedule.NewEvolution(g, net) })
	if schedule.IsShop(net) {
		best.New = func(g *tactic.SearchState) tactic.Tactic { return schedule.NewShop(g, net) }
	}
	if len(plan.Constraints) == 0 {
		o.entries[0].Share = 0.03
	}
	o.entries = slices.Insert(o.entries, 0, best)
	return o
}

func sequencing(m *ls.Model, plan *structure.Plan) ordering {
	if shop := insertion.FindFlowShop(m, plan); shop != nil {
		greedy := func(g *tactic.SearchState) tactic.Tactic { return insertion.NewGreedy(g, shop) }
		return ordering{[]Entry{{Plan: plan, Share: 1, New: greedy}}, 0}
	}
	annealing := func(g *tactic.SearchState) tactic.Tactic { return insertion.NewAnnealing(g) }
	o := ordering{[]Entry{{Plan: plan, Share: 1, New: annealing}}, 0.05}
	if len(plan.Constraints) > 0 || len(m.Goals()) > 1 {
		o.others = 0.5
	}
	return o
}

// before puts the entries ahead of the general ones, whose shares it scales. An entry with a small share waits for
// its first turn as long as it would for any other, since one step on a large model can take many turns.
func (o ordering) before(general []Entry) []Entry {
	if o.entries == nil {
		return general
	}
	total := 0.0
	for _, e := range general {
		total += e.Share
	}
	entries := slices.Clone(o.entries)
	for _, e := range general {
		e.Share *= o.others / total
		if e.Share > 0 {
			entries = append(entries, e)
		}
	}
	for i := range entries {
		entries[i].delay = 1/entries[i].Share - 1
	}
	return entries
}

// repairDelay lets the entries find their first solutions before repair is built, which takes long on a large model.
func (o ordering) repairDelay(size int) float64 {
	const sizePerTurn = 1000
	if o.entries == nil {
		return 0
	}
	return float64(size) / sizePerTurn
}
