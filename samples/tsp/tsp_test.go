package tsp

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

const square = "NAME: square\nTYPE : TSP\nCOMMENT : a: b\nDIMENSION:4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 40\n3 3.0e1 0\n4 0 40\n"

func TestTourVisitsEachCityOnceAtTheClaimedCost(t *testing.T) {
	p, outcome := generate(), sampletest.Solve(t, Sample, 20_000, "")
	report := outcome.Problem.Report(outcome.Solution).(map[string][]int)
	cities, visited, length := report["tour"], map[int]bool{}, 0
	for i, city := range cities {
		visited[city] = true
		length += p.distance[city-1][cities[(i+1)%len(cities)]-1]
	}
	assert.Len(t, cities, len(p.distance))
	assert.Len(t, visited, len(p.distance))
	assert.Equal(t, []int{length}, outcome.Objectives)

	back, err := outcome.Problem.FromReport(report)
	require.NoError(t, err)
	assert.Equal(t, outcome.Solution.Named("next"), back.Named("next"))
	for _, bad := range [][]int{nil, append([]int{31}, cities[1:]...), append([]int{cities[1]}, cities[1:]...)} {
		_, err = fromTour(outcome.Problem.Model, bad)
		assert.Error(t, err)
	}
}

func TestFindsTheShortestTour(t *testing.T) {
	for text, length := range map[string]int{
		// The graph has only the two diagonals and the short sides.
		square + "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 4\n4 3\n3 1\n-1\nEOF":                160,
		square + "EDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n4 2 3 -1\n-1":                      160,
		square + "FIXED_EDGES :\n2 1\nEOF":                                                                    160,
		square + "TYPE:\tTSP\t(a remark)\nTYPE = TSP(another)\nOPTIMUM: 140\nTOUR_SECTION 1 3 2 4 -1 -1\nEOF": 140,
		"TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION: 1 2 2 3 1 3 -1":             0,
		"DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION 1.0 2 3e1":                          33,
		square: 140, square + "FIXED_EDGES_SECTION\n2 1\n-1\nEOF": 160,
		"TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 5 1\n2 9999 5\n5 3 9999": 6,
	} {
		assert.Equal(t, []int{length}, sampletest.Solve(t, Sample, 20_000, sampletest.File(t, text)).Objectives)
	}
}

func TestDistanceFunctions(t *testing.T) {
	for _, c := range []struct {
		kind, to string
		want     int
	}{
		{"EUC_2D", "1.5 2", 3}, {"EUC_2D", "1 1", 1}, {"CEIL_2D", "1 1", 2}, {"MAN_2D", "-3 4.6", 8}, {"MAX_2D", "3 -4.4", 4},
		{"ATT", "10 10", 5}, {"ATT", "30 10", 10}, {"GEO", "0 1.30", 167}, {"GEO", "-1.30 0", 167},
		{"EUC_3D", "2 3 6", 7}, {"MAN_3D", "2 3 6", 11}, {"MAX_3D", "2 3 6", 6},
	} {
		origin := "0 0"
		if c.kind[len(c.kind)-2:] == "3D" {
			origin += " 0"
		}
		p := sampletest.Read(t, read, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: "+c.kind+"\nNODE_COORD_SECTION\n1 "+origin+"\n2 "+c.to)
		assert.Equal(t, [][]int{{0, c.want}, {c.want, 0}}, p.distance, c)
	}
}

func TestMatrixLayouts(t *testing.T) {
	want := [][]int{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}
	for layout, entries := range map[string]string{
		"FULL_MATRIX": "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0",
		"UPPER_ROW":   "1 2 3 4 5 6", "LOWER_COL": "1 2 3 4 5 6", "LOWER_ROW": "1 2 4 3 5 6", "UPPER_COL": "1 2 4 3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0", "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0", "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		text := "TYPE: TSP (a remark)\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout + " \nEDGE_WEIGHT_SECTION\n" + entries
		assert.Equal(t, want, sampletest.Read(t, read, text+"\nDISPLAY_DATA_SECTION\n1 0 0\n2 0 1\n3 1 0\n4 1 1\nEOF").distance, layout)
	}
}

func TestRefusesBadFiles(t *testing.T) {
	const explicit = "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n"
	sampletest.Refuses(t, read, map[string]string{
		"":                                   "1: expected EDGE_WEIGHT_TYPE",
		"TYPE: CVRP":                         "1: expected TYPE to be one of TSP, ATSP",
		"DIMENSION: 90000000000":             "1: expected one DIMENSION",
		"NODE_COORD_SECTION":                 "1: expected DIMENSION before",
		"EDGE_WEIGHT_TYPE: XRAY1":            "1: expected EDGE_WEIGHT_TYPE to be one of ATT,",
		"EDGE_WEIGHT_TYPE: GEO":              "1: expected NODE_COORD_SECTION",
		square[:len(square)-7] + "EOF":       "10: expected 4 cities, as DIMENSION says, found 3",
		square[:len(square)-4]:               "10: expected a coordinate",
		square[:len(square)-7] + "3 1 1":     "10: expected a new city",
		square + "EDGE_DATA_SECTION\n1 2 -1": "11: expected the EDGE_DATA_FORMAT",
		square + "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2":    "13: expected a city or -1",
		square + "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2 -1": "13: expected an edge from city 3",
		square + "5 1 1":                           "11: expected a keyword",
		"DIMENSION: 10000\n" + explicit:            "4: expected 49995000 distances",
		"DIMENSION: 3\n" + explicit + "10 20\nEOF": "6: expected a distance",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(instance) bool { return true }, square, square+"FIXED_EDGES_SECTION\n1 1 -1",
		"DIMENSION:1\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0")
}
