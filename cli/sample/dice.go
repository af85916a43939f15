package sample

// Dice is the random stream behind generated instances: Lehmer's generator, whose products stay below 2^53,
// so that a Lua script can build the very same instance. Start it at any number from 1 to 2^31-2.
type Dice int

// Roll returns a number from lo to hi.
func (d *Dice) Roll(lo, hi int) int {
	*d = *d * 48271 % 2147483647
	return lo + int(*d)%(hi-lo+1)
}

// Points returns n points, each rolled as x and then y, from 0 to 99.
func (d *Dice) Points(n int) []Point {
	points := make([]Point, n)
	for i := range points {
		points[i] = Point{d.Roll(0, 99), d.Roll(0, 99)}
	}
	return points
}

// Point is a crossing in a grid of streets.
type Point struct{ X, Y int }

// Distances returns the distance from each of some points to each of others.
func Distances(from, to []Point) [][]int {
	table := Table(len(from), len(to))
	for i, p := range from {
		for j, q := range to {
			table[i][j] = max(p.X-q.X, q.X-p.X) + max(p.Y-q.Y, q.Y-p.Y)
		}
	}
	return table
}
