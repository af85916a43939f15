package party

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

func TestTimetableKeepsAllThreeRules(t *testing.T) {
	const periods = 8
	outcome := sampletest.Solve(t, Sample, 100_000, "", "periods=8")
	guests := []int{13, 14, 15}
	for b := 17; b <= 42; b++ {
		guests = append(guests, b)
	}
	plan := outcome.Solution.Named("boat")
	require.Len(t, plan, len(guests)*periods)
	visited, met := map[[2]int]bool{}, map[[2]int]bool{}
	for p := range periods {
		aboard, heads := map[int][]int{}, map[int]int{}
		for g, guest := range guests {
			host := plan[g*periods+p]
			require.NotContains(t, guests, host)
			require.False(t, visited[[2]int{guest, host}])
			for _, other := range aboard[host] {
				require.False(t, met[[2]int{guest, other}])
				met[[2]int{guest, other}] = true
			}
			visited[[2]int{guest, host}], aboard[host] = true, append(aboard[host], guest)
			heads[host] += boats[guest-1].crew
			require.LessOrEqual(t, heads[host]+boats[host-1].crew, boats[host-1].capacity)
		}
	}
	assert.Contains(t, outcome.Text, "\ncrew 42:")
}

func TestHostLists(t *testing.T) {
	f, err := newFleet("3, 1-2,2")
	require.NoError(t, err)
	assert.Equal(t, []int{1, 2, 3}, f.hosts)
	assert.Equal(t, []int{4, 6, 10}, f.spare)
	for _, list := range []string{"", "0-3", "5-2", "1-43", "a", "1,,2", "1-2-3", "1-99999999999999999999"} {
		_, err = newFleet(list)
		assert.ErrorContains(t, err, "give boats from 1 to 42", list)
	}
	_, err = newFleet("1,40")
	assert.ErrorContains(t, err, "boat 40 has no room")
}
