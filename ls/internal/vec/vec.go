// Package vec has the loops over rows of deltas that selectors and rows spend their time in.
package vec

import "math"

// Min returns the least entry, and math.MaxInt for none.
func Min(a []int) int {
	least := math.MaxInt
	for _, v := range a {
		least = min(least, v)
	}
	return least
}

// Max returns the greatest entry, and math.MinInt for none.
func Max(a []int) int {
	most := math.MinInt
	for _, v := range a {
		most = max(most, v)
	}
	return most
}

// CountEqual returns how many entries equal v.
func CountEqual(a []int, v int) (n int) {
	for _, x := range a {
		if x == v {
			n++
		}
	}
	return n
}

// CountAbove returns how many entries exceed v.
func CountAbove(a []int, v int) (n int) {
	for _, x := range a {
		if x > v {
			n++
		}
	}
	return n
}

// NthEqual returns the index of the k-th entry that equals v, counted from 0, or -1.
func NthEqual(a []int, v, k int) int {
	for i, x := range a {
		if x == v {
			if k--; k < 0 {
				return i
			}
		}
	}
	return -1
}

// AppendAbove appends first+i for each i where a[i] exceeds v.
func AppendAbove(list []int32, a []int, v, first int) []int32 {
	for i, x := range a {
		if x > v {
			list = append(list, int32(first+i))
		}
	}
	return list
}

// AddConstant adds c to each entry.
func AddConstant(row []int, c int) {
	for i := range row {
		row[i] += c
	}
}

// AddScaled adds coef·a[i] to each row[i].
func AddScaled(row, a []int, coef int) {
	for i, v := range a[:len(row)] {
		row[i] += coef * v
	}
}

// AddWherePositive adds coef to each row[i] where counts[i] is positive.
func AddWherePositive(row []int, counts []int32, coef int) {
	for i, n := range counts[:len(row)] {
		row[i] += coef & (-int(n) >> 63)
	}
}
