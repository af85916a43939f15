package ontours_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/solver/local/routing/ontours"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

const customers, vehicles, capacity, service, horizon = 14, 4, 25, 5, 600

// town has the customers first, and then some copies of the depot. Its distances are not symmetric.
type town struct {
	n                  int
	distance           [][]int
	demand, ready, due []int
}

func newTown(depots int) town {
	t, random := town{n: customers + depots}, rand.New(rand.NewPCG(7, 7))
	x, y := make([]float64, t.n), make([]float64, t.n)
	t.demand, t.ready, t.due = make([]int, t.n), make([]int, t.n), make([]int, t.n)
	for i := range t.n {
		t.due[i] = horizon
		if i < customers {
			x[i], y[i], t.demand[i] = 100*random.Float64()-50, 100*random.Float64()-50, 1+random.IntN(9)
			t.ready[i] = 80 + random.IntN(300)
			t.due[i] = t.ready[i] + 90
		}
	}
	for a := range t.n {
		t.distance = append(t.distance, make([]int, t.n))
		for b := range t.n {
			t.distance[a][b] = int(math.Hypot(x[a]-x[b], y[a]-y[b]) + max(0, x[a]*y[b]-x[b]*y[a])/200)
		}
	}
	return t
}

func withLists(m *builder.Model, timed bool) {
	t := newTown(1)
	route, distance := m.Partition("route", vehicles, builder.Range(0, customers-1)).From(customers), m.Distances(t.distance)
	m.Require(route.Sum(t.demand).Le(capacity))
	if timed {
		stay := make([]int, t.n)
		for i := range customers {
			stay[i] = service
		}
		m.Require(route.Timetable(distance, builder.Hours{Service: stay, Earliest: t.ready, Latest: t.due}).OnTime())
	}
	m.Minimize(route.Length(distance).Sum())
}

// withPredecessors defines a load and a time from those of each customer's predecessor.
func withPredecessors(m *builder.Model) {
	t := newTown(vehicles)
	previous, d := m.Int("previous", t.n, builder.Range(0, t.n-1)), m.ConstMatrix(t.distance)
	load := m.Int("load", customers, builder.Range(0, capacity))
	var windows []ls.Domain
	for i := range customers {
		windows = append(windows, builder.Range(0, t.due[i]))
	}
	start := m.IntEach("start", windows)
	zeros := make([]int, vehicles)
	loads, leaves := m.Array(load, zeros), m.Array(start.Map(func(_ int, e builder.Expr) builder.Expr { return e.Add(service) }), zeros)
	legs := previous.Map(func(i int, p builder.Expr) builder.Expr { return d.Column(i).Element(p) })
	for i := range t.n {
		arrival := leaves.Element(previous.At(i)).Add(legs.At(i))
		if i >= customers {
			m.Require(arrival.Le(horizon))
			continue
		}
		m.Require(load.At(i).Ge(loads.Element(previous.At(i)).Add(t.demand[i])), arrival.Max(t.ready[i]).Eq(start.At(i)))
	}
	m.Require(previous.Circuit(0))
	m.Minimize(legs.Sum())
}

// withSuccessors has a start and an end for each vehicle, as MiniZinc's models do.
func withSuccessors(m *builder.Model) {
	t := newTown(2 * vehicles)
	var windows []ls.Domain
	for i := range t.n {
		windows = append(windows, builder.Range(t.ready[i], t.due[i]))
	}
	next, d := m.Int("next", t.n, builder.Range(0, t.n-1)), m.ConstMatrix(t.distance)
	load, start, vehicle := m.Int("load", t.n, builder.Range(0, capacity)), m.IntEach("start", windows), m.Int("vehicle", t.n, builder.Range(0, vehicles-1))
	legs := next.Map(func(i int, to builder.Expr) builder.Expr { return d.Row(i).Element(to) })
	for i := range customers + vehicles {
		stay := service
		if k := i - customers; k >= 0 {
			stay = 0
			m.Require(load.At(i).Eq(0), start.At(i).Eq(0), vehicle.At(i).Eq(k), vehicle.At(i+vehicles).Eq(k), next.At(i+vehicles).Eq(customers+(k+1)%vehicles))
		}
		m.Require(load.Element(next.At(i)).Eq(load.At(i).Add(t.demand[i])), vehicle.Element(next.At(i)).Eq(vehicle.At(i)),
			start.At(i).Add(legs.At(i)).Add(stay).Le(start.Element(next.At(i))))
	}
	total := m.Var("total", builder.Range(0, 10000))
	m.Require(next.Circuit(0), total.Eq(legs.Sum()))
	m.Minimize(total)
}

// withChain carries the load through a permutation.
func withChain(m *builder.Model) {
	t := newTown(vehicles)
	order, d := m.Int("order", t.n-1, builder.Range(0, t.n-2)), m.ConstMatrix(t.distance)
	at, load, length := m.Const(t.n-1), m.Const(0), m.Const(0)
	for i := range t.n {
		to := m.Const(t.n - 1)
		if i < t.n-1 {
			to = order.At(i)
		}
		m.Require(m.If(to.Ge(customers), load, 0).Le(capacity))
		load = m.If(to.Ge(customers), 0, load.Add(m.Array(t.demand).Element(to)))
		at, length = to, length.Add(d.Element(at, to))
	}
	m.Require(order.AllDifferent())
	m.Minimize(length)
}

// withFunction has a function walk the circuit, and returns the successors.
func withFunction(m *builder.Model, price func(overload int) int) builder.Array {
	t := newTown(vehicles)
	next, d := m.Int("next", t.n, builder.Range(0, t.n-1)), m.ConstMatrix(t.distance)
	m.Require(next.Circuit(0))
	m.Require(next.CustomConstraint("capacity", func(next []int) (degree int) {
		for at, load, steps := customers, 0, 0; steps < t.n; steps++ {
			at = next[at]
			load += t.demand[at]
			if at >= customers {
				degree, load = degree+price(max(0, load-capacity)), 0
			}
		}
		return degree
	}))
	m.Minimize(next.Map(func(i int, to builder.Expr) builder.Expr { return d.Row(i).Element(to) }).Sum())
	return next
}

func closed(t *testing.T, state func(m *builder.Model)) *ls.Model {
	m := builder.New()
	state(m)
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func read(model *ls.Model) *ontours.Reading {
	clone := model.Clone()
	structure.PinGivens(clone)
	return ontours.Read(clone, structure.Analyse(clone, structure.Loose(clone)))
}

func solve(t *testing.T, model *ls.Model, options ...heuristics.Option) heuristics.Result {
	result, err := heuristics.Solve(t.Context(), model, append([]heuristics.Option{heuristics.Threads(1), heuristics.Iterations(8000)}, options...)...)
	require.NoError(t, err)
	require.True(t, result.Feasible)
	return result
}

func linear(overload int) int { return overload }

func TestOlderWordingsDoAsWellAsLists(t *testing.T) {
	for name, w := range map[string]struct {
		state func(m *builder.Model)
		timed bool
	}{
		"predecessors": {withPredecessors, true},
		"successors":   {withSuccessors, true},
		"chain":        {withChain, false},
		"function":     {func(m *builder.Model) { withFunction(m, linear) }, false},
	} {
		t.Run(name, func(t *testing.T) {
			model := closed(t, w.state)
			reading := read(model)
			require.NotNil(t, reading)
			require.True(t, reading.Exact())
			require.Len(t, reading.Vehicles, vehicles)
			require.Equal(t, []int{capacity}, reading.Vehicles[1].Capacity)
			require.Equal(t, w.timed, reading.Vehicles[1].Times != nil)
			want := solve(t, closed(t, func(m *builder.Model) { withLists(m, w.timed) }))
			got := solve(t, model)
			require.Equal(t, want.Objectives, got.Objectives)
			require.Equal(t, want.Objectives, solve(t, model, heuristics.WarmStart(got.Solution), heuristics.Iterations(3)).Objectives)
		})
	}
}

func TestAnotherConstraintJudgesWholeTours(t *testing.T) {
	model := closed(t, func(m *builder.Model) {
		next := withFunction(m, linear)
		m.Require(next.At(0).Eq(1).Or(next.At(1).Eq(0)))
	})
	reading := read(model)
	require.NotNil(t, reading)
	require.False(t, reading.Exact())
	solve(t, model)
}

func TestADegreeThatIsNoOverloadIsNotRead(t *testing.T) {
	for _, price := range []func(int) int{func(over int) int { return min(over, 1) }, func(over int) int { return over * over }, func(over int) int { return over + min(over, 1) }} {
		require.Nil(t, read(closed(t, func(m *builder.Model) { withFunction(m, price) })))
	}
}

// MiniZinc bounds each element beside the equation that defines it.
func TestBoundsOnACellDoNotHideItsEquation(t *testing.T) {
	reading := read(closed(t, func(m *builder.Model) {
		town := newTown(vehicles)
		next, d := m.Int("next", town.n, builder.Range(0, town.n-1)), m.ConstMatrix(town.distance)
		load := m.Array(m.Int("load", customers, builder.Range(0, capacity)), make([]int, vehicles))
		for i := range customers {
			onward := load.Element(next.At(i))
			m.Require(onward.Le(capacity-town.demand[i]), load.At(i).Eq(onward.Add(town.demand[i])))
		}
		m.Require(next.Circuit(0))
		m.Minimize(next.Map(func(i int, to builder.Expr) builder.Expr { return d.Row(i).Element(to) }).Sum())
	}))
	require.NotNil(t, reading)
	require.Len(t, reading.Sites, customers)
	require.Equal(t, []int{capacity}, slices.Compact(reading.Vehicles[0].Capacity))
}
