package moves

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/ls"
)

// The methods here each write one complete move that keeps the structure, and report whether they found one.

// Put gives the leader x another value v.
func (s *Space) Put(m *Move, x *ls.Var, v int) bool {
	m.Clear()
	return v != x.Value() && x.Allows(v) && s.put(m, x, v) && s.finish(m)
}

func (s *Space) finish(m *Move) bool {
	if len(m.Vars) == 0 {
		return false
	}
	s.Complete(m)
	return true
}

func (s *Space) put(m *Move, x *ls.Var, v int) bool {
	switch r := s.role(x); r.kind {
	case grouped:
		return s.groups[r.part].put(s, m, x, v)
	case ringed:
		return s.rings[r.part].put(m, int(r.slot), v-s.rings[r.part].First)
	case paired:
		y, values := s.Partner(x, v)
		w := values[0]
		if other := values[1]; !y.Allows(w) || y.Allows(other) && s.Rand.IntN(2) == 0 {
			w = other
		}
		m.Add(x, v)
		m.Add(y, w)
		return y.Allows(w)
	case free, mirrored, following:
	}
	m.Add(x, v)
	return true
}

// Partner returns the variable that is paired with x, or nil, and the values that it could have beside v.
func (s *Space) Partner(x *ls.Var, v int) (*ls.Var, [2]int) {
	r := s.role(x)
	if r.kind != paired {
		return nil, [2]int{}
	}
	p := s.Plan.Pairs[r.part]
	if r.slot == 1 {
		p.Y, p.Shift = p.X, -p.Shift
	}
	return s.Var(p.Y), [2]int{v + p.Shift - p.Gap, v + p.Shift + p.Gap}
}

// Mates returns the indexes of the variables in the group of x, or nil.
func (s *Space) Mates(x *ls.Var) []int {
	if r := s.role(x); r.kind == grouped {
		return s.groups[r.part].Vars
	}
	return nil
}

// Vacant reports whether x, which is in a group, could take v without another variable changing.
func (s *Space) Vacant(x *ls.Var, v int) bool {
	g := &s.groups[s.role(x).part]
	return g.hasRoom(g.Values.Index(v)) && g.hasSpare(g.Values.Index(x.Value()))
}

// OnRing reports whether x is a successor in a circuit.
func (s *Space) OnRing(x *ls.Var) bool { return s.role(x).kind == ringed }

// Change gives the leader x some other value.
func (s *Space) Change(m *Move, x *ls.Var) bool { return s.Put(m, x, OtherValue(s.Rand, x)) }

// Swap exchanges the values of two leaders.
func (s *Space) Swap(m *Move, x, y *ls.Var) bool {
	m.Clear()
	if x.Value() == y.Value() || !x.CanSwap(y) {
		return false
	}
	if a, b := s.role(x), s.role(y); a.kind != b.kind || a.part != b.part {
		return s.put(m, x, y.Value()) && s.put(m, y, x.Value()) && s.finish(m)
	}
	return s.trade(m, x, y) && s.finish(m)
}

// trade adds a swap of two variables that are both free or in one group.
func (s *Space) trade(m *Move, x, y *ls.Var) bool {
	a, b := s.role(x), s.role(y)
	if a.kind != b.kind || a.part != b.part || a.kind > grouped || !x.Movable() || !y.Movable() || !x.CanSwap(y) {
		return false
	}
	if x.Value() != y.Value() {
		m.Add(x, y.Value())
		m.Add(y, x.Value())
	}
	return true
}

// SwapRuns swaps x with y, and the variables that were declared after them, up to a length.
// In a roster, that trades a run of days between two people.
func (s *Space) SwapRuns(m *Move, x, y *ls.Var, length int) bool {
	m.Clear()
	i, j := min(x.Index(), y.Index()), max(x.Index(), y.Index())
	for k := range min(length, j-i, s.Plan.Size-j) {
		if !s.trade(m, s.Var(i+k), s.Var(j+k)) {
			break
		}
	}
	return s.finish(m)
}

// Shuffle is a way to reorder the values in a stretch of a list.
type Shuffle uint8

// Forward takes the first value to the end of the stretch, and Backward the last to its start.
const (
	Forward Shuffle = iota
	Backward
	Reversed
)

// From returns the place whose value goes to place k of a stretch.
func (how Shuffle) From(k, length int) int {
	switch how {
	case Forward:
		return (k + 1) % length
	case Backward:
		return (k + length - 1) % length
	case Reversed:
	}
	return length - 1 - k
}

// Reorder shuffles a stretch of the group of x, which begins or ends at x.
func (s *Space) Reorder(m *Move, x *ls.Var, how Shuffle) bool {
	const longest = 128
	m.Clear()
	r := s.role(x)
	if r.kind != grouped {
		return false
	}
	vars := s.groups[r.part].Vars
	stretch, length := vars[r.slot:], 2+Length(s.Rand, min(len(vars), longest))
	if s.Rand.IntN(2) == 0 {
		stretch = vars[max(0, int(r.slot)+1-length) : r.slot+1]
	}
	stretch = stretch[:min(length, len(stretch))]
	for k, index := range stretch {
		y, v := s.Var(index), s.Var(stretch[how.From(k, len(stretch))]).Value()
		if !y.Allows(v) {
			return false
		}
		if v != y.Value() {
			m.Add(y, v)
		}
	}
	return s.finish(m)
}

// Length returns a number from 1 to most, each power of two being about as likely as the others.
func Length(rng *rand.Rand, most int) int {
	if most <= 1 {
		return 1
	}
	return 1 + rng.IntN(min(most, 1<<rng.IntN(bits.Len(uint(most-1))+1)))
}

// OtherValue returns a value that x, which has several, does not have now.
// In a wide domain, half of them are near the present one.
func OtherValue(rng *rand.Rand, x *ls.Var) int {
	const wide = 32
	d := x.Domain()
	at := d.Index(x.Value())
	if d.Size() == 2 {
		return d.At(1 - at)
	}
	if d.Size() > wide && rng.IntN(2) == 0 {
		step := Length(rng, d.Size()-1)
		if at == d.Size()-1 || at > 0 && rng.IntN(2) == 0 {
			step = -step
		}
		return d.At(min(max(at+step, 0), d.Size()-1))
	}
	other := rng.IntN(d.Size() - 1)
	if other >= at {
		other++
	}
	return d.At(other)
}

// Least returns the indexes of the k least entries of a row, the least first.
func Least(row []int, k int) []int {
	best := make([]int, 0, k+1)
	for i, v := range row {
		if len(best) == k && v >= row[best[k-1]] {
			continue
		}
		at := len(best)
		for at > 0 && v < row[best[at-1]] {
			at--
		}
		best = slices.Insert(best, at, i)
		best = best[:min(len(best), k)]
	}
	return best
}

// Place returns where x stands among its mates.
func (s *Space) Place(x *ls.Var) int { return int(s.role(x).slot) }

// Slack reports whether the group of x has moves other than swaps that it cannot do without.
func (s *Space) Slack(x *ls.Var) bool {
	g := s.groups[s.role(x).part]
	return !g.Tight || !g.Alike
}
