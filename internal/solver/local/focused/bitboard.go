package focused

import (
	"math/bits"

	"github.com/lslua/lslua/internal/engine"
)

// bitboard has the cells of each clique as the bits of a word. When a variable changes, its sums all move by one shift,
// so a change is judged with a few operations for each clique, and writes nothing.
type bitboard struct {
	*tally
	words []word // by clique
	// own has, by variable and then by clique, the cells of the variable's sums.
	own []signed
	// shared has, by pair of variables, the sum that has both, or -1.
	shared []int32
	taken  int // cells, in all cliques
}

// word has the cells with at least one, two and three sums.
type word struct{ once, twice, thrice uint64 }

// signed has the cells of the sums that add a variable, and of those that subtract it.
type signed [2]uint64

// newBitboard returns nil unless the cliques are narrow and not tight, most variables are in most of them,
// and each of their sums is a variable or the difference of a pair that has no other.
func newBitboard(t *tally) *bitboard {
	const width, mostVars = 64, 64
	n, members := len(t.vars), t.sums[len(t.rows):]
	if n > mostVars || len(members) == 0 || len(t.cliques)*n > 4*len(members) {
		return nil
	}
	for _, c := range t.cliques {
		if c.tight || c.endCell-c.firstCell > width {
			return nil
		}
	}
	b := &bitboard{tally: t, words: make([]word, len(t.cliques)), own: make([]signed, n*len(t.cliques)), shared: make([]int32, n*n)}
	for i := range b.shared {
		b.shared[i] = -1
	}
	for i, s := range members {
		a := s.addends
		if s.absolute || len(a) > 2 || len(a) > 0 && engine.Abs(a[0].coef) != 1 {
			return nil
		}
		if len(a) == 2 {
			there, back := &b.shared[int(a[0].x)*n+int(a[1].x)], &b.shared[int(a[1].x)*n+int(a[0].x)]
			if a[1].coef != -a[0].coef || *there >= 0 {
				return nil
			}
			*there, *back = int32(len(t.rows)+i), int32(len(t.rows)+i)
		}
	}
	return b
}

// refresh must be called after each change that is made.
func (b *bitboard) refresh() {
	clear(b.own)
	b.taken = 0
	for i, c := range b.cliques {
		var w word
		for sum := c.firstSum; sum < c.endSum; sum++ {
			bit := uint64(1) << (b.seat[sum] & 63)
			w = word{w.once | bit, w.twice | w.once&bit, w.thrice | w.twice&bit}
			for _, a := range b.sums[sum].addends {
				b.own[int(a.x)*len(b.words)+i][a.coef>>1&1] |= bit
			}
		}
		b.words[i] = w
		b.taken += bits.OnesCount64(w.once)
	}
}

// cliqueDelta returns what a change would add to the cost of the cliques. It is exact unless a cell that it leaves
// has three sums, or two that both add or both subtract one variable.
func (b *bitboard) cliqueDelta(c change) int {
	n, step := len(b.words), c.to-b.values[c.x]
	ofX, taken := b.own[int(c.x)*n:][:n], 0
	if c.y < 0 {
		for i, w := range b.words {
			taken += bits.OnesCount64(w.after(ofX[i], step))
		}
		return unit * (b.taken - taken)
	}
	// The sums that subtract y move like those that add x.
	ofY, apart := b.own[int(c.y)*n:][:n], -1
	if sum := b.shared[int(c.x)*len(b.vars)+int(c.y)]; sum >= 0 {
		apart = int(b.cliqueOf[b.seat[sum]])
		taken = b.words[apart].takenAround(ofX[apart], ofY[apart], step, b.seat[sum], b.sums[sum].coefOf(c.x))
	}
	for i := range b.words {
		w, x, y := &b.words[i], &ofX[i], &ofY[i]
		up, down := x[0]|y[1], x[1]|y[0]
		vacated := (up|down)&^w.twice | (up&down|x[0]&y[1]|x[1]&y[0])&^w.thrice
		taken += bits.OnesCount64(w.once&^vacated|bits.RotateLeft64(up, step)|bits.RotateLeft64(down, -step)) & -engine.Bit(i != apart)
	}
	return unit * (b.taken - taken)
}

// after returns the cells that are taken once some have moved up by step, and some down.
func (w word) after(moved signed, step int) uint64 {
	up, down := moved[0], moved[1]
	vacated := (up|down)&^w.twice | up&down&^w.thrice
	return w.once&^vacated | bits.RotateLeft64(up, step) | bits.RotateLeft64(down, -step)
}

// takenAround counts the cells that are taken after a swap, in the clique with the sum of both variables.
// That sum is in the cell at, has the coefficient coef for x, and moves twice as far as the others.
func (w word) takenAround(x, y signed, step int, at int32, coef int) int {
	bit, side := uint64(1)<<(at&63), coef>>1&1
	x[side] &^= bit
	y[1-side] &^= bit
	w = word{w.once&^bit | w.twice&bit, w.twice&^bit | w.thrice&bit, w.thrice &^ bit}
	w.once &^= (x[0]&y[1] | x[1]&y[0]) &^ w.thrice
	return bits.OnesCount64(w.after(signed{x[0] | y[1], x[1] | y[0]}, step) | bits.RotateLeft64(bit, 2*coef*step))
}

func (s *sum) coefOf(x int32) int {
	if s.addends[0].x == x {
		return s.addends[0].coef
	}
	return s.addends[1].coef
}
