package engine

import "math/bits"

// watchTable holds the edges that care about one value of their source, in open addressing by that value.
type watchTable struct {
	cells []watchCell
	used  int
	shift uint
}

type watchCell struct {
	value int
	edges []edge // nil in a free cell
}

// scatter hashes v to 64-shift bits.
func scatter(v int, shift uint) int { return int(uint64(v) * 0x9e3779b97f4a7c15 >> (shift & 63)) }

// scatterShift returns the shift that makes scatter fill a table whose size is a power of two.
func scatterShift(size int) uint { return uint(bits.LeadingZeros64(uint64(size - 1))) }

func (w *watchTable) cell(value int) *watchCell {
	for i := scatter(value, w.shift); ; i = (i + 1) & (len(w.cells) - 1) {
		if c := &w.cells[i]; c.value == value || c.edges == nil {
			return c
		}
	}
}

func (w *watchTable) on(value int) []edge { return w.cell(value).edges }

func (w *watchTable) add(value int, e edge) {
	if 2*w.used >= len(w.cells) {
		old := w.cells
		w.cells = make([]watchCell, max(4, 2*len(old)))
		w.shift = scatterShift(len(w.cells))
		for _, c := range old {
			if c.edges != nil {
				*w.cell(c.value) = c
			}
		}
	}
	c := w.cell(value)
	w.used += Bit(c.edges == nil)
	c.value, c.edges = value, append(c.edges, e)
}
