package onlists_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const customers, vehicles = 6, 2

// town is a random instance, small enough to try all its plans. Sites 0 and 7 are depots.
type town struct {
	*rand.Rand
	m        *builder.Model
	route    builder.Lists
	distance builder.Distances
	length   builder.Array
}

func newTown(seed uint64, optional bool) *town {
	t := &town{Rand: rand.New(rand.NewPCG(seed, 1)), m: builder.New()}
	declare := t.m.Partition
	if optional {
		declare = t.m.OptionalPartition
	}
	t.route = declare("route", vehicles, builder.Range(1, customers)).From(0, customers+1)
	x, y := make([]float64, customers+2), make([]float64, customers+2)
	for i := range x {
		x[i], y[i] = 100*t.Float64(), 100*t.Float64()
	}
	t.distance = t.m.Euclidean(x, y, 1, builder.RoundUp)
	t.length = t.route.Length(t.distance)
	return t
}

func (t *town) amounts(lo, hi int) []int {
	values := make([]int, customers+2)
	for i := 1; i <= customers; i++ {
		values[i] = lo + t.IntN(hi-lo+1)
	}
	return values
}

func (t *town) timetable() builder.Timetable {
	hours := builder.Hours{Service: t.amounts(0, 9), Earliest: t.amounts(0, 200), Open: []int{0, 30}, Close: []int{500, 420}}
	for _, from := range hours.Earliest {
		hours.Latest = append(hours.Latest, from+120)
	}
	return t.route.Timetable(t.distance, hours)
}

// eachPlan visits every way to put the items from one on into the lists.
func eachPlan(lists [][]int, item int, optional bool, visit func([][]int)) {
	if item > customers {
		visit(lists)
		return
	}
	if optional {
		eachPlan(lists, item+1, optional, visit)
	}
	for k, items := range lists {
		for place := range len(items) + 1 {
			lists[k] = slices.Insert(slices.Clone(items), place, item)
			eachPlan(lists, item+1, optional, visit)
		}
		lists[k] = items
	}
}

func score(m *ls.Model) []int {
	s := []int{m.Violations()}
	for level, g := range m.Goals() {
		s = append(s, m.GoalValue(level))
		if g.Maximize {
			s[1+level] *= -1
		}
	}
	return s
}

func restore(t *testing.T, m *ls.Model, lists [][]int) {
	s := m.NewSolution()
	require.NoError(t, s.SetLists("route", lists))
	m.Restore(s)
}

// The first wordings are read as rules of the route search, and the later ones go to its judge.
var wordings = []struct {
	name     string
	optional bool
	state    func(t *town)
}{
	{"mixed fleet", false, func(t *town) {
		t.m.Require(t.route.Sum(t.amounts(1, 5)).Le([]int{9, 20}), t.route.Size().Lt(6))
		t.m.Minimize(t.length.WeightedSum([]int{1, 2}).Add(t.route.Used().WeightedSum([]int{10, 90})))
	}},
	{"windows", false, func(t *town) { t.m.Require(t.timetable().OnTime()); t.m.Minimize(t.length.Sum()) }},
	{"soft windows", false, func(t *town) { t.m.Minimize(t.length.Sum().Add(t.timetable().Lateness().Sum().Mul(3))) }},
	{"pickups", false, func(t *town) {
		t.m.Require(t.route.Before(1, 2), t.route.Before(3, 4), t.route.Peak([]int{0, 3, -3, 2, -2, 1, 0}).Le(4))
		t.m.Minimize(t.route.Size().Gt(0).Truths().Sum())
		t.m.Minimize(t.length.Sum())
	}},
	{"optional stops", true, func(t *town) {
		t.m.Require(t.route.Includes(2), t.route.Owner(2).Ne(0), t.route.Before(4, 5), t.route.Sum(t.amounts(1, 5)).Le(8))
		t.m.Minimize(t.length.Sum().Add(t.route.Missed(t.amounts(10, 70))))
	}},
	{"most stops first", true, func(t *town) {
		t.m.Require(t.length.Le(130))
		t.m.Maximize(t.route.Size().Sum())
		t.m.Minimize(t.length.Sum())
	}},
	{"open routes and charges", false, func(t *town) {
		t.m.Minimize(t.route.To().Length(t.distance).Sum().Add(t.route.Sum(t.amounts(-20, 40)).At(1)))
	}},
	{"apart and together", false, func(t *town) {
		t.m.Require(t.route.Owner(1).Ne(t.route.Owner(2)), t.route.Owner(3).Eq(t.route.Owner(4)), t.route.Size().Ge(2))
		t.m.Minimize(t.length.Sum())
	}},
	{"a chain of three", false, func(t *town) {
		t.m.Require(t.route.Before(1, 2), t.route.Before(2, 3), t.route.Next(5).Eq(6).Or(t.route.Place(5).Eq(0)))
		t.m.Minimize(t.length.Sum())
	}},
	{"longest route", false, func(t *town) { t.m.Minimize(t.length.Max()) }},
	{"durations", false, func(t *town) {
		duration := t.timetable().Duration()
		t.m.Require(duration.Le(300))
		t.m.Minimize(duration.Sum())
	}},
	{"arrivals", false, func(t *town) {
		times := t.timetable()
		t.m.Require(times.OnTime())
		t.m.Minimize(t.m.ArrayOf(customers, func(i int) builder.Expr { return times.Arrival(i + 1) }).Sum())
	}},
	{"no distances", false, func(t *town) {
		work := t.amounts(1, 30)
		t.m.Minimize(t.route.Custom("waiting", func(list int, items []int) (total int) {
			for place, item := range items {
				total += (len(items) - place + list) * work[item]
			}
			return total
		}).Sum())
	}},
}

func TestSolveFindsTheBestOfAllPlans(t *testing.T) {
	for _, w := range wordings {
		for seed := range uint64(3) {
			t.Run(fmt.Sprint(w.name, seed), func(t *testing.T) {
				town := newTown(seed, w.optional)
				w.state(town)
				model, err := town.m.Close()
				require.NoError(t, err)
				pinned := seed == 2
				var best []int
				eachPlan(make([][]int, vehicles), 1, w.optional, func(lists [][]int) {
					if pinned && (len(lists[1]) == 0 || lists[1][0] != 3 || !slices.Contains(lists[0], 6)) {
						return
					}
					restore(t, model, lists)
					if s := score(model); best == nil || slices.Compare(s, best) < 0 {
						best = s
					}
				})
				if lists := model.Lists("route"); pinned {
					require.NoError(t, lists.PinStart(1, []int{3}))
					require.NoError(t, lists.PinOwner(6, 0))
				}
				result, err := heuristics.Solve(t.Context(), model, heuristics.Threads(1), heuristics.Iterations(6000))
				require.NoError(t, err)
				require.Equal(t, best[0] == 0, result.Feasible)
				require.True(t, result.StopReason != heuristics.StopInfeasible || best[0] > 0)
				if result.Feasible {
					require.Equal(t, best, score(model))
				}
				if lists := result.Solution.Lists("route"); pinned {
					require.Equal(t, 3, lists[1][0])
					require.Contains(t, lists[0], 6)
				}
			})
		}
	}
}

// city returns a model that is too large for repair.
func city(t *testing.T, n int, more func(m *builder.Model, route builder.Lists, length builder.Array)) *ls.Model {
	m, random := builder.New(), rand.New(rand.NewPCG(5, 5))
	x, y := make([]float64, n+1), make([]float64, n+1)
	for i := range x {
		x[i], y[i] = 1000*random.Float64(), 1000*random.Float64()
	}
	route := m.Partition("route", 8, builder.Range(1, n)).From(0)
	length := route.Length(m.Euclidean(x, y, 1, builder.RoundNearest))
	m.Require(route.Size().Le(8))
	if more == nil {
		m.Minimize(length.Sum())
	} else {
		more(m, route, length)
	}
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func solve(t *testing.T, m *ls.Model, steps int, options ...heuristics.Option) heuristics.Result {
	result, err := heuristics.Solve(t.Context(), m, append([]heuristics.Option{heuristics.Threads(1), heuristics.Iterations(steps)}, options...)...)
	require.NoError(t, err)
	require.True(t, result.Feasible)
	return result
}

func TestARunRepeats(t *testing.T) {
	first, again := solve(t, city(t, 40, nil), 2000, heuristics.Threads(2)), solve(t, city(t, 40, nil), 2000, heuristics.Threads(2))
	require.Equal(t, first.Solution.Lists("route"), again.Solution.Lists("route"))
}

func TestAWarmStartKeepsItsRoutesAndPlacesNewItems(t *testing.T) {
	old := solve(t, city(t, 40, nil), 2000).Solution
	now := solve(t, city(t, 42, nil), 1, heuristics.WarmStart(old)).Solution.Lists("route")
	require.Len(t, slices.Concat(now...), 42)
	kept := 0
	for k, items := range old.Lists("route") {
		for _, item := range items {
			if slices.Contains(now[k], item) {
				kept++
			}
		}
	}
	require.Greater(t, kept, 25, "one step moves only a few")
}

func TestIntegerVariablesFollowTheRoutes(t *testing.T) {
	plain := solve(t, city(t, 30, nil), 10000).Objectives[0]
	mixed := solve(t, city(t, 30, func(m *builder.Model, route builder.Lists, length builder.Array) {
		driven, hired := m.Int("driven", 8, builder.Range(0, 20000)), m.Bool("hired", 8)
		m.Require(driven.Eq(length), route.Used().Le(hired))
		m.Minimize(driven.Sum().Add(hired.Sum()))
	}), 20000).Objectives[0]
	require.InEpsilon(t, plain, mixed, 0.03)
}

func TestNothingIsLeftToPlace(t *testing.T) {
	m := builder.New()
	route := m.OptionalPartition("route", 2, builder.Range(0, 2))
	m.Minimize(route.Used().Sum())
	model, err := m.Close()
	require.NoError(t, err)
	lists := model.Lists("route")
	require.NoError(t, errors.Join(lists.PinStart(0, []int{0}), lists.PinStart(1, []int{1}), lists.PinOwner(2, -1)))
	require.Equal(t, [][]int{{0}, {1}}, solve(t, model, 3000).Solution.Lists("route"))
}

func TestFreeItemsStayBehindAnyPinnedStart(t *testing.T) {
	for list := range 3 {
		model, start := city(t, 30, nil), []int{30, 14}
		lists := model.Lists("route")
		require.NoError(t, errors.Join(lists.PinStart(list, start), lists.PinOwner(3, list)))
		result := solve(t, model, 500)
		require.True(t, result.Feasible)
		require.Equal(t, start, result.Solution.Lists("route")[list][:2])
	}
}

func TestAnOptionalItemWithAPinnedOwnerIsJudgedOnce(t *testing.T) {
	m := builder.New()
	route := m.OptionalPartition("route", 2, builder.Range(0, 19))
	var repeated atomic.Bool
	m.Require(route.CustomConstraint("short", func(_ int, items []int) int {
		if len(slices.Compact(slices.Sorted(slices.Values(items)))) < len(items) {
			repeated.Store(true)
		}
		return max(0, len(items)-6)
	}))
	m.Minimize(route.Missed(slices.Repeat([]int{1}, 20)))
	model, err := m.Close()
	require.NoError(t, err)
	lists := model.Lists("route")
	require.NoError(t, errors.Join(lists.PinStart(0, []int{9}), lists.PinOwner(2, 0), lists.PinOwner(3, 1)))
	require.Equal(t, []int{8}, solve(t, model, 500).Objectives)
	require.False(t, repeated.Load())
}

func TestNoSearchMayOvertakeAPinnedStart(t *testing.T) {
	model := city(t, 30, nil)
	old := solve(t, model, 500).Solution
	start := []int{30, 29, 28}
	require.NoError(t, model.Lists("route").PinStart(2, start))
	require.Equal(t, start, solve(t, model, 500, heuristics.WarmStart(old)).Solution.Lists("route")[2][:3])

	_, err := heuristics.Run(t.Context(), model, func(w *heuristics.Walk) error {
		lists := w.Model().Lists("route")
		lists.Apply(ls.Relocate(1, 2, 3))
		w.Model().Named("route")[30].Set(0) // the rank of item 1
		return nil
	})
	require.ErrorContains(t, err, "ahead of the pinned start")
}
