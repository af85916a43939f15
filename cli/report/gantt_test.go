package report

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestTasksGetAGanttChart(t *testing.T) {
	m := builder.New()
	start := m.IntEach("<start>", []ls.Domain{builder.Range(0, 9), builder.Range(2, 9), builder.Range(5, 9)})
	long := m.Var("long", builder.Range(5, 1000))
	m.Require(start.Disjunctive(m.Array(2, 3, long)).Named("<saw>"), start.Cumulative(4, 2, 4))
	page := render(t, reportOf(t, m))
	assert.Contains(t, page, "&lt;saw&gt;")
	assert.Contains(t, page, `style="left: 20.000%; width: 30.000%; --hue: 137" title="&lt;start&gt;[1]: 2 to 5"`)
	assert.Contains(t, page, "[2]: 5 to 9, takes 2 of 4")
	assert.Equal(t, 1+2, strings.Count(page, `class="lane"`))

	m = builder.New()
	m.Require(m.Int("x", 3, builder.Range(0, 9)).AllDifferent())
	assert.NotContains(t, render(t, reportOf(t, m)), "<h2>Schedule")
}
