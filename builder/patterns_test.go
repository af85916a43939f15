package builder_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// fixedAt returns variables that can take only the values.
func fixedAt(values ...int) (*builder.Model, builder.Array) {
	m := builder.New()
	var domains []ls.Domain
	for _, v := range values {
		domains = append(domains, builder.Values(v))
	}
	return m, m.IntEach("x", domains)
}

// printDegrees prints the value of each expression, or the degree of each constraint.
func printDegrees(m *builder.Model, sources ...ls.Source) {
	closed, err := m.Close()
	if err != nil {
		panic(err)
	}
	values := make([]int, len(sources))
	for i, source := range sources {
		values[i] = closed.Expr(source).Value()
	}
	fmt.Println(values)
}

func ExampleExpr_Between() {
	m, x := fixedAt(3, 9)
	printDegrees(m, x.At(0).Between(2, 5), x.At(1).Between(2, 5))
	// Output: [0 4]
}

func ExampleArray_Between() {
	m, x := fixedAt(1, 4, 9)
	printDegrees(m, x.Between(2, []int{5, 5, 7}))
	// Output: [3]
}

func ExampleArray_Pick() {
	m, x := fixedAt(10, 20, 30)
	printDegrees(m, x.Pick([]int{2, 0, 0}).Sum())
	// Output: [50]
}

func ExampleArray_Runs() {
	m, shift := fixedAt(1, 0, 1, 2, 2, 1, 0)
	printDegrees(m, shift.Runs(builder.Range(1, 2), 2, 3)) // the first run is one too short, the second one too long
	// Output: [2]
}

func ExampleArray_OpenRuns() {
	m, shift := fixedAt(1, 0, 1, 2, 2, 1, 0)
	printDegrees(m, shift.OpenRuns(builder.Range(1, 2), 2, 3)) // the first run may have begun earlier
	// Output: [1]
}

func ExampleArray_PricedCardinality() {
	m, shift := fixedAt(1, 1, 1, 2)
	need := []int{2, 2}
	printDegrees(m, shift.PricedCardinality([]int{1, 2}, need, need, []int{100, 100}, []int{1, 1}))
	// Output: [101]
}

func ExampleArray_KnapsackByBin() {
	m, machine := fixedAt(0, 1, 1)
	hours := [][]int{{4, 9}, {2, 3}, {1, 5}}
	printDegrees(m, machine.KnapsackByBin(hours, builder.Range(0, 1), []int{6, 6}))
	// Output: [2]
}

func ExampleArray_LoadsByBin() {
	m, machine := fixedAt(0, 1, 1)
	loads := machine.LoadsByBin([][]int{{4, 9}, {2, 3}, {1, 5}}, builder.Range(0, 1))
	printDegrees(m, loads.At(0), loads.At(1))
	// Output: [4 8]
}

func TestAPriceOfZeroLeavesTheTruth(t *testing.T) {
	m, x := fixedAt(1, 1, 1, 2)
	need := []int{2, 2}
	free := x.PricedCardinality([]int{1, 2}, need, need, []int{7, 0}, []int{0, 7})
	m.Require(free)
	closed, err := m.Close()
	require.NoError(t, err)
	c := closed.Constraint(free)
	assert.Equal(t, []any{0, 0, false, 2}, []any{c.Violations(), c.Blame(closed.Variables()[0]), c.Holds(), closed.Violations()})
}

func TestRunsAndPricesExplainThemselves(t *testing.T) {
	m, x := fixedAt(0, 1, 0, 1, 1, 1, 1)
	m.Require(x.Runs(builder.Values(1), 2, 3), x.KnapsackByBin(
		[][]int{{1, 9}, {9, 1}, {1, 9}, {9, 1}, {9, 1}, {9, 1}, {9, 1}}, builder.Range(0, 1), []int{9, 4}))
	closed, err := m.Close()
	require.NoError(t, err)
	explanation, err := closed.Explain(closed.Save(), 8)
	require.NoError(t, err)
	for _, phrase := range []string{"has a run of 1 from x[1], at least 2", "has 5 in bin 1, at most 4"} {
		assert.Contains(t, explanation.String(), phrase)
	}
}
