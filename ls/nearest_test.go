package ls_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/ls"
)

func TestNearestTakesTheLowerOfTwo(t *testing.T) {
	for _, d := range []ls.Domain{ls.Range(-2, 3), ls.Range(0, 0), ls.Values(-4, 0, 1, 7), ls.Values(-4, 2, 1<<40)} {
		for v := -9; v <= 12; v++ {
			want := d.Min()
			for w := range d.Values() {
				if max(w-v, v-w) < max(want-v, v-want) {
					want = w
				}
			}
			require.Equal(t, want, d.Nearest(v), "%d in %v", v, d)
		}
		require.Equal(t, d.Min(), d.Nearest(math.MinInt))
		require.Equal(t, d.Max(), d.Nearest(math.MaxInt))
	}
}
