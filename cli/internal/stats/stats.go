// Package stats sums up a series of runs.
package stats

import (
	"math"
	"slices"
	"strconv"
)

// Summary describes some values. Deviation is that of a sample, and 0 for a single value.
type Summary struct{ Min, Mean, Max, Deviation float64 }

// Of sums up the values. It gives zeros if there are none.
func Of(values []float64) Summary {
	if len(values) == 0 {
		return Summary{}
	}
	s, n := Summary{Min: slices.Min(values), Max: slices.Max(values)}, float64(len(values))
	var above, squares float64
	for _, v := range values {
		above += v - s.Min // so that equal values have exactly their own mean
	}
	s.Mean = s.Min + above/n
	for _, v := range values {
		squares += (v - s.Mean) * (v - s.Mean)
	}
	s.Deviation = math.Sqrt(squares / max(n-1, 1))
	return s
}

// Row is a line of a table of statistics.
type Row struct{ Name, Best, Mean, Worst, Deviation string }

// Row writes the summary with the given decimals for its extremes, and at least two for the rest.
func (s Summary) Row(name string, decimals int, higherIsBetter bool) Row {
	if higherIsBetter {
		s.Min, s.Max = s.Max, s.Min
	}
	format := func(v float64, decimals int) string { return strconv.FormatFloat(v, 'f', decimals, 64) }
	fine := max(decimals, 2)
	return Row{name, format(s.Min, decimals), format(s.Mean, fine), format(s.Max, decimals), format(s.Deviation, fine)}
}

// Short writes a large number in three digits or so, as 12.3k or 4.56M.
func Short(v float64) string {
	units := []string{"", "k", "M", "G", "T"}
	for len(units) > 1 && math.Abs(v) >= 999.5 {
		v, units = v/1000, units[1:]
	}
	return strconv.FormatFloat(v, 'g', 3, 64) + units[0]
}
