package sequence

import (
	"errors"
	"fmt"
	"math"
)

// longestLeg lets a table have narrow entries, which halves what a search must keep in its caches.
const longestLeg = math.MaxInt32

// mostTabulated is the number of points up to which looking a distance up beats working it out.
const mostTabulated = 1200

// Metric gives the distance or the time from one site to another. From and to Nowhere it is 0.
// The zero value has no sites, and gives 0 for all.
type Metric struct {
	// X and Y are nil unless the distances are between points.
	X, Y []float64
	// Sites is their number, and Longest bounds the distances.
	Sites, Longest int
	Symmetric      bool

	cells []int32 // with a first row and column for Nowhere
	scale float64
	round Rounding
}

// Rounding says how a distance between points becomes a whole number.
type Rounding uint8

// Nearest rounds a half up.
const (
	Nearest Rounding = iota
	Down
	Up
)

// NewTable returns the metric of a square table. Messages number its rows from firstIndex.
func NewTable(rows [][]int, firstIndex int) (*Metric, error) {
	n := len(rows)
	for a, row := range rows {
		if len(row) != n {
			return nil, fmt.Errorf("row %d of the distances has %d entries, but there are %d rows; give a square table", a+firstIndex, len(row), n)
		}
	}
	m := &Metric{Sites: n, Symmetric: true, cells: make([]int32, (n+1)*(n+1))}
	for a, row := range rows {
		for b, d := range row {
			if d < 0 || d > longestLeg {
				return nil, fmt.Errorf("the distance from %d to %d is %d; give 0 to %d", a+firstIndex, b+firstIndex, d, longestLeg)
			}
			m.Row(int32(a))[b+1], m.Longest, m.Symmetric = int32(d), max(m.Longest, d), m.Symmetric && d == rows[b][a]
		}
	}
	return m, nil
}

// NewPoints returns the metric of the straight lines between points, times a scale.
func NewPoints(x, y []float64, scale float64, round Rounding) (*Metric, error) {
	switch {
	case len(x) != len(y):
		return nil, fmt.Errorf("there are %d x and %d y coordinates; give both for each site", len(x), len(y))
	case !(scale > 0) || math.IsInf(scale, 0):
		return nil, fmt.Errorf("the scale of the distances is %v; give a positive number", scale)
	case round > Up:
		return nil, errors.New("there is no such rounding; round to the nearest, down or up")
	}
	n := len(x)
	m := &Metric{X: append([]float64{}, x...), Y: append([]float64{}, y...), Sites: n, Symmetric: true, scale: scale, round: round}
	width, height := extent(x), extent(y)
	longest := math.Sqrt(float64(width*width)+float64(height*height))*scale + 2
	switch {
	case math.IsNaN(longest) || math.IsInf(longest, 0):
		return nil, errors.New("a coordinate is infinite or no number; give each site its place")
	case longest > longestLeg:
		return nil, fmt.Errorf("the distances reach %.3g, and may be at most %d; use a smaller scale", longest, longestLeg)
	}
	m.Longest = int(longest)
	if n <= mostTabulated {
		m.cells = make([]int32, (n+1)*(n+1))
		for a := range int32(n) {
			row := m.Row(a)[1:]
			for b := range row {
				row[b] = int32(m.between(a, int32(b)))
			}
		}
	}
	return m, nil
}

func extent(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	lo, hi := values[0], values[0]
	for _, v := range values {
		lo, hi = min(lo, v), max(hi, v)
	}
	return hi - lo
}

// At returns the distance from a to b.
func (m *Metric) At(a, b int32) int {
	if m.cells != nil {
		return int(m.cells[int(a+1)*(m.Sites+1)+int(b+1)])
	}
	return m.between(a, b)
}

// Row returns the distances from a site, that to b at b+1, or nil if there is no table.
func (m *Metric) Row(a int32) []int32 {
	if m.cells == nil {
		return nil
	}
	return m.cells[int(a+1)*(m.Sites+1):][:m.Sites+1]
}

// between rounds each product, so that machines with fused multiplication get the same distances.
func (m *Metric) between(a, b int32) int {
	if a|b < 0 || m.X == nil {
		return 0
	}
	x, y := m.X[a]-m.X[b], m.Y[a]-m.Y[b]
	d := float64(math.Sqrt(float64(x*x)+float64(y*y)) * m.scale)
	switch m.round {
	case Nearest:
		d += 0.5
	case Up:
		d = math.Ceil(d)
	case Down:
	}
	return int(d)
}
