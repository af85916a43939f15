package builder_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestGlobalsNameTheirMistakes(t *testing.T) {
	three, two, bins, vast := []int{1, 2, 3}, []int{1, 2}, builder.Range(1, 3), builder.Range(math.MinInt, math.MaxInt)
	for want, describe := range map[string]func(x builder.Array){
		"CountBetween asks for 2 to 1":                func(x builder.Array) { x.CountBetween(bins, 2, 1) },
		"CountBetween asks for -2 to -1":              func(x builder.Array) { x.CountBetween(bins, -2, -1) },
		"CountBetween could overflow":                 func(x builder.Array) { x.CountBetween(bins, math.MaxInt, math.MaxInt) },
		"Sequence has a window of 0":                  func(x builder.Array) { x.Sequence(bins, 0, 0, 1) },
		"Sequence asks for 2 to 1":                    func(x builder.Array) { x.Sequence(bins, 2, 2, 1) },
		"3 values but 2 lower and 3 upper":            func(x builder.Array) { x.GlobalCardinality(three, two, three) },
		"lists the value 1 twice":                     func(x builder.Array) { x.GlobalCardinality([]int{1, 1}, two, two) },
		"asks for 2 to 1 of the value 2":              func(x builder.Array) { x.GlobalCardinality(two, two, []int{1, 1}) },
		"PricedCardinality has 3 values but 2 prices": func(x builder.Array) { x.PricedCardinality(three, three, three, two, three) },
		"PricedCardinality has 3 values but 2 lower":  func(x builder.Array) { x.PricedCardinality(three, two, three, three, three) },
		"PricedCardinality has a price of -1":         func(x builder.Array) { x.PricedCardinality(two, two, two, two, []int{1, -1}) },
		"PricedCardinality could overflow":            func(x builder.Array) { x.PricedCardinality(two, two, two, two, []int{1, math.MaxInt}) },
		"OpenRuns asks for runs of 3 to 2":            func(x builder.Array) { x.OpenRuns(bins, 3, 2) },
		"Runs could overflow":                         func(x builder.Array) { x.Runs(bins, math.MaxInt, math.MaxInt) },
		"KnapsackByBin has 3 items but 1 rows":        func(x builder.Array) { x.KnapsackByBin([][]int{three}, bins, three) },
		"but a row of 2 weights":                      func(x builder.Array) { x.KnapsackByBin([][]int{three, two, three}, bins, three) },
		"KnapsackByBin has a weight of -1":            func(x builder.Array) { x.KnapsackByBin([][]int{three, {1, -1, 1}, three}, bins, three) },
		"LoadsByBin has 3 bins":                       func(x builder.Array) { x.LoadsByBin([][]int{three, two, three}, bins) },
		"Between has 3 elements but 2 lower":          func(x builder.Array) { x.Between(two, 5) },
		"lower limit of 5 and an upper one of 2":      func(x builder.Array) { x.At(0).Between(5, 2) },
		"index 3 is out of range":                     func(x builder.Array) { x.Pick(three) },
		"Loads has 3 items but 2 weights":             func(x builder.Array) { x.Loads(two, bins) },
		"use fewer bins":                              func(x builder.Array) { x.Loads(three, vast) },
		"Load could overflow":                         func(x builder.Array) { x.Loads([]int{math.MaxInt, 1, 1}, bins) },
		"BinPacking has 3 items but 2 weights":        func(x builder.Array) { x.BinPacking(two, bins, 5) },
		"BinPacking has 3 bins but 2 capacities":      func(x builder.Array) { x.BinPacking(three, bins, two) },
		"too many; narrow the range":                  func(x builder.Array) { x.BinPacking(three, builder.Range(0, 1<<40), 5) },
		"keep their numbers within":                   func(x builder.Array) { x.BinPacking(three, vast, 5) },
		"BinPackingLoads has an item of weight -1":    func(x builder.Array) { x.BinPackingLoads([]int{1, -1, 1}, bins, x) },
		"Table has 3 expressions but a row of 2":      func(x builder.Array) { x.Table([][]int{three, two}) },
		"Regular has a transition of 2 numbers":       func(x builder.Array) { x.Regular(1, two, [][]int{two}) },
		"Inverse has arrays of 3 and 2":               func(x builder.Array) { x.Inverse(x.Slice(0, 2), 1) },
		"a value was never set":                       func(x builder.Array) { x.Inverse(builder.Array{}, 1) },
		"could overflow: values":                      func(x builder.Array) { x.Circuit(math.MinInt) },
		"Cumulative has 3 tasks but 2 demands":        func(x builder.Array) { x.Cumulative(1, two, 1) },
		"Cumulative has the capacity -1":              func(x builder.Array) { x.Cumulative(1, 1, -1) },
		"Cumulative could overflow":                   func(x builder.Array) { x.Cumulative(1<<40, 1<<40, 1) },
		"DisjunctiveOn has 3 tasks but 2 machines":    func(x builder.Array) { x.DisjunctiveOn(1, x.Slice(0, 2)) },
		"has a family outside its 1 rows":             func(x builder.Array) { x.DisjunctiveWithSetups(1, []int{0, 1, 0}, [][]int{{0}}) },
		"give a square table":                         func(x builder.Array) { x.DisjunctiveWithSetups(1, []int{0, 0, 0}, [][]int{{}}) },
		"Outside has the period [5 2]":                func(x builder.Array) { x.Outside(1, [][]int{{5, 2}}) },
		"When has 3 elements but 2 conditions":        func(x builder.Array) { x.When(x.Slice(0, 2).Eq(1)) },
		"Disjunctive has -2 among its durations":      func(x builder.Array) { x.Disjunctive([]int{1, -2, 1}) },
		"stands where a number belongs":               func(x builder.Array) { x.Disjunctive(1.5) },
		"NoOverlap2D has 3 values of x but 2 of y":    func(x builder.Array) { x.NoOverlap2D(x.Slice(0, 2), 1, 1) },
		"NoOverlap2D has 3 rectangles but 2 heights":  func(x builder.Array) { x.NoOverlap2D(x, 1, two) },
		"NoOverlap2D could overflow":                  func(x builder.Array) { x.NoOverlap2D(x, 1<<40, 1<<40) },
		"a variable of another model":                 func(x builder.Array) { x.LexLess(builder.New().Bool("y", 3)) },
	} {
		m := builder.New()
		describe(m.Int("x", 3, bins))
		assert.ErrorContains(t, m.Err(), want)
		assert.ErrorContains(t, m.Err(), "globals_test.go:", want)
		assert.NotPanics(t, func() { describe(builder.Array{}) }, want)
	}
}

func TestGlobalsAtTheEdges(t *testing.T) {
	one, all, far := builder.Values(1), builder.Range(math.MinInt, math.MaxInt), []int{math.MinInt, 1, math.MaxInt}
	m := builder.New()
	none, x := m.Array(), m.Int("x", 3, builder.Range(1, 3))
	start := m.Int("start", 2, builder.Range(-1<<60, 1<<60))
	degrees := [][]builder.Constraint{
		0: {
			none.CountBetween(one, 0, 0), none.Sequence(one, 1, 1, 1), none.GlobalCardinality(nil, nil, nil),
			none.AllDifferentExcept(one), none.BinPacking(nil, one, 0), none.Table([][]int{{}}), none.Regular(7, []int{7}, nil),
			none.Inverse(none, 0), none.Circuit(0), none.Subcircuit(0), none.Cumulative(1, 1, 0), none.NoOverlap2D(none, 1, 1),
			none.LexLessEq(none), none.LexLess(x), none.StrictlyIncreasing(), none.NValue().Eq(0), none.Count(x.At(0)).Eq(0),
			x.Slice(0, 1).Circuit(1), x.Slice(0, 2).LexLess(x), x.Sequence(one, math.MaxInt, 1, 1),
			x.CountBetween(all, math.MinInt, math.MaxInt), x.AllDifferentExcept(all), x.Disjunctive(0), x.NoOverlap2D(x, 0, 5),
			x.Table([][]int{far, {1, 1, 1}}), x.Regular(math.MinInt, far, [][]int{far, {math.MaxInt, 1, math.MaxInt}}),
			x.GlobalCardinality(far, []int{0, 3, 0}, []int{0, math.MaxInt, 0}),
		},
		1: {
			none.CountBetween(one, 1, 1), none.Table(nil), none.Regular(7, []int{8}, nil), none.LexLess(none),
			x.Table(nil), x.Regular(0, nil, nil), x.LexLess(x), x.LexLessEq(x.Slice(0, 2)), x.CountBetween(all, 4, 4),
			x.Sequence(builder.Values(), 3, 1, 1),
		},
		2: {x.Sequence(all, 2, 0, 1), x.Circuit(1), start.Disjunctive(2), start.NoOverlap2D(start, 1, 2)},
	}
	model, err := m.Close()
	require.NoError(t, err)
	for degree, constraints := range degrees {
		for i, description := range constraints {
			c := model.Constraint(description)
			assert.Equal(t, degree, c.Violations(), "constraint %d of degree %d", i, degree)
			assert.Equal(t, degree > 0 && len(c.Variables()) > 0, len(ls.Blamed(c, nil)) > 0, "constraint %d of degree %d", i, degree)
			for _, v := range model.Vars(x) {
				assert.Equal(t, c.MultiDelta([]*ls.Var{v}, []int{3}), c.AssignDeltas(v, nil)[2], "constraint %d of degree %d", i, degree)
			}
		}
	}
	require.NoError(t, model.Err())
}

func TestCumulativeSpansAnyHorizon(t *testing.T) {
	const long = 1 << 50
	m := builder.New()
	start := m.Int("start", 3, builder.Range(-1<<60, 1<<60))
	m.Require(start.Cumulative(long, []int{2, 3, 4}, 5))
	model := assigned(m, 1<<60, 1<<60-long/2, -1<<60)
	c, last := model.Required(), model.Var(start.At(2))
	assert.Zero(t, c.Violations())
	assert.Equal(t, 4*long/2+1*long/2, c.AssignDelta(last, 1<<60))
	last.Set(1 << 60)
	assert.Equal(t, 5*long/2, c.Blame(last))
}
