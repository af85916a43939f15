package onlists

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Tactic is the route search on one partition. Its model stays at the best routes that it has found.
type Tactic struct {
	*tactic.SearchState
	reading *Reading
	state   *engine.State
	lists   *sequence.Hub
	judge   *judge // nil if the problem says all
	search  *routing.Search
	values  []int
	steps   int
}

// New returns the tactic for a clone of the model that was read.
func New(s *tactic.SearchState, r *Reading) *Tactic {
	t := &Tactic{SearchState: s, reading: r, state: s.Inspector.State()}
	var err error
	t.lists, err = r.partition.Bind(t.state)
	s.Model.Fail(err)
	var rest routing.Judge
	if len(r.hard)+len(r.soft) > 0 {
		t.judge, err = newJudge(r, t.state, s.Rand)
		s.Model.Fail(err)
	}
	if t.judge != nil {
		rest = t.judge
	}
	t.search = routing.NewSearch(&r.Problem, t, rest, s, s.Rand.Uint64())
	return t
}

// Begin implements [tactic.Tactic]. It keeps the items that a warm start has placed.
func (t *Tactic) Begin() {
	var routes [][]int32
	if p := t.reading.partition; t.Warm != nil {
		for _, sites := range t.lists.Lists {
			routes = append(routes, slices.DeleteFunc(slices.Clone(sites), func(site int32) bool {
				_, known := t.Warm.Value(p.Owner(site))
				return !known
			}))
		}
	}
	t.copyOthers()
	t.search.Begin(routes)
}

// Step implements [tactic.Tactic].
func (t *Tactic) Step() {
	const patience = 1 << 12 // steps before it takes up what another tactic has made of the other variables
	t.steps++
	if t.judge != nil && t.judge.Varies() && t.steps%patience == 0 && t.Outdone() {
		t.search.Recall()
	}
	t.search.Step()
	t.Work, t.search.Work = t.Work+t.search.Work, 0
	if t.judge != nil {
		t.Model.Fail(t.judge.own.Err())
	}
}

// Best implements [routing.Store].
func (t *Tactic) Best() [][]int32 {
	if t.Outdone() {
		t.Recall()
	}
	t.copyOthers()
	return t.lists.Lists
}

// copyOthers gives the judge the model's values of all variables but the lists'.
func (t *Tactic) copyOthers() {
	if t.judge == nil {
		return
	}
	var ids []int32
	var values []int
	for id, v := range t.state.Values() {
		if b := t.reading.partition.Block; (id < b.First || id >= b.First+b.Len) && v != t.judge.own.Value(int32(id)) {
			ids, values = append(ids, int32(id)), append(values, v)
		}
	}
	t.judge.own.Commit(ids, values)
}

// Keep implements [routing.Store].
func (t *Tactic) Keep(changed []int32, route func(vehicle int32) []int32) {
	write(t.lists, changed, route)
	if j := t.judge; j != nil && j.Varies() {
		t.values = t.values[:0]
		for _, id := range j.others {
			t.values = append(t.values, j.own.Value(id))
		}
		t.state.Commit(j.others, t.values)
	}
}
