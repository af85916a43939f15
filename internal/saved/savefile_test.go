package saved

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// golden must open, with the same meaning, in every later release. Never change it, or the model that it is of.
const golden = "testdata/format1.json"

func goldenModel(t testing.TB, price int) *ls.Model {
	m := builder.New()
	x, grid := m.Int("x", 3, builder.Range(1, 5)), m.Matrix("grid", 2, 2, builder.Values(-1, 0, 7))
	total := m.Var("total", builder.Range(0, 20))
	m.Require(x.AllDifferent().Weight(m.Param("weight", builder.Range(1, 9))), total.Eq(x.Sum()), grid.Row(0).AllDifferent())
	m.Minimize(total.Mul(price)).Decimals(2)
	m.Maximize(grid.Row(1).Sum())
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func load(t testing.TB, model *ls.Model, text string) (*ls.Solution, error) {
	t.Helper()
	file, err := Parse("s.json", text)
	if err != nil {
		return nil, err
	}
	return file.Exact(model)
}

func TestFormat1OpensAndIsWritten(t *testing.T) {
	model := goldenModel(t, 125)
	file, err := Read(golden)
	require.NoError(t, err)
	assert.Empty(t, file.Changed(func() string { return Fingerprint(model) }))
	solution, err := file.Exact(model)
	require.NoError(t, err)
	assert.Equal(t, []int{3, 1, 2}, solution.Named("x"))
	assert.Equal(t, []int{-1, 0, 7, 7}, solution.Named("grid"))
	score, err := ScoreOf(model, solution)
	require.NoError(t, err)
	assert.Equal(t, Score{0, []int{750, 14}}, score)

	path, seed := filepath.Join(t.TempDir(), "again.json"), uint64(5)
	require.NoError(t, Write(path, Record{"golden", Fingerprint(model), model, score, &seed, solution}))
	assert.JSONEq(t, contents(t, golden), contents(t, path))
}

// Like the first, this file and its model must never change.
func TestFormat2OpensAndIsWritten(t *testing.T) {
	const golden = "testdata/format2.json"
	m := builder.New()
	m.Matrix("shift", 2, 2, builder.Range(0, 2)).Keyed([]string{"Ann", "Zoë"}, nil).KeyedValues(0, []string{"off", "night"})
	m.Minimize(m.Int("van", 2, builder.Range(-1, 4)).Keyed([]int{1017, 1018}).Sum())
	model, err := m.Close()
	require.NoError(t, err)
	file, err := Read(golden)
	require.NoError(t, err)
	solution, err := file.Exact(model)
	require.NoError(t, err)
	assert.Equal(t, []int{0, 1, 2, 0}, solution.Named("shift"))
	assert.Equal(t, []int{4, -1}, solution.Named("van"))

	path, seed := filepath.Join(t.TempDir(), "again.json"), uint64(5)
	require.NoError(t, Write(path, Record{"golden", Fingerprint(model), model, Score{0, []int{3}}, &seed, solution}))
	assert.JSONEq(t, contents(t, golden), contents(t, path))
}

func contents(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestFingerprintFollowsTheDataAlone(t *testing.T) {
	model := goldenModel(t, 125)
	want := Fingerprint(model)
	assert.NotEqual(t, want, Fingerprint(goldenModel(t, 126)))

	model.Randomize(model.Variables())
	model.Named("weight")[0].Set(4)
	require.NoError(t, model.Named("x")[0].Pin(2))
	before := model.Save()
	assert.Equal(t, want, Fingerprint(model))
	assert.Equal(t, before.Named("x"), model.Save().Named("x"))
}

func TestOtherForms(t *testing.T) {
	model := goldenModel(t, 1)
	for _, text := range []string{
		`{"x": [3, 1, 2]}`,
		`{"format": 1.0, "solution": {"x": [3, 1, 2]}}`,
		`{"x": [3.0, 1.00, 2], "total": null, "grid": [[null, 0], [7, null]]}`,
		`{"status":"unsolved","objective":null,"solution":{"x":[3,1,2]},"later":[{"field":1}]}`,
	} {
		solution, err := load(t, model, text)
		require.NoError(t, err, text)
		assert.Equal(t, []int{3, 1, 2}, solution.Named("x"))
		assert.Nil(t, solution.Named("total"))
	}
}

func TestVariablesMayBearTheNamesOfFields(t *testing.T) {
	m := builder.New()
	for _, name := range []string{"format", "solution", "status"} {
		m.Var(name, builder.Range(0, 9))
	}
	m.Matrix("none", 0, 3, builder.Range(0, 1))
	model, err := m.Close()
	require.NoError(t, err)
	const values = `{"format": 7, "solution": 2, "status": 3, "none": []}`
	for _, text := range []string{values, `{"format": 1, "solution": ` + values + `}`} {
		solution, err := load(t, model, text)
		require.NoError(t, err)
		assert.Equal(t, []int{7}, solution.Named("format"))
	}
}

var faults = map[string]string{
	"":                                 "s.json: is empty",
	"\n{\"x\": [1,\n2":                 "s.json:3: is cut short",
	"{\n\"x\": [1 2]}":                 "s.json:2: invalid character '2'",
	"[1, 2]":                           "is not a JSON object",
	"null":                             "is not a JSON object",
	"{}":                               `no value for x[0]`,
	"{\"x\":[1,2,3]}\n\n{}":            "s.json:3: has more after its first solution",
	"{\n\n\"x\": [1, 2.5, 3]}":         `s.json:3: "x" holds 2.5; expected a whole number`,
	`{"x": [1, "2", 3]}`:               `x[1] is the text "2" there, but a whole number here`,
	`{"x": [1, 1.0e1, 3]}`:             "holds 1.0e1",
	`{"x": {"y": 1}}`:                  "x has keys there, but none here",
	`{"x": [-9223372036854775808]}`:    "expected a whole number",
	`{"x": [1, 2, 3], "x": [1, 2, 3]}`: `has "x" twice`,
	`{"solution": {}, "solution": {}}`: `has "solution" twice`,
	`{"grid": [[0, 0], [0]]}`:          `"grid" is shorter there than here`,
	`{"grid": [0, 0, 0, 0]}`:           "grid[0] is a single value there, but a list of 2 here",
	`{"x": [1, 2, 6]}`:                 "x[2] is 6 there, but its domain here is 1..5",
	`{"totl": 1}`:                      `no variable "totl"; did you mean "total"?`,
	`{"weight": 1}`:                    `no variable "weight"`,
	`{"x": [[[[[[[[[1]]]]]]]]]}`:       "limit of 8 levels",
	`{"format": 3, "solution": {"x": "new"}}`:                                       "is in format 3, from a later version",
	`{"format": 3, "fingerprint": "", "values": "new"}`:                             "is in format 3, from a later version",
	`{"format": 3, "values": "new"}`:                                                "is in format 3, from a later version",
	`{"format": "one", "solution": {}}`:                                             "expected 1",
	`{"format": 1, "status": "feasible"}`:                                           "has no solution",
	`{"format": 1, "model": "m", "fingerprint": "f", "solution": {"x": [1, 2, 3]}}`: `is from another model ("m"): it has no value for grid[0][0]`,
	strings.Repeat(`{"x":`, 20000):                                                  "exceeded max depth",
}

func TestFaultsAreNamed(t *testing.T) {
	model := goldenModel(t, 1)
	for text, want := range faults {
		_, err := load(t, model, text)
		assert.ErrorContains(t, err, want, text[:min(len(text), 80)])
	}
}

func FuzzParse(f *testing.F) {
	f.Add(contents(f, golden))
	for text := range faults {
		f.Add(text[:min(len(text), 200)])
	}
	model := goldenModel(f, 1)
	f.Fuzz(func(t *testing.T, text string) {
		solution, err := load(t, model, text)
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "s.json:"), err)
			return
		}
		written, err := solution.MarshalJSON()
		require.NoError(t, err)
		again, err := load(t, model, string(written))
		require.NoError(t, err)
		require.Equal(t, solution, again)
	})
}
