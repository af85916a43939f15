package data

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/textfile"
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
	// decorated is a number with a currency or per cent sign, in brackets, or with its minus at the end.
	decorated = regexp.MustCompile(`^[-+(]?\p{Sc}?\s*[-+]?\d[\d.,]*[\s\x{a0}]*[\p{Sc}%)-]?$`)
	paddedID  = regexp.MustCompile(`^0\d+$`)
)

func spellingOf(cell string) (s spelling) {
	if cell != "" && strings.Trim(cell, "0123456789") == "" {
		return withEither
	}
	if pointNumber.MatchString(cell) {
		s |= withPoint
	}
	if commaNumber.MatchString(cell) {
		s |= withComma
	}
	return s
}

func parseCell(cell string, mark spelling) (v float64, exact bool) {
	return parseExactly(strings.Map(func(r rune) rune {
		switch {
		case r == '.' && mark == withPoint, r == ',' && mark == withComma:
			return '.'
		case r == '−':
			return '-'
		case strings.ContainsRune("0123456789eE+-", r):
			return r
		}
		return -1
	}, cell))
}

func asText(cell string) lua.LValue { return lua.LString(cell) }

// cellReaders decides column by column between text and numbers. A column that does not show its decimal mark
// takes that of the others.
func (s *sheet) cellReaders() ([]func(string) lua.LValue, error) {
	marks, shared := make([]spelling, len(s.columns)), withEither
	for c := range marks {
		var err error
		if marks[c], err = s.possibleMarks(c); err != nil {
			return nil, err
		}
		if marks[c] != notNumber {
			shared &= marks[c]
		}
	}
	readers := make([]func(string) lua.LValue, len(marks))
	for c, mark := range marks {
		if readers[c] = asText; mark == notNumber {
			continue
		}
		if mark == withEither && shared != notNumber {
			mark = shared
		}
		mark, err := s.settle(c, mark)
		if err != nil {
			return nil, err
		}
		readers[c] = func(cell string) lua.LValue {
			v, _ := parseCell(cell, mark)
			return lua.LNumber(v)
		}
	}
	return readers, nil
}

// possibleMarks returns the decimal marks under which a whole column is numbers, or notNumber if it is text.
func (s *sheet) possibleMarks(c int) (spelling, error) {
	if s.AllText || slices.Contains(s.Text, s.columns[c]) {
		return notNumber, nil
	}
	marks := map[rune]spelling{0: withEither, '.': withPoint, ',': withComma}[s.Decimal]
	numbers, texts := 0, 0
	var odd *record
	for i, r := range s.rows {
		cell := r.cells[c]
		if cell == "" {
			continue
		}
		if paddedID.MatchString(cell) {
			return notNumber, nil
		}
		found := spellingOf(cell)
		if found != notNumber || decorated.MatchString(cell) {
			numbers++
		} else {
			texts++
		}
		if found&marks != notNumber {
			marks &= found
		} else if odd == nil {
			odd = &s.rows[i]
		}
	}
	if numbers == 0 || numbers < texts {
		return notNumber, nil
	}
	if odd != nil {
		return 0, s.cellFault(*odd, c, "is not a plain number written like the others; mend it, or "+s.keepAsText(c))
	}
	return marks, nil
}

// settle chooses between marks that a column leaves open, where that changes nothing or the point is customary.
func (s *sheet) settle(c int, marks spelling) (spelling, error) {
	mark := marks
	if marks == withEither {
		mark = withPoint
	}
	for _, r := range s.rows {
		cell := r.cells[c]
		if marks == withEither && (strings.Contains(cell, ",") || strings.Contains(cell, ".") && s.Separator != ',') {
			return 0, s.cellFault(r, c, `could have decimals or thousands; give the decimal mark, as {decimal = "."} or {decimal = ","}`)
		}
		if _, exact := parseCell(cell, mark); !exact && cell != "" {
			return 0, s.cellFault(r, c, "is more than a Lua number holds exactly; "+s.keepAsText(c))
		}
	}
	return mark, nil
}

func (s *sheet) cellFault(r record, c int, fault string) error {
	return s.failf(r.line, "%s in column %s %s", textfile.Quote(r.cells[c]), textfile.Quote(s.columns[c]), fault)
}

func (s *sheet) keepAsText(c int) string {
	return "keep the column as text with {text = {" + strconv.Quote(s.columns[c]) + "}}"
}
