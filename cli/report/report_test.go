package report

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
)

// reportOf returns a report on the least assignment of a model.
func reportOf(t *testing.T, m *builder.Model) Report {
	model, err := m.Close()
	require.NoError(t, err)
	best := heuristics.Result{Solution: model.Save(), Violations: model.Violations(), Feasible: model.Violations() == 0}
	for level := range model.Goals() {
		best.Objectives = append(best.Objectives, model.GoalValue(level))
	}
	return Report{Model: model, Best: best, Runs: []heuristics.Result{best}}
}

func render(t *testing.T, r Report) string {
	var page strings.Builder
	require.NoError(t, r.Write(&page))
	for _, broken := range []string{"NaN", "Inf", "ZgotmplZ", "<no value>", "http:", "https:", "<script"} {
		assert.NotContains(t, page.String(), broken)
	}
	return page.String()
}

func TestNamesStayText(t *testing.T) {
	const name = `"></title></pre><script>x</script>&lt;`
	m := builder.New()
	x := m.Int(name, 2, builder.Range(1, 2))
	m.Var(name+"2", builder.Range(1, 2))
	m.Require(x.AllDifferent().Named(name))
	m.Minimize(x.Sum())
	r := reportOf(t, m)
	r.Title, r.Printed = name, name
	page := render(t, r)
	assert.Contains(t, page, "<h1>&#34;&gt;&lt;/title&gt;&lt;/pre&gt;&lt;script&gt;x&lt;/script&gt;&amp;lt;</h1>")
	assert.Equal(t, 2, strings.Count(page, `<td class="blamed"`))
}

func TestALargeModelMakesASmallPage(t *testing.T) {
	m := builder.New()
	m.Int("list", 100_000, builder.Range(0, 9))
	m.Matrix("matrix", 300, 300, builder.Range(0, 9))
	m.Int("empty", 0, builder.Range(0, 9))
	r := reportOf(t, m)
	r.Printed = strings.Repeat("é", 1<<20)
	page := render(t, r)
	assert.Less(t, len(page), 400<<10)
	assert.Contains(t, page, "100,000 values; the table has the first 1,200")
	assert.Contains(t, page, "300 rows of 300")
}

func TestPlots(t *testing.T) {
	m := builder.New()
	m.Minimize(m.Var("x", builder.Range(100, 900))).Decimals(1)
	r := reportOf(t, m)
	r.Best.Elapsed, r.Best.BestElapsed = time.Second, 100*time.Millisecond
	r.Best.History = []heuristics.Improvement{
		{Elapsed: time.Millisecond, Violations: 5, Objective: 900},
		{Elapsed: 10 * time.Millisecond, Objective: 600},
		{Elapsed: 100 * time.Millisecond, Objective: 100},
	}
	r.Runs = []heuristics.Result{r.Best, {Seed: 9, Elapsed: time.Second}}

	charts := r.convergence()
	require.Len(t, charts, 2)
	// From 60 at the top left, down to 10 halfway along two decades, and on to the end.
	assert.Equal(t, "M64.0 12.0H282.0V196.0H500.0V196.0", charts[1].Lines[0].Path)
	assert.Equal(t, "M209.3 196.0h0", charts[0].Lines[1].Path, "the dot marks where the violations last fell")
	assert.Equal(t, tick{"196.0", "10"}, charts[1].Y[0])
	// One run of two is done after a tenth of the time.
	assert.Equal(t, "M64.0 196.0H107.6V104.0H500.0V104.0", r.distribution().Lines[0].Path)
	assert.Contains(t, render(t, r), "1 of 2")

	for _, objective := range []int{0, -7, math.MaxInt64 / 4} {
		r.Best.Elapsed, r.Best.History = 0, []heuristics.Improvement{{Objective: objective}}
		assert.Contains(t, render(t, r), "Objective of feasible solutions")
	}
}
