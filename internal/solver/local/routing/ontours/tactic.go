package ontours

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// writer puts routes into a model.
type writer struct {
	*Reading
	space  *moves.Space
	order  []int32
	values []int // by variable
	move   moves.Move
}

func newWriter(r *Reading, space *moves.Space) *writer { return &writer{Reading: r, space: space} }

// write reports false, and changes nothing, if a domain rules out an arc.
func (w *writer) write(routes [][]int32) bool {
	now := w.space.Inspector.State().Values()
	w.order, w.values = w.appendNodes(w.order[:0], routes), append(w.values[:0], now...)
	allowed := true
	w.encode(w.order, func(x, v int) {
		if x >= 0 && v != now[x] {
			w.values[x], allowed = v, allowed && w.space.Var(x).Allows(v)
		}
	})
	if !allowed {
		return false
	}
	for _, d := range w.dimensions {
		d.follow(w.order, w.depot, func(x, v int) {
			if x >= 0 && v != w.values[x] && w.space.Var(x).Movable() {
				w.values[x] = w.space.Var(x).Domain().Nearest(v)
			}
		})
	}
	w.move.Clear()
	for x, v := range w.values {
		if v != now[x] {
			w.move.Add(w.space.Var(x), v)
		}
	}
	if len(w.move.Vars) > 0 {
		w.space.Complete(&w.move)
		w.space.Model.Assign(w.move.Vars, w.move.Values)
	}
	return true
}

// Tactic is the route search on a tour. Writing a tour costs far more than a step, so it keeps its best routes itself
// and writes them from time to time.
type Tactic struct {
	*tactic.SearchState
	writer    *writer
	search    *routing.Search
	best      [][]int32
	unwritten bool
	writtenAt int // on the count of work
}

// New returns the tactic for a clone of the model that was read, under the same plan.
func New(s *tactic.SearchState, r *Reading) *Tactic {
	t := &Tactic{SearchState: s, writer: newWriter(r, s.Space), best: make([][]int32, len(r.Vehicles))}
	var rest routing.Judge
	if !r.Exact() {
		rest = &judge{Tactic: t, rest: s.Model.Constraint(engine.Sum(engine.Constraint, r.rest, nil, nil)), routes: make([][]int32, len(r.Vehicles))}
	}
	t.search = routing.NewSearch(&r.Problem, t, rest, s, s.Rand.Uint64())
	return t
}

// Begin implements [tactic.Tactic].
func (t *Tactic) Begin() {
	var routes [][]int32
	if t.Warm != nil {
		routes = t.writer.decode(t.Inspector.State().Values())
	}
	t.search.Begin(routes)
	t.publish()
}

// Step implements [tactic.Tactic].
func (t *Tactic) Step() {
	const patience = 100 // work for each node, between two writes
	t.search.Step()
	t.Work, t.search.Work = t.Work+t.search.Work, 0
	if t.unwritten && t.Work-t.writtenAt > patience*t.writer.nodes {
		t.publish()
	}
}

func (t *Tactic) write(routes [][]int32) bool {
	written := t.writer.write(routes)
	t.Work += t.writer.nodes + 8*len(t.writer.move.Vars)
	return written
}

func (t *Tactic) publish() {
	t.write(t.best)
	t.unwritten, t.writtenAt = false, t.Work
}

// Best implements [routing.Store].
func (t *Tactic) Best() [][]int32 {
	t.publish()
	if t.Outdone() {
		t.Recall()
		return t.writer.decode(t.Inspector.State().Values())
	}
	best := slices.Clone(t.best)
	for k := range best {
		best[k] = slices.Clone(best[k])
	}
	return best
}

// Keep implements [routing.Store].
func (t *Tactic) Keep(changed []int32, route func(vehicle int32) []int32) {
	copyRoutes(t.best, changed, route)
	t.unwritten = true
}

func copyRoutes(routes [][]int32, changed []int32, route func(vehicle int32) []int32) {
	for _, k := range changed {
		routes[k] = append(routes[k][:0], route(k)...)
	}
}

// judge scores whole tours on the tactic's own model.
type judge struct {
	*Tactic
	rest   ls.Constraint
	routes [][]int32
	score  routing.Score
}

func (j *judge) Write(changed []int32, route func(vehicle int32) []int32) {
	const barred = 1 << 20 // the violations of a tour with an arc that no domain has
	copyRoutes(j.routes, changed, route)
	j.score.Violations = barred
	if j.write(j.routes) {
		j.score.Violations = j.rest.Violations()
	}
}

func (j *judge) Score() routing.Score { return j.score }
func (*judge) Costs() bool            { return false }
