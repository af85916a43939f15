package queens

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

func TestNoQueenAttacksAnother(t *testing.T) {
	for _, n := range []int{1, 4, 6, 8, 200} {
		rows := sampletest.Solve(t, Sample, 100_000, "", "n="+strconv.Itoa(n)).Solution.Named("queen")
		require.Len(t, rows, n)
		for i, row := range rows {
			require.True(t, 1 <= row && row <= n)
			for j, other := range rows[:i] {
				require.NotContains(t, []int{0, i - j, j - i}, row-other)
			}
		}
	}
}

func TestPrintsABoardOrAShortList(t *testing.T) {
	board := sampletest.Solve(t, Sample, 1000, "", "n=4").Text
	assert.Contains(t, []string{". Q . .\n. . . Q\nQ . . .\n. . Q .\n", ". . Q .\nQ . . .\n. . . Q\n. Q . .\n"}, board)
	list := sampletest.Solve(t, Sample, 10_000, "", "n=3000").Text
	assert.Contains(t, list, "and 2000 more")
	assert.Less(t, strings.Count(list, "\n"), 60)
}
