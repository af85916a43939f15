package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The plot's edges within the picture, whose size page.html gives.
const left, right, top, bottom = 64.0, 500.0, 12.0, 196.0

// chart is a picture in the coordinates of its SVG.
type chart struct {
	Title, Caption string
	X, Y           []tick
	// Lines are drawn in order.
	Lines []line
}

type tick struct {
	At    string
	Label string
}

// line is a path, with the class that says how it looks.
type line struct{ Class, Path string }

type point struct{ x, y float64 }

// axis maps values to coordinates.
type axis struct {
	lo, hi      float64
	from, to    float64
	logarithmic bool
	ticks       []tick
}

func (a *axis) at(v float64) string {
	v = min(max(v, a.lo), a.hi)
	share := (v - a.lo) / (a.hi - a.lo)
	if a.logarithmic {
		share = math.Log(v/a.lo) / math.Log(a.hi/a.lo)
	}
	return strconv.FormatFloat(a.from+share*(a.to-a.from), 'f', 1, 64)
}

// linearAxis covers lo..hi in about five round steps of at least unit.
func linearAxis(lo, hi, unit, from, to float64, label func(v, step float64) string) *axis {
	// Far from 0, a float64 cannot tell close values apart.
	rough := max((hi-lo)/5, unit, math.Abs(hi)*1e-12)
	step := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough*0.999 {
			step *= factor
			break
		}
	}
	first := math.Floor(lo / step)
	steps := max(math.Ceil(hi/step)-first, 1)
	a := &axis{lo: first * step, hi: (first + steps) * step, from: from, to: to}
	for i := range int(steps) + 1 {
		v := (first + float64(i)) * step
		a.ticks = append(a.ticks, tick{a.at(v), label(v, step)})
	}
	return a
}

// timeAxis is logarithmic, since a search gains most in its first moments.
func timeAxis(first, last float64) *axis {
	const widest = 1e6
	last = max(last, 1e-6)
	lowest := math.Floor(math.Log10(max(first, last/widest, 1e-7)))
	a := &axis{lo: math.Pow(10, lowest), from: left, to: right, logarithmic: true}
	a.hi = max(last, 10*a.lo)
	for power := int(lowest); math.Pow10(power) <= a.hi*1.001; power++ {
		for _, factor := range []float64{1, 2, 5} {
			if v := factor * math.Pow10(power); v <= a.hi*1.001 && (factor == 1 || a.hi < 200*a.lo) {
				a.ticks = append(a.ticks, tick{a.at(v), seconds(v)})
			}
		}
	}
	return a
}

// number writes a tick in as few characters as tell it from the next.
func number(v, step float64) string {
	units := []string{"", "k", "M", "G", "T", "P"}
	for len(units) > 1 && math.Abs(v) >= 1e4 && step >= 100 {
		v, step, units = v/1000, step/1000, units[1:]
	}
	return strconv.FormatFloat(v, 'f', max(0, int(math.Ceil(-math.Log10(step)-1e-9))), 64) + units[0]
}

// staircase holds each value until the next point.
func staircase(points []point, x, y *axis) string {
	var path strings.Builder
	for i, p := range points {
		if i == 0 {
			fmt.Fprintf(&path, "M%s %s", x.at(p.x), y.at(p.y))
		} else {
			fmt.Fprintf(&path, "H%sV%s", x.at(p.x), y.at(p.y))
		}
	}
	return path.String()
}

// dots relies on round line caps.
func dots(points []point, x, y *axis) string {
	var path strings.Builder
	for _, p := range points {
		fmt.Fprintf(&path, "M%s %sh0", x.at(p.x), y.at(p.y))
	}
	return path.String()
}

// extent returns the corners of the box around some points.
func extent(series ...[]point) (lo, hi point) {
	lo, hi = point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for _, points := range series {
		for _, p := range points {
			lo, hi = point{min(lo.x, p.x), min(lo.y, p.y)}, point{max(hi.x, p.x), max(hi.y, p.y)}
		}
	}
	return lo, hi
}
