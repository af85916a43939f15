// Package numeral converts between numbers and text as Lua 5.1 does.
package numeral

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

const spaces = " \t\n\v\f\r"

// Parse reads a decimal or hexadecimal number, with white space around it or not. A leading zero is not octal.
func Parse(text string) (float64, bool) {
	text = strings.Trim(text, spaces)
	if strings.Contains(text, "_") {
		return 0, false
	}
	if strings.ContainsAny(text, "xX") && !strings.ContainsAny(text, "pP") {
		text += "p0"
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil || errors.Is(err, strconv.ErrRange)
}

// ParseBase reads a whole number in a base from 2 to 36.
func ParseBase(text string, base int) (float64, bool) {
	text = strings.ToLower(strings.Trim(text, spaces))
	if base == 16 {
		text = strings.TrimPrefix(text, "0x")
	}
	if v, err := strconv.ParseUint(text, base, 64); err == nil {
		return float64(v), true
	}
	v, err := strconv.ParseInt(text, base, 64)
	return float64(v), err == nil
}

// Append writes v as C's %.14g would.
func Append(to []byte, v float64) []byte {
	switch {
	case v == math.Trunc(v) && math.Abs(v) < 1e14 && v != 0:
		return strconv.AppendInt(to, int64(v), 10)
	case math.IsNaN(v):
		return append(to, "nan"...)
	case math.IsInf(v, 1):
		return append(to, "inf"...)
	case math.IsInf(v, -1):
		return append(to, "-inf"...)
	}
	return strconv.AppendFloat(to, v, 'g', 14, 64)
}

// Format returns what Append would write.
func Format(v float64) string {
	var buffer [32]byte
	return string(Append(buffer[:0], v))
}
