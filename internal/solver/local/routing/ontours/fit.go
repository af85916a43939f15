package ontours

import (
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// A chain of expressions or a user's function tells nothing of what it means. But if its degree is the overload of
// the routes, then with all items on one route it falls by an item's amount when that item gets a route of its own.
// So n experiments give the amounts, and random tours show whether they explain the degree.

// fitLoads tries the constraints that were posted from one place together.
func (r *reader) fitLoads() {
	const mostTried = 4
	if len(r.rest) == 0 || len(r.Vehicles) < 2 {
		return
	}
	places := map[ls.Term]string{}
	for _, part := range engine.LeafParts(r.inspector.Strict(), problem.IsConjunction) {
		places[part.Term] = part.Label.Place
	}
	var known []string
	groups := map[string][]ls.Term{}
	for _, c := range r.rest {
		if groups[places[c]] == nil {
			known = append(known, places[c])
		}
		groups[places[c]] = append(groups[places[c]], c)
	}
	space := moves.NewSpace(r.model, r.plan)
	space.Start(moves.Low)
	w := newWriter(r.Reading, space)
	r.rest = nil
	for i, place := range known {
		if i >= mostTried || !r.fitLoad(w, r.model.Constraint(engine.Sum(engine.Constraint, groups[place], nil, nil))) {
			r.rest = append(r.rest, groups[place]...)
		}
	}
}

func (r *reader) fitLoad(w *writer, c ls.Constraint) bool {
	const trials = 24
	routes, random := make([][]int32, len(r.Vehicles)), rand.New(rand.NewPCG(1, 1))
	degree := func() int {
		if !w.write(routes) {
			return -1
		}
		return c.Violations()
	}
	shuffled := func() []int32 {
		sites := slices.Clone(r.Sites)
		random.Shuffle(len(sites), func(i, j int) { sites[i], sites[j] = sites[j], sites[i] })
		return sites
	}
	routes[0] = shuffled()
	all := degree()
	routes[0] = shuffled()
	if all <= 0 || degree() != all { // the order must not matter
		return false
	}
	// Each item in turn changes places with the one that is apart, which disturbs the model least.
	sites, change, capacity := routes[0], make([]int, r.nodes), -all
	last := len(sites) - 1
	routes[0], routes[1] = sites[:last], sites[last:]
	for i := last; i >= 0; i-- {
		sites[i], sites[last] = sites[last], sites[i]
		change[sites[last]] = all - degree()
		capacity += change[sites[last]]
	}
	if capacity < slices.Max(change) || slices.Min(change) < 0 {
		return false
	}
	for trial := range trials {
		clear(routes)
		loads, used := make([]int, len(routes)), len(routes)-trial%2*random.IntN(len(routes))
		for _, site := range shuffled() {
			k := random.IntN(used)
			if other := random.IntN(used); trial%4 == 0 && loads[other] < loads[k] { // so that many are near the limit
				k = other
			}
			routes[k], loads[k] = append(routes[k], site), loads[k]+change[site]
		}
		overload := 0
		for _, load := range loads {
			overload += max(0, load-capacity)
		}
		if degree() != overload {
			return false
		}
	}
	r.limit(change, slices.Repeat([]int{capacity}, len(routes)))
	return true
}
