package warehouse

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

const small = "2 3\ncapacity 7500.\n10 0.25\n1 100 9000\n1.5 200.125\n 50\n1 1e2 300\n"

func TestFindsTheCheapestOfAllPlans(t *testing.T) {
	p, outcome := generate(), sampletest.Solve(t, Sample, 500, "")
	cost := func(open int) (total int) {
		for site, fixed := range p.fixed {
			total += fixed * (open >> site & 1)
		}
		for _, row := range p.serve {
			least := math.MaxInt32
			for site, c := range row {
				if open>>site&1 == 1 {
					least = min(least, c)
				}
			}
			total += least
		}
		return total
	}
	found, least := 0, math.MaxInt
	for site, v := range outcome.Solution.Named("open") {
		found |= v << site
	}
	for open := range 1 << len(p.fixed) {
		least = min(least, cost(open))
	}
	assert.Equal(t, least, cost(found))
	assert.Equal(t, []int{least}, outcome.Objectives)
}

func TestKeepsDecimalsExactly(t *testing.T) {
	assert.Equal(t, instance{[]int{7500000, 250}, [][]int{{100000, 9000000}, {200125, 50000}, {100000, 300000}}, 3}, sampletest.Read(t, read, small))
	outcome := sampletest.Solve(t, Sample, 100, sampletest.File(t, small))
	assert.Equal(t, []int{7750250}, outcome.Objectives)
	assert.Equal(t, "open sites: 1 2\nsite 1 serves: 1 3\nsite 2 serves: 2\n", outcome.Text)
}

func TestOpensASiteHoweverDear(t *testing.T) {
	assert.Equal(t, []int{901}, sampletest.Solve(t, Sample, 100, sampletest.File(t, "2 1\n1 999\n1 900\n1 1 1")).Objectives)
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"90000000000 1":       "1: expected the number of sites",
		"100000 1000000\n1 1": "1: expected 1000000 customers",
		small[:len(small)-5]:  "7: expected the cost of serving a customer, found the end of the file",
		small + "4":           "8: expected the end of the file",
		"1 1\n1 7,5\n1 1":     "2: expected a site's fixed cost",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(instance) bool { return true }, small, "1 1 0 0 0 0", "2 1 0 -5 0 1 0 -3 2")
}
