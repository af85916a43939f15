package data

import (
	"regexp"
	"strings"
)

// spelling says under which decimal marks a cell is a number.
type spelling int

const (
	notNumber spelling = iota
	withPoint
	withComma
	// withEither covers 12, which means the same under both, and 1.234, which does not.
	withEither = withPoint | withComma
)

func numberPattern(decimal, grouping string) *regexp.Regexp {
	whole := `(\d+|[1-9]\d{0,2}([` + grouping + ` '’\x{a0}\x{202f}]\d{3})+)`
	return regexp.MustCompile(`^[-+−]?(` + whole + `(` + decimal + `\d*)?|` + decimal + `\d+)([eE][-+]?\d+)?$`)
}

var (
	pointNumber, commaNumber = numberPattern(`\.`, `,`), numberPattern(`,`, `.`)
	decoration               = regexp.MustCompile(`[\s\x{a0}]*[\p{Sc}%][\s\x{a0}]*`)
	// identifier would lose its zeros or its plus as a number, as would 007, 08.30 and a telephone number.
	identifier = regexp.MustCompile(`^(0\d|\+\d[\d ]{7,}$)`)
	// code has an exponent as no program writes one, and may be a seat or a part, as 12E3.
	code = regexp.MustCompile(`^\d+E\d+$`)
	// notList has a decimal comma, and cannot be two numbers as 5,12 can.
	notList = regexp.MustCompile(`^[-−].*,|\..*,|,0\d|,\d{5}|,.*[eE]`)
)

const digits = "0123456789"

func allDigits(text string) bool { return text != "" && strings.TrimLeft(text, digits) == "" }

func spellingOf(cell string) (s spelling) {
	// The commonest cells are settled without the patterns, which take most of the time of a large file.
	whole, fraction, hasPoint := strings.Cut(strings.TrimPrefix(cell, "-"), ".")
	switch {
	case allDigits(whole) && !hasPoint:
		return withEither
	case allDigits(whole) && allDigits(fraction) && len(fraction) != len("000"):
		return withPoint
	case !strings.ContainsAny(cell, digits):
		return notNumber
	}
	if pointNumber.MatchString(cell) {
		s |= withPoint
	}
	if commaNumber.MatchString(cell) {
		s |= withComma
	}
	return s
}

func isNumber(cell string) bool { return spellingOf(cell) != notNumber }

// isDecorated reports whether a cell is a number with a currency or per cent sign.
func isDecorated(cell string) bool {
	return decoration.MatchString(cell) && isNumber(decoration.ReplaceAllString(cell, ""))
}

// hasTwoReadings reports whether a cell's mark could be for decimals or for thousands.
func hasTwoReadings(cell string) bool {
	return hasMark(cell) && spellingOf(cell) == withEither
}

func (mark spelling) decimalMark() rune {
	if mark == withComma {
		return ','
	}
	return '.'
}

func parseCell(cell string, mark spelling) (v float64, exact bool) {
	return parseExactly(strings.Map(func(r rune) rune {
		switch {
		case r == mark.decimalMark():
			return '.'
		case r == '−':
			return '-'
		case '0' <= r && r <= '9' || strings.ContainsRune("eE+-", r):
			return r
		}
		return -1
	}, cell))
}

func decimalPlaces(cell string, mark spelling) int {
	_, fraction, _ := strings.Cut(cell, string(mark.decimalMark()))
	return len(fraction) - len(strings.TrimLeft(fraction, digits))
}

// missingWords are what R, pandas, SQL, spreadsheets and people write for no value, in lower case.
var missingWords = map[string]bool{
	"na": true, "n/a": true, "n.a.": true, "n.a": true, "#n/a": true, "#na": true, "<na>": true, "nan": true,
	"null": true, `\n`: true, "nil": true, "none": true, "missing": true,
}

// missingSigns also stand for no value, but each may mean a different lack of one.
var missingSigns = map[string]bool{"-": true, "--": true, "–": true, "—": true, "?": true, ".": true, "..": true, "...": true, "…": true}

func isMissing(cell string) bool {
	const longest = len("missing")
	return len(cell) <= longest && !allDigits(cell) && (missingSigns[cell] || missingWords[strings.ToLower(cell)])
}
