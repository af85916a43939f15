package report

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
)

func TestRoutesAreDrawnWhereThereAreCoordinates(t *testing.T) {
	for _, points := range []bool{true, false} {
		m := builder.New()
		route := m.OptionalPartition("route", 2, builder.Range(1, 3)).From(0).Keyed([]string{"<van>", "bike"}, []string{"a", "<b>", "c"})
		distances := m.Distances([][]int{{0, 1, 1, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 1, 0}})
		if points {
			distances = m.Euclidean([]float64{0, 10, 10, 5}, []float64{0, 0, 5, 5}, 1, builder.RoundNearest)
		}
		m.Minimize(route.Length(distances).Sum())
		r := reportOf(t, m)
		require.NoError(t, r.Best.Solution.SetLists("route", [][]int{{2, 1}}))
		page := render(t, r)
		assert.Contains(t, page, "2 of 3 items in 1 of 2 lists")
		assert.Contains(t, page, "route[&lt;van&gt;]")
		assert.NotContains(t, page, "<b>")
		assert.Equal(t, points, strings.Contains(page, `d="M10.0 320.0L630.0 10.0L630.0 320.0L10.0 320.0"`))
		assert.Equal(t, points, strings.Contains(page, `class="other mark" d="M320.0 10.0h0"`))
	}
}
