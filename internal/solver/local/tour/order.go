package tour

// order is a circuit kept as an array, so that a path can be reversed, and the reversal taken back.
type order struct {
	cities, place []int
	backwards     bool     // the circuit runs against the array
	log           [][2]int // the stretches of the array that were reversed, as start and length
}

func (o *order) step(city int, backwards bool) int {
	at := o.place[city] + 1
	if backwards {
		at += len(o.cities) - 2
	}
	if at >= len(o.cities) {
		at -= len(o.cities)
	}
	return o.cities[at]
}

func (o *order) next(city int) int { return o.step(city, o.backwards) }
func (o *order) prev(city int) int { return o.step(city, !o.backwards) }

// distance returns the number of arcs from a to b.
func (o *order) distance(a, b int) int {
	d := o.place[b] - o.place[a]
	if o.backwards {
		d = -d
	}
	if d < 0 {
		d += len(o.cities)
	}
	return d
}

// reverse turns round the path from a to b. Where the rest is shorter, it turns that round, and the direction too.
func (o *order) reverse(a, b int) {
	n, length := len(o.cities), o.distance(a, b)+1
	start := o.place[a]
	if o.backwards {
		start = o.place[b]
	}
	if 2*length > n {
		start, length, o.backwards = (start+length)%n, n-length, !o.backwards
	}
	o.log = append(o.log, [2]int{start, length})
	o.flip(start, length)
}

func (o *order) flip(start, length int) {
	n := len(o.cities)
	for i, j := start, (start+length-1+n)%n; length > 1; length -= 2 {
		a, b := o.cities[i], o.cities[j]
		o.cities[i], o.cities[j], o.place[a], o.place[b] = b, a, j, i
		if i++; i == n {
			i = 0
		}
		if j--; j < 0 {
			j = n - 1
		}
	}
}

// exchange lets the path from after a to b and the path from after b to c change places.
func (o *order) exchange(a, b, c int) {
	afterA, afterB := o.next(a), o.next(b)
	o.reverse(afterA, b)
	o.reverse(afterB, c)
	o.reverse(b, afterB)
}

// undo takes back every reversal in the log.
func (o *order) undo(backwards bool) {
	for i := len(o.log) - 1; i >= 0; i-- {
		o.flip(o.log[i][0], o.log[i][1])
	}
	o.log, o.backwards = o.log[:0], backwards
}
