package encode

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// box has a set of values for each column of a table, as bits by their places in the column's domain.
type box []uint8

// asImplicates posts a table over a few tiny domains as its prime implicates, if those are few. They propagate as
// much as a Boolean for each row does, and clauses are then learnt about the variables themselves, and are far shorter.
func (e *encoder) asImplicates(vars []Var, rows [][]int) bool {
	const (
		mostValues, mostBoxes = 4, 1 << 17
		clausesForCell        = 2
	)
	sizes, values, boxes := make([]int, len(vars)), make([][]int, len(vars)), 1
	key := binary.AppendUvarint(nil, uint64(len(vars)))
	for i, x := range vars {
		sizes[i] = e.size(x)
		if sizes[i] > mostValues || boxes*(1<<sizes[i]-1) > mostBoxes {
			return false
		}
		values[i], boxes, key = slices.Collect(e.p.Domains[x].Values()), boxes*(1<<sizes[i]-1), append(key, byte(sizes[i]))
	}
	points := make([]box, len(rows))
	for k, row := range rows {
		for i, v := range row {
			points[k] = append(points[k], 1<<slices.Index(values[i], v))
		}
		key = append(key, points[k]...)
	}
	empty, known := e.emptyBoxes[string(key)]
	if !known {
		if !e.afford(boxes) {
			return false
		}
		empty = largestEmptyBoxes(sizes, points)
		e.emptyBoxes[string(key)] = empty
	}
	if len(empty) > clausesForCell*len(rows)*len(vars) {
		return false
	}
	var lits []learn.Lit
	for _, b := range empty {
		lits = lits[:0]
		for i, set := range b {
			for place, v := range values[i] {
				if inside := set>>place&1 == 1; inside && bits.OnesCount8(set) == 1 {
					lits = append(lits, e.is(vars[i], v).Not())
				} else if !inside && bits.OnesCount8(set) > 1 {
					lits = append(lits, e.is(vars[i], v))
				}
			}
		}
		e.Clause(lits...)
	}
	return true
}

// largestEmptyBoxes returns the boxes without a point that would get one by any further value.
func largestEmptyBoxes(sizes []int, points []box) (largest []box) {
	// A box's number has a digit for each column, which is its set less one.
	strides, count := make([]int, len(sizes)), 1
	for i, size := range sizes {
		strides[i], count = count, count*(1<<size-1)
	}
	occupied := make([]bool, count)
	for _, point := range points {
		number := 0
		for i, set := range point {
			number += strides[i] * int(set-1)
		}
		occupied[number] = true
	}
	b := make(box, len(sizes))
	read := func(number int) {
		for i, size := range sizes {
			b[i] = uint8(number/strides[i]%(1<<size-1) + 1)
		}
	}
	for number := range occupied {
		read(number)
		if i := slices.IndexFunc(b, func(set uint8) bool { return set&(set-1) != 0 }); i >= 0 {
			lowest := b[i] & -b[i]
			occupied[number] = occupied[number-strides[i]*int(lowest)] || occupied[number-strides[i]*int(b[i]-lowest)]
		}
	}
	for number := range occupied {
		read(number)
		prime := !occupied[number]
		for i := 0; i < len(b) && prime; i++ {
			for place := range sizes[i] {
				prime = prime && (b[i]>>place&1 == 1 || occupied[number+strides[i]<<place])
			}
		}
		if prime {
			largest = append(largest, slices.Clone(b))
		}
	}
	return largest
}
