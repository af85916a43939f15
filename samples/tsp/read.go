package tsp

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

// The model holds all distances, so its memory grows with the square of the cities.
const mostCities, largestNumber = 10_000, 1_000_000_000_000

// instance counts cities from 0.
type instance struct {
	distance [][]int
	// fixed are the edges that a tour must have: as given if directed, and else either way round.
	fixed    [][2]int
	directed bool
	// onward has the cities that each one leads to. It is nil if the graph is complete.
	onward [][]int
}

type parser struct {
	*textfile.Scanner
	instance
	n            int
	kind, layout string
	edgeFormat   string
	// edges are those of EDGE_DATA_SECTION, and nil without one.
	edges      [][2]int
	unweighted bool
	points     []point
}

// read takes the TSPLIB types TSP, ATSP and HCP.
func read(s *textfile.Scanner) instance {
	p := parser{Scanner: s}
	for s.More() && !s.Accept("EOF") {
		word := strings.ToUpper(s.Peek())
		key := word[:strings.IndexAny(word+":", ":=")]
		if strings.HasSuffix(key, "_SECTION") || key == "FIXED_EDGES" {
			s.Word(key) // the data may start on the same line
			s.Accept(":")
			p.section(key)
		} else {
			p.setting(key, firstValue(strings.ToUpper(s.Rest())[len(key):]))
		}
	}
	p.linkCities()
	switch measure := measures[p.kind]; {
	case s.Err() != nil:
	case p.unweighted && p.edges == nil:
		_ = s.Failf("expected EDGE_DATA_SECTION, found the end of the file")
	case p.unweighted && p.kind == "":
		p.distance = sample.Table(p.n, p.n)
	case p.kind == "" && p.distance == nil:
		_ = s.Failf("expected EDGE_WEIGHT_TYPE, found the end of the file")
	case measure == nil && p.distance == nil:
		_ = s.Failf("expected EDGE_WEIGHT_SECTION, found the end of the file")
	case measure != nil && p.points == nil:
		_ = s.Failf("expected NODE_COORD_SECTION, found the end of the file")
	case measure != nil:
		p.distance = measure.table(p.points)
	}
	return p.instance
}

// firstValue returns what follows a keyword, without any remark after it.
func firstValue(rest string) string {
	values := strings.FieldsFunc(rest, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(":=(#;", r) })
	return append(values, "")[0]
}

func (p *parser) setting(key, value string) {
	oneOf := func(choices ...string) string {
		if !slices.Contains(choices, value) {
			_ = p.Failf("expected %s to be one of %s, found %s", key, strings.Join(choices, ", "), textfile.Quote(value))
		}
		return value
	}
	switch key {
	case "NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "CAPACITY":
	case "BEST_KNOWN", "BEST_SOLUTION", "OPTIMUM", "OPTIMAL_VALUE": // other collections add these
	case "EDGE_DATA_FORMAT":
		p.edgeFormat = value
	case "TYPE":
		oneOf("TSP", "ATSP", "HCP")
		p.directed, p.unweighted = value == "ATSP", value == "HCP"
	case "DIMENSION":
		n, err := strconv.Atoi(value)
		if err != nil || n < 1 || n > mostCities || p.n != 0 {
			_ = p.Failf("expected one DIMENSION, a whole number from 1 to %d, found %s", mostCities, textfile.Quote(value))
		}
		p.n = n
	case "EDGE_WEIGHT_TYPE":
		p.kind = oneOf(append(slices.Sorted(maps.Keys(measures)), "EXPLICIT")...)
	case "EDGE_WEIGHT_FORMAT":
		p.layout = oneOf(append(slices.Sorted(maps.Keys(layouts)), "FUNCTION")...)
	default:
		_ = p.Failf("expected a keyword such as DIMENSION, NODE_COORD_SECTION or EOF, found %s", textfile.Quote(key))
	}
}

func (p *parser) section(key string) {
	switch {
	case p.n == 0:
		_ = p.Failf("expected DIMENSION before %s", textfile.Quote(key))
	case key == "NODE_COORD_SECTION":
		p.points = p.coordinates(strings.HasSuffix(p.kind, "3D"))
	case key == "DISPLAY_DATA_SECTION":
		p.coordinates(false)
	case key == "EDGE_WEIGHT_SECTION":
		p.matrix()
	case key == "FIXED_EDGES_SECTION" || key == "FIXED_EDGES":
		p.fixed = p.edgeList(p.fixed)
	case key == "EDGE_DATA_SECTION":
		p.edgeData()
	case key == "TOUR_SECTION":
		p.skipTours()
	default:
		_ = p.Failf("expected coordinates, edge weights, edges or fixed edges, found %s", textfile.Quote(key))
	}
}

func (p *parser) coordinates(threeAxes bool) []point {
	points, seen := make([]point, p.n), make([]bool, p.n)
	for i := range points {
		line := p.NextLine()
		if line == nil || line.Accept("EOF") {
			_ = p.Failf("expected %d cities, as DIMENSION says, found %d", p.n, i)
			break
		}
		city := line.Int("the number of a city", 1, p.n) - 1
		if seen[city] {
			_ = line.Failf("expected a new city, found %d again", city+1)
		}
		seen[city] = true
		for axis := range points[city] {
			if axis == 2 && !threeAxes && (p.kind != "EXPLICIT" && p.kind != "" || !line.More()) {
				break
			}
			points[city][axis] = line.Float("a coordinate")
			if math.Abs(points[city][axis]) > largestNumber {
				_ = line.Failf("expected a coordinate of at most %d in size, found %g", largestNumber, points[city][axis])
			}
		}
		_ = line.End()
	}
	return points
}

// layouts say which entries of the matrix a file lists, row by row. A triangle by columns is its mirror image by rows.
var layouts = map[string]struct{ lower, diagonal, upper bool }{
	"FULL_MATRIX": {true, true, true},
	"UPPER_ROW":   {upper: true}, "UPPER_DIAG_ROW": {upper: true, diagonal: true},
	"LOWER_COL": {upper: true}, "LOWER_DIAG_COL": {upper: true, diagonal: true},
	"LOWER_ROW": {lower: true}, "LOWER_DIAG_ROW": {lower: true, diagonal: true},
	"UPPER_COL": {lower: true}, "UPPER_DIAG_COL": {lower: true, diagonal: true},
}

func (p *parser) matrix() {
	has, known := layouts[p.layout]
	if !known {
		_ = p.Failf("expected an EDGE_WEIGHT_FORMAT such as FULL_MATRIX before EDGE_WEIGHT_SECTION")
	}
	if !p.Holds(p.n*(p.n-1)/2, 1, "distances") {
		return
	}
	p.distance = sample.Table(p.n, p.n)
	for i := 0; i < p.n && p.Err() == nil; i++ {
		for j := range p.n {
			if j == i && has.diagonal {
				p.Float("a distance")
			} else if j < i && has.lower || j > i && has.upper {
				p.distance[i][j] = p.Int("a distance", -largestNumber, largestNumber)
				if has.lower != has.upper {
					p.distance[j][i] = p.distance[i][j]
				}
			}
		}
	}
}

// generate takes 30 cities.
func generate() instance {
	dice := sample.Dice(6)
	cities := dice.Points(30)
	return instance{distance: sample.Distances(cities, cities)}
}
