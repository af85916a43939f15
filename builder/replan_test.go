package builder_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestMistakesWithKeys(t *testing.T) {
	two := []string{"a", "b"}
	for want, slip := range map[string]func(m *builder.Model, x builder.Array){
		"3 keys for 2 places":      func(_ *builder.Model, x builder.Array) { x.Keyed([]int{1, 2, 3}) },
		"0 keys for 2 places":      func(_ *builder.Model, x builder.Array) { x.Keyed([]string(nil)) },
		`the key "7" twice`:        func(_ *builder.Model, x builder.Array) { x.Keyed([]int{7, 7}) },
		"an empty key":             func(_ *builder.Model, x builder.Array) { x.KeyedValues(0, []string{"a", ""}) },
		"convert it to UTF-8":      func(_ *builder.Model, x builder.Array) { x.Keyed([]string{"a", "\xe9"}) },
		"a []float64 stands where": func(_ *builder.Model, x builder.Array) { x.Keyed([]float64{1, 2}) },
		"a string stands where":    func(_ *builder.Model, x builder.Array) { x.Keyed("ab") },
		"has keys already":         func(_ *builder.Model, x builder.Array) { x.Keyed(two).Reshape(1, 2).Keyed(nil, two) },
		"have keys already":        func(_ *builder.Model, x builder.Array) { x.KeyedValues(0, two).KeyedValues(2, two) },
		"not to a part":            func(_ *builder.Model, x builder.Array) { x.Slice(0, 1).Keyed(two[:1]) },
		"or to expressions":        func(_ *builder.Model, x builder.Array) { x.PlusIndex(1).Keyed(two) },
		"the model is closed":      func(m *builder.Model, x builder.Array) { _, _ = m.Close(); x.Keyed(two) },
	} {
		m := builder.New()
		slip(m, m.Bool("x", 2))
		assert.ErrorContains(t, m.Err(), want)
		assert.ErrorContains(t, m.Err(), "replan_test.go:")
	}
}

func TestChangesCountsWhatThePlanHas(t *testing.T) {
	var plan ls.Solution
	require.NoError(t, plan.UnmarshalJSON([]byte(`{"x": {"a": 3, "b": 0, "c": 99, "gone": 1}}`)))
	m := builder.New()
	x := m.Int("x", 4, builder.Range(0, 9)).Keyed([]string{"new", "c", "b", "a"})
	m.Minimize(x.Changes(&plan).Mul(10))
	m.Minimize(x.Ge(1).Truths().Changes(&plan))
	m.Minimize(x.Changes(nil))
	m.Bool("later", 1) // reading the plan has not closed the model
	model, err := m.Close()
	require.NoError(t, err)
	for _, c := range []struct{ values, goals []int }{
		{[]int{5, 5, 0, 3}, []int{0, 0, 0}}, {[]int{0, 0, 0, 9}, []int{10, 0, 0}}, {[]int{0, 0, 7, 0}, []int{20, 2, 0}},
	} {
		model.Assign(model.Vars(x), c.values)
		assert.Equal(t, c.goals, []int{model.GoalValue(0), model.GoalValue(1), model.GoalValue(2)})
		assert.Len(t, model.Changes(&plan, model.Save()), c.goals[0]/10)
	}
	assert.Equal(t, "x[b]: 0 -> 7", model.Changes(&plan, model.Save())[0].String())
}

func TestScale(t *testing.T) {
	tenth, hundred := 0.1, 100.1 // variables, so that the arithmetic is not exact
	cents, err := builder.ScaleRows([][]float64{{19.99, -0.07, 0}, {tenth + 0.2, hundred - 100, 9999999999999.99}}, 2)
	require.NoError(t, err)
	assert.Equal(t, [][]int{{1999, -7, 0}, {30, 10, 999999999999999}}, cents)

	for v, want := range map[float64]string{
		1.005: "1.005 would lose digits", 1e-20: "would lose digits", 123456789012.341: "would lose digits",
		1e13: "more than 15 digits", math.Inf(1): "not a finite number", math.NaN(): "not a finite number",
	} {
		_, err := builder.ScaleRows([][]float64{{}, {1, v}}, 2)
		assert.ErrorContains(t, err, "row 1: entry 1: ")
		assert.ErrorContains(t, err, want)
	}
	_, err = builder.Scale(nil, -1)
	assert.ErrorContains(t, err, "give 0 to 18")
}
