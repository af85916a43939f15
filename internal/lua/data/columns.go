package data

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/textfile"
)

// column is numbers or text as a whole. No choice between them refuses a file, since a script may never use it.
type column struct {
	name       string
	keptAsText bool
	// mark is notNumber for text, and then whyText completes "which is text because".
	mark    spelling
	whyText string
}

func (c *column) value(cell string) lua.LValue {
	if c.mark == notNumber {
		return lua.LString(cell)
	}
	v, _ := parseCell(cell, c.mark)
	return lua.LNumber(v)
}

const giveMark = `give the decimal mark, as {decimal = "."} or {decimal = ","}`

// typeColumns decides between text and numbers, and empties the cells that stand for no value.
func (s *sheet) typeColumns() {
	if s.Missing != nil {
		for c := range s.columns {
			s.empty(c, func(cell string) bool { return slices.Contains(s.Missing, cell) })
		}
	}
	for c := range s.columns {
		s.findMarks(c)
	}
	s.doubtLists()
	shown := s.shownMarks()
	if shown == withEither && s.Decimal == 0 {
		c := slices.IndexFunc(s.columns, func(c column) bool { return c.mark == withComma })
		s.warnf(s.find(c, hasMark).line, "column %s is read with a decimal comma, although another has a decimal point; if it holds lists, %s",
			textfile.Quote(s.columns[c].name), s.keepAsText(c))
	}
	for c := range s.columns {
		if s.columns[c].mark == withEither {
			s.settleMark(c, shown)
		}
		if s.columns[c].mark != notNumber {
			s.checkValues(c)
		}
	}
	s.emptyMissing()
}

// find returns the first row whose cell in column c passes a test, or nil.
func (s *sheet) find(c int, test func(cell string) bool) *record {
	for i, r := range s.rows {
		if cell := r.cell(c); cell != "" && test(cell) {
			return &s.rows[i]
		}
	}
	return nil
}

func (s *sheet) empty(c int, test func(cell string) bool) {
	for _, r := range s.rows {
		if cell := r.cell(c); cell != "" && test(cell) {
			r.cells[c] = ""
		}
	}
}

func (s *sheet) isMissing(cell string) bool { return s.Missing == nil && isMissing(cell) }

func (s *sheet) makeText(c int, culprit *record, reason string) {
	s.columns[c].mark = notNumber
	s.columns[c].whyText = fmt.Sprintf("%s in line %d %s", textfile.Quote(culprit.cells[c]), culprit.line, reason)
}

// findMarks finds the decimal marks under which a whole column is numbers.
func (s *sheet) findMarks(c int) {
	if s.columns[c].keptAsText {
		s.columns[c].whyText = "the option text says so"
		return
	}
	marks := map[rune]spelling{0: withEither, '.': withPoint, ',': withComma}[s.Decimal]
	var firstNumber *record
	onlyCodes := true
	for i := range s.rows {
		r := &s.rows[i]
		cell := r.cell(c)
		if cell == "" || s.isMissing(cell) {
			continue
		}
		switch found := spellingOf(cell); {
		case found == notNumber:
			s.makeText(c, r, "is not a plain number")
			return
		case found&marks == notNumber:
			s.makeText(c, r, "has another decimal mark than the rest")
			return
		case (cell[0] == '0' || cell[0] == '+') && identifier.MatchString(cell):
			s.makeText(c, r, "would lose its first character as a number")
			return
		default:
			marks &= found
		}
		if firstNumber == nil {
			firstNumber = r
		}
		onlyCodes = onlyCodes && code.MatchString(cell)
	}
	switch {
	case firstNumber == nil:
	case onlyCodes:
		s.makeText(c, firstNumber, "may be a code")
	default:
		s.columns[c].mark = marks
	}
}

func hasMark(cell string) bool  { return strings.ContainsAny(cell, ".,") }
func hasComma(cell string) bool { return strings.Contains(cell, ",") }

// doubtLists keeps "5,12" as text in a comma-separated file, unless some cell shows that the file has decimal commas.
func (s *sheet) doubtLists() {
	if s.Separator != ',' || s.Decimal != 0 {
		return
	}
	for c, column := range s.columns {
		if column.mark == withComma && s.find(c, notList.MatchString) != nil {
			return
		}
	}
	for c, column := range s.columns {
		if column.mark == withComma {
			s.makeText(c, s.find(c, hasMark), `may be a list; if the file has decimal commas, say {decimal = ","}`)
		}
	}
}

// shownMarks returns the decimal marks that some column is known to have.
func (s *sheet) shownMarks() (shown spelling) {
	for _, column := range s.columns {
		if column.mark != withEither {
			shown |= column.mark
		}
	}
	return shown
}

// settleMark gives a column that does not show its decimal mark that of the others.
func (s *sheet) settleMark(c int, shown spelling) {
	s.columns[c].mark = withPoint
	doubtful := s.find(c, hasTwoReadings)
	switch {
	case doubtful == nil:
	case shown == withComma:
		s.columns[c].mark = withComma
	case shown == withPoint && s.Separator == ';' && !hasComma(doubtful.cells[c]):
		// Semicolons suggest a decimal comma, and the other column's points may be those of 1.1 and 1.2.
		s.warnf(doubtful.line, "%s is read with a decimal point, as another column has one; to be sure, %s", textfile.Quote(doubtful.cells[c]), giveMark)
	case shown == withPoint:
	case s.Separator != ',' || s.find(c, hasComma) != nil:
		s.makeText(c, doubtful, "could have decimals or thousands; "+giveMark)
	}
}

// checkValues makes sure that no cell changes as a number, and warns if two become one.
func (s *sheet) checkValues(c int) {
	mark := s.columns[c].mark
	spelt := map[float64]string{}
	// Whole numbers can be spelt in only one way, so a column of them needs no comparing.
	mayMerge := s.find(c, func(cell string) bool { return !allDigits(cell) }) != nil
	for i := range s.rows {
		r := &s.rows[i]
		cell := r.cell(c)
		if cell == "" || s.isMissing(cell) {
			continue
		}
		v, exact := parseCell(cell, mark)
		if !exact {
			s.makeText(c, r, "is more than a Lua number holds exactly")
			return
		}
		if !mayMerge {
			continue
		}
		if other := confusedWith(cell, v, mark, spelt); other != "" {
			mayMerge = false // one warning is enough
			s.warnf(r.line, "as a number, %s in column %s %s; if these are names, %s", textfile.Quote(cell), textfile.Quote(s.columns[c].name), other, s.keepAsText(c))
		}
		spelt[v] = cell
	}
	if s.Separator == ',' && mark == withPoint && s.Decimal == 0 {
		s.doubtThousands(c)
	}
}

// confusedWith says how a cell's value mixes it up with an earlier cell, as that of task 1.10 does, or returns "".
func confusedWith(cell string, v float64, mark spelling, spelt map[float64]string) string {
	if other, seen := spelt[v]; seen && other != cell && v != 0 {
		return "is the same as " + textfile.Quote(other)
	}
	if whole, isTenth := strings.CutSuffix(cell, ".10"); isTenth && mark == withPoint {
		if ninth, _ := parseCell(whole+".9", mark); spelt[ninth] == whole+".9" {
			return "comes before " + textfile.Quote(whole+".9")
		}
	}
	return ""
}

// doubtThousands warns of a column whose every comma could as well part a list, as in "101,102".
func (s *sheet) doubtThousands(c int) {
	const group = len("101")
	isAmount := func(cell string) bool {
		return strings.Contains(cell, ".") || strings.Contains(cell, ",0") || hasComma(cell) && strings.Index(cell, ",") != group
	}
	if r := s.find(c, hasComma); r != nil && s.find(c, isAmount) == nil {
		s.warnf(r.line, `%s in column %s is read as one number; {decimal = "."} says so, and if it is a list, %s`,
			textfile.Quote(r.cells[c]), textfile.Quote(s.columns[c].name), s.keepAsText(c))
	}
}

// emptyMissing empties NA and its kin among numbers. Among words they stay, since NA may be Namibia.
func (s *sheet) emptyMissing() {
	used := map[string]bool{}
	for c, column := range s.columns {
		if column.mark == notNumber {
			continue
		}
		first := s.find(c, s.isMissing)
		if first == nil {
			continue
		}
		one := first.cells[c]
		differs := func(cell string) bool {
			return isMissing(cell) && cell != one && (missingSigns[cell] || missingSigns[one])
		}
		if r := s.find(c, differs); r != nil {
			s.warnf(r.line, "both %s and %s in column %s are read as nil; to tell them apart, %s",
				textfile.Quote(one), textfile.Quote(r.cells[c]), textfile.Quote(column.name), s.keepAsText(c))
		}
		used[one] = true
		s.empty(c, isMissing)
	}
	// A column that has nothing else follows the file's numbers.
	for c, column := range s.columns {
		if !column.keptAsText && len(used) > 0 && s.find(c, func(cell string) bool { return !used[cell] }) == nil {
			s.empty(c, isMissing)
		}
	}
}

func (s *sheet) keepAsText(c int) string {
	return "say {text = {" + strconv.Quote(s.columns[c].name) + "}}"
}
