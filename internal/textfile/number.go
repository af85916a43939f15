package textfile

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Int takes a whole number from lo to hi.
func (s *Scanner) Int(what string, lo, hi int) int {
	word := s.Word(what)
	v, err := strconv.Atoi(word)
	if err != nil {
		v, err = parseWhole(word)
	}
	if err == nil && lo <= v && v <= hi {
		return v
	}
	_ = s.Failf("expected %s, a whole number%s, found %s", what, span(lo, hi), Quote(word))
	return lo
}

// parseWhole reads a whole number as a program that has only floats writes it: 12.0 or 1.2e+01.
// It refuses 12.000, which may be twelve thousand.
func parseWhole(word string) (int, error) {
	v, ok := ParseFloat(word)
	_, fraction, _ := strings.Cut(word, ".")
	if !ok || v != math.Trunc(v) || math.Abs(v) >= 1<<53 || fraction == "000" {
		return 0, strconv.ErrSyntax
	}
	return int(v), nil
}

func span(lo, hi int) string {
	if lo == math.MinInt && hi == math.MaxInt {
		return ""
	}
	if hi == math.MaxInt {
		return fmt.Sprintf(" of at least %d", lo)
	}
	return fmt.Sprintf(" from %d to %d", lo, hi)
}

// Float takes a finite number, such as 12, 7500., .5 or 1e3.
func (s *Scanner) Float(what string) float64 {
	word := s.Word(what)
	v, ok := ParseFloat(word)
	if ok {
		return v
	}
	advice := ""
	if _, ok := ParseFloat(strings.ReplaceAll(word, ",", "")); ok {
		advice = "; write decimals with a point, and no thousands separator"
	}
	_ = s.Failf("expected %s, a number, found %s%s", what, Quote(word), advice)
	return 0
}

// Decimal takes a number as Float does, and returns it in units of 10^-places, rounded to the nearest.
// The result is at most 2^53 in size, so that a Lua number holds it too.
func (s *Scanner) Decimal(what string, places int) int {
	v := s.Float(what)
	scale := math.Pow10(places)
	if math.Abs(v*scale) > 1<<53 {
		_ = s.Failf("expected %s, a number of at most %.0f in size, found %g", what, math.Floor((1<<53)/scale), v)
		return 0
	}
	return int(math.Round(v * scale))
}

// ParseFloat reads a finite number in decimal notation. Unlike strconv, it takes no "inf", "nan" or hexadecimal.
func ParseFloat(word string) (float64, bool) {
	for i := range len(word) {
		if b := word[i]; (b < '0' || b > '9') && b != '.' && b != '-' && b != '+' && b != 'e' && b != 'E' {
			return 0, false
		}
	}
	v, err := strconv.ParseFloat(word, 64)
	return v, err == nil
}
