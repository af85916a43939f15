package tsp

import (
	"math"

	"github.com/lslua/lslua/cli/sample"
)

type point [3]float64

// measure gives a distance whose fraction is then dropped.
type measure func(a, b point) float64

// measures are TSPLIB's distance functions. In two dimensions the third coordinate is 0.
var measures = map[string]measure{
	"EUC_2D": euclidean, "EUC_3D": euclidean,
	"MAN_2D": manhattan, "MAN_3D": manhattan,
	"MAX_2D": maximum, "MAX_3D": maximum,
	"CEIL_2D": func(a, b point) float64 { return math.Ceil(math.Sqrt(squared(a, b))) },
	"ATT":     func(a, b point) float64 { return math.Ceil(math.Sqrt(squared(a, b) / 10)) },
	"GEO":     geographic,
}

func (f measure) table(points []point) [][]int {
	table := sample.Table(len(points), len(points))
	for i, a := range points {
		for j, b := range points[:i] {
			table[i][j] = int(f(a, b))
			table[j][i] = table[i][j]
		}
	}
	return table
}

func gaps(a, b point) (x, y, z float64) {
	return math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])
}

// squared rounds each product, so that machines with fused multiplication get the same distances.
func squared(a, b point) float64 {
	x, y, z := gaps(a, b)
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func euclidean(a, b point) float64 { return math.Sqrt(squared(a, b)) + 0.5 }

func manhattan(a, b point) float64 {
	x, y, z := gaps(a, b)
	return x + y + z + 0.5
}

func maximum(a, b point) float64 {
	x, y, z := gaps(a, b)
	return max(x, y, z) + 0.5
}

// geographic takes latitude and longitude as DEGREES.MINUTES. The published optima rest on these very constants.
func geographic(a, b point) float64 {
	const pi, radius = 3.141592, 6378.388
	radians := func(v float64) float64 {
		degrees, minutes := math.Modf(v)
		return pi * (degrees + 5*minutes/3) / 180
	}
	across := math.Cos(radians(a[1]) - radians(b[1]))
	apart, together := math.Cos(radians(a[0])-radians(b[0])), math.Cos(radians(a[0])+radians(b[0]))
	return radius*math.Acos(max(-1, min(1, ((1+across)*apart-(1-across)*together)/2))) + 1
}
