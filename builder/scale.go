package builder

import (
	"fmt"
	"math"
)

const (
	mostDecimals = 18
	// mostUnits has 15 digits, all of which a float64 keeps.
	mostUnits = 1e15
	// Float arithmetic leaves noise, as in 0.1+0.2. Anything past both of these bounds is taken for a digit.
	relativeNoise, mostNoise = 1e-12, 1e-3
)

// Scale returns decimal numbers as whole units of 10^-decimals, such as prices in cents. It refuses a number that
// would lose a digit. Give the same decimals to [Goal.Decimals], so that results show the point again.
func Scale(values []float64, decimals int) ([]int, error) {
	if decimals < 0 || decimals > mostDecimals {
		return nil, fmt.Errorf("cannot scale by %d decimals; give 0 to %d", decimals, mostDecimals)
	}
	scale, scaled := math.Pow10(decimals), make([]int, len(values))
	for i, v := range values {
		units := math.Round(v * scale)
		switch {
		case math.IsNaN(v) || math.IsInf(v, 0):
			return nil, fmt.Errorf("entry %d: %v is not a finite number; give one", i, v)
		case math.Abs(units) >= mostUnits:
			return nil, fmt.Errorf("entry %d: %v has more than 15 digits with %d decimals; use fewer decimals, or a larger unit", i, v, decimals)
		case units/scale != v && math.Abs(v*scale-units) > min(relativeNoise*math.Abs(units), mostNoise):
			return nil, fmt.Errorf("entry %d: %v would lose digits with %d decimals; use more decimals, or round it first", i, v, decimals)
		}
		scaled[i] = int(units)
	}
	return scaled, nil
}

// ScaleRows is [Scale] for a table.
func ScaleRows(rows [][]float64, decimals int) ([][]int, error) {
	scaled := make([][]int, len(rows))
	for r, row := range rows {
		var err error
		if scaled[r], err = Scale(row, decimals); err != nil {
			return nil, fmt.Errorf("row %d: %w", r, err)
		}
	}
	return scaled, nil
}
