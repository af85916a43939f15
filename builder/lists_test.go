package builder_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/bindings"
	"github.com/lslua/lslua/ls"
)

func TestListMistakesNameTheMend(t *testing.T) {
	square := [][]int{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}
	for want, mistake := range map[string]func(m *builder.Model, l builder.Lists){
		"has 0 lists":              func(m *builder.Model, _ builder.Lists) { m.Partition("p", 0, builder.Range(0, 1)).Size().Sum() },
		"has no items":             func(m *builder.Model, _ builder.Lists) { m.Ordering("p", builder.Range(1, 0)).Owner(1) },
		"number them within":       func(m *builder.Model, _ builder.Lists) { m.Ordering("p", builder.Range(-1, 3)).Missed(nil) },
		"has no item 0":            func(_ *builder.Model, l builder.Lists) { l.Before(1, 0) },
		"before itself":            func(_ *builder.Model, l builder.Lists) { l.Before(1, 1) },
		"only 2 weights":           func(_ *builder.Model, l builder.Lists) { l.Sum([]int{1, 2}).At(1) },
		"3 depots for the 2 lists": func(_ *builder.Model, l builder.Lists) { l.From(0, 0, 0) },
		"visits site 3":            func(m *builder.Model, l builder.Lists) { l.From(3).Length(m.Distances(square)) },
		"give a square table":      func(m *builder.Model, l builder.Lists) { l.Length(m.Distances(square[:2])) },
		"from 0 to 1 is -1":        func(m *builder.Model, _ builder.Lists) { m.Distances([][]int{{0, -1}, {1, 0}}) },
		"no number":                func(m *builder.Model, _ builder.Lists) { m.Euclidean([]float64{math.NaN()}, []float64{0}, 1, 0) },
		"use a smaller scale":      func(m *builder.Model, _ builder.Lists) { m.Euclidean([]float64{0, 9}, []float64{0, 9}, 1e9, 0) },
		"distances were never set": func(_ *builder.Model, l builder.Lists) { l.Timetable(builder.Distances{}, builder.Hours{}).OnTime() },
		"3 keys for the 2 items":   func(_ *builder.Model, l builder.Lists) { l.Keyed(nil, []int{1, 2, 3}) },
		"its name or its function": func(_ *builder.Model, l builder.Lists) { l.Custom("c", nil) },
		"some lists were never set": func(m *builder.Model, _ builder.Lists) {
			m.Minimize(m.Array(bindings.Of(m).Adopt(builder.Lists{}).(builder.Lists).Place(1)).Sum())
		},
		"window of item 2 is 5..4": func(m *builder.Model, l builder.Lists) {
			l.Timetable(m.Distances(square), builder.Hours{Earliest: []int{0, 0, 5}, Latest: []int{9, 9, 4}}).Arrival(1)
		},
	} {
		m := builder.New()
		mistake(m, m.Partition("route", 2, builder.Range(1, 2)))
		assert.ErrorContains(t, m.Err(), want)
	}
}

func deliveries(t *testing.T, vans, stops []string) *ls.Model {
	m := builder.New()
	route := m.Partition("route", len(vans), builder.Range(1, len(stops))).From(0).Keyed(vans, stops)
	x := []float64{0, 10, 20, 30, 40}
	hours := builder.Hours{Latest: []int{99, 99, 25, 99, 99}}
	m.Require(route.Timetable(m.Euclidean(x, make([]float64, 5), 1, builder.RoundUp), hours).OnTime().Named("hours"), route.Size().Le(2).Named("room"))
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func TestListsOutliveTheirModel(t *testing.T) {
	model := deliveries(t, []string{"red", "blue"}, []string{"a", "b", "c", "d"})
	plan := model.NewSolution()
	require.NoError(t, plan.SetLists("route", [][]int{{3, 2, 1}, {4}}))
	require.ErrorContains(t, plan.SetLists("route", [][]int{{3, 3}}), "listed twice")
	text, err := json.Marshal(plan)
	require.NoError(t, err)
	assert.JSONEq(t, `{"route": {"red": ["c", "b", "a"], "blue": ["d"]}}`, string(text))

	e, err := model.Explain(plan, 0)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)route\[red\] reaches b at 40, due by 25\n +blames route.owner\[b\] = red \(15\)\n.*room.*has 3, at most 2\n.*\[a\].*\[b\].*\[c\] = red \(1\)\n`, e.String())

	var read ls.Solution
	require.NoError(t, json.Unmarshal(text, &read))
	later := deliveries(t, []string{"blue", "red"}, []string{"e", "a", "c", "d"})
	adapted, fit := later.Adapt(&read)
	assert.Equal(t, [][]int{{4}, {3, 2}}, adapted.Lists("route"))
	assert.Equal(t, []string{`route[red] has "b" there, which is none of its items here`}, fit.Dropped)
	assert.Equal(t, 2, fit.Missing)

	moved := plan.Clone()
	require.NoError(t, moved.SetLists("route", [][]int{{2, 1}, {3, 4}}))
	assert.Equal(t, "[route.owner[c]: red -> blue route.rank[b]: 1 -> 0 route.rank[d]: 0 -> 1]", fmt.Sprint(model.Changes(plan, moved)))
}

// randomRoutes returns n customers in routes of about 20, with capacities, and if timed is set with windows.
func randomRoutes(tb testing.TB, n int, timed bool) (*ls.Lists, ls.Objective, []ls.ListMove) {
	m, random := builder.New(), rand.New(rand.NewPCG(1, 2))
	x, y, demand, latest := make([]float64, n+1), make([]float64, n+1), make([]int, n+1), make([]int, n+1)
	for i := range x {
		x[i], y[i], demand[i], latest[i] = 1000*random.Float64(), 1000*random.Float64(), random.IntN(10), random.IntN(10000)
	}
	route, distances := m.Partition("route", n/20, builder.Range(1, n)).From(0), m.Euclidean(x, y, 1, builder.RoundNearest)
	m.Require(route.Sum(demand).Le(90))
	if timed {
		m.Require(route.Timetable(distances, builder.Hours{Latest: latest}).OnTime())
	}
	cost := m.Objective(route.Length(distances).Sum(), m.Require())
	model, err := m.Close()
	require.NoError(tb, err)
	model.Randomize(model.Variables())
	lists := model.Lists("route")
	var moves []ls.ListMove
	for len(moves) < 5000 {
		a, b := 1+random.IntN(n), 1+random.IntN(n)
		k, i := lists.Find(a)
		l, j := lists.Find(b)
		if k != l {
			moves = append(moves, ls.Relocate(a, l, j), ls.Exchange(a, b), ls.Reverse(k, i/2, i+1), ls.ExchangeTails(k, i, l, j), ls.CrossExchange(k, i/2, i+1, l, j/2, j+1))
		}
	}
	return lists, model.Objective(cost), moves
}

func TestListProbesAllocateNothing(t *testing.T) {
	lists, cost, moves := randomRoutes(t, 100, true)
	assert.Zero(t, testing.AllocsPerRun(2, func() {
		for _, move := range moves {
			lists.Delta(cost, move)
		}
	}))
}

func TestNearestAgreesWithSorting(t *testing.T) {
	const n, count = 1500, 7 // which have no table
	m, random := builder.New(), rand.New(rand.NewPCG(3, 4))
	x, y := make([]float64, n), make([]float64, n)
	for i := range x {
		x[i], y[i] = 300*random.Float64(), 1000*random.Float64()
	}
	m.Minimize(m.Ordering("tour", builder.Range(0, n-1)).Length(m.Euclidean(x, y, 10, builder.RoundDown)).Sum())
	model, err := m.Close()
	require.NoError(t, err)
	lists := model.Lists("tour")
	for a := 0; a < n; a += 50 {
		distance := func(b int) int { return int(10 * math.Hypot(x[a]-x[b], y[a]-y[b])) }
		var all, got []int
		for b := range n {
			all = append(all, distance(b))
		}
		for _, b := range lists.Nearest(a, count, nil) {
			got = append(got, distance(b))
		}
		slices.Sort(all)
		assert.Equal(t, all[1:1+count], got)
	}
}

// BenchmarkListProbe takes turns over relocate, exchange, 2-opt, 2-opt* and cross-exchange.
func BenchmarkListProbe(b *testing.B) {
	for _, timed := range []bool{false, true} {
		for _, n := range []int{100, 1000, 10000} {
			b.Run(fmt.Sprintf("windows=%v/n=%d", timed, n), func(b *testing.B) {
				lists, cost, moves := randomRoutes(b, n, timed)
				for i := 0; b.Loop(); i++ {
					lists.Delta(cost, moves[i%len(moves)])
				}
			})
		}
	}
}

func TestAnEarlierPlansListsAreMatchedOnce(t *testing.T) {
	const items = 300
	declare := func() (*builder.Model, builder.Lists) {
		m := builder.New()
		return m, m.Partition("route", 2, builder.Range(1, items))
	}
	m, _ := declare()
	model, err := m.Close()
	require.NoError(t, err)
	plan := model.Save()
	_, route := declare()
	owners := route.Owners()
	assert.Less(t, testing.AllocsPerRun(1, func() { plan.Value(owners.At(7)) }), 5.0)

	require.NoError(t, plan.SetLists("route", [][]int{{1}, {8}}))
	owner, known := plan.Value(owners.At(7))
	assert.Equal(t, []any{1, true}, []any{owner, known})
	require.NoError(t, plan.Set(model.Variables()[7], 0))
	owner, _ = plan.Value(owners.At(7))
	assert.Equal(t, 0, owner)
	model.SaveInto(plan)
	plan.Value(owners.At(7))
	model.Variables()[7].Set(1)
	model.SaveInto(plan)
	owner, _ = plan.Value(owners.At(7))
	assert.Equal(t, 1, owner)
}
