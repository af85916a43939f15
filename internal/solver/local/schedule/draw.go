package schedule

import (
	"math"
	"math/rand/v2"
)

// wideSpread makes the first members of a population differ, and still keeps long chains early.
const wideSpread = 0.7

// draw makes a fresh order and modes. Tasks go roughly by their latest starts, and spread says how roughly,
// as a part of the longest chain of arcs.
func (g *generator) draw(s *schedule, rng *rand.Rand, spread float64) {
	g.drawModes(s, rng)
	for i := range s.holds {
		s.holds[i] = absent
	}
	copy(s.order, g.net.Order)
	if g.cyclic && spread == 0 {
		return // depth first, which keeps tasks together that must not be far apart
	}
	horizon := absent
	for i := range g.tasks {
		horizon = max(horizon, g.tasks[i].latest)
	}
	chain, longest := g.floor, 1
	for k := len(s.order) - 1; k >= 0; k-- {
		i := s.order[k]
		t := &g.tasks[i]
		chain[i] = max(0, t.tail)
		g.keys[i] = min(t.latest, horizon-chain[i])
		for _, l := range t.links[backwards] {
			chain[i], g.keys[i] = max(chain[i], chain[l.task]+l.lag), min(g.keys[i], g.keys[l.task]-l.lag)
		}
		longest = max(longest, chain[i])
	}
	for i := range g.keys {
		g.keys[i] += rng.IntN(1 + int(spread*float64(longest)))
	}
	g.sortBy(s.order, g.keys, forwards)
}

// drawModes takes the choices in random order, and gives each the mode that adds least to the squares of the
// resources' loads, with some noise.
func (g *generator) drawModes(s *schedule, rng *rand.Rand) {
	const noise, headStart = 0.3, 4 // a load starts at that many times what a task adds, which favours short modes
	loads := make([]float64, len(g.net.Resources))
	visit := func(choice int, add func(resource int, load float64)) {
		for _, t := range g.dependants[choice] {
			for _, u := range g.tasks[t].uses {
				if u.active() && len(u.Duration.Choices())+len(u.Demand.Choices()) > 0 {
					capacity := max(1, g.net.Resources[u.resource].Capacity.Most)
					add(u.resource, float64(u.duration)*float64(u.demand)/float64(capacity))
				}
			}
		}
	}
	for _, choice := range rng.Perm(len(s.modes)) {
		least := math.Inf(1)
		for _, mode := range rng.Perm(len(g.net.Choices[choice].Modes)) {
			g.setMode(choice, int32(mode))
			added := 0.0
			visit(choice, func(r int, load float64) { added += float64(load * (loads[r] + float64(headStart*load))) })
			added *= 1 + float64(noise*rng.Float64())
			for _, t := range g.dependants[choice] {
				added += float64(float64(g.unmet[t]) * -absent)
			}
			if added < least {
				least, s.modes[choice] = added, int32(mode)
			}
		}
		g.setMode(choice, s.modes[choice])
		visit(choice, func(r int, load float64) { loads[r] += load })
	}
}
