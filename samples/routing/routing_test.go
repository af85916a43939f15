package routing

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

const (
	header = "NAME : line\nTYPE : CVRP\nDIMENSION : 4\nCAPACITY : 10\n"
	demand = "DEMAND_SECTION\n1 0\n2 6\n3 5\n4 4\nDEPOT_SECTION\n1\n-1\nEOF\n"
	points = header + "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n3 20 0\n4 30.4 0\n" + demand
	table  = header + "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nEDGE_WEIGHT_SECTION\n10\n20 10\n30 20 10\n" + demand

	solomon = "tiny\n\nVEHICLE\nNUMBER CAPACITY\n2 10\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n" +
		"0 0 0 0 0 100 0\n1 1 1 2 50 60 5\n2 2 2 2 0 10 5\n"
	liLim = "2 10 1\n0 0 0 0 0 1000 0 0 0\n1 3 4 -7 0 900 1 2 0\n2 6 8 7 0 900 1 0 1\n3 6 8 7 0 900 1 0 4\n4 3 4 -7 0 900 1 3 0\n"
)

func TestSolvesEachFormat(t *testing.T) {
	drawn := strings.Replace(points, "DEMAND", "DISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 2\n4 3 3\nDEMAND", 1)
	for text, want := range map[string][]int{points: {80}, drawn: {80}, table: {80}, solomon: {56}, liLim: {1, 30_000_000}} {
		assert.Equal(t, want, sampletest.Solve(t, Sample, 2000, sampletest.File(t, text)).Objectives, text)
	}
	routes := sampletest.Solve(t, Sample, 2000, sampletest.File(t, solomon)).Solution.Lists("route")
	assert.ElementsMatch(t, [][]int{{2, 1}, {}}, routes)
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		strings.Replace(points, "CAPACITY : 10", "DISTANCE : 10", 1): `4: this sample has no rule for "DISTANCE"`,
		strings.Replace(points, "3 20 0", "4 20 0", 1):               "9: node 4 stands where 3 belongs",
		strings.Replace(points, "\n1\n-1", "\n2\n-1", 1):             "16: the depot must be node 1 alone",
		strings.Replace(points, "EUC_2D", "GEO", 1):                  `5: EDGE_WEIGHT_TYPE is "GEO"`,
		strings.Replace(solomon, "50 60", "60 50", 1):                "11: site 1 is due before it is ready",
		strings.Replace(liLim, "2 10 1", "2 10 0.5", 1):              "1: the speed is 0.5",
		solomon + "3 1 1\n":                         "13: expected a demand",
		strings.Replace(liLim, "1 3 0", "1 2 0", 1): "6: site 3 is delivered at 4, which does not name it",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(p instance) bool { return len(p.demand) < 100 && p.vehicles < 100 }, points, table, solomon, liLim)
}
