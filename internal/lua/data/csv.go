package data

import (
	"fmt"
	"slices"
	"strconv"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/textfile"
)

// Header says whether the first row of a table names its columns.
type Header int

// HeaderExpected is like HeaderPresent, unless the first row looks like data.
const (
	HeaderExpected Header = iota
	HeaderPresent
	HeaderAbsent
)

// CSVOptions settle what would otherwise be found out from the file.
type CSVOptions struct {
	Header Header
	// Separator and Decimal are 0 to have them detected.
	Separator, Decimal rune
	// Skip is the number of lines above the table.
	Skip int
	// Footer is the number of rows to leave out at the end. If it is nil, notes and a row of totals are left out.
	Footer *int
	// Text names the columns that stay text, or numbers them from "1" if there is no header. AllText is for all.
	Text    []string
	AllText bool
	// Missing, unless nil, lists what stands for no value in every column, in place of NA and its kin among numbers.
	Missing []string

	// Warn, unless nil, hears of each guess that could be wrong.
	Warn func(line int, message string)
	// Origins, unless nil, learns where the cells of text come from.
	Origins *Origins
}

// sheet is a CSV file on its way to becoming Lua tables.
type sheet struct {
	CSVOptions
	name            string
	rows            []record
	columns         []column
	endsInLineBreak bool
	// caption is the last line of one cell that was dropped above the table, if there is one.
	caption *record
}

// CSV returns a list of rows, and a list of the columns' names. A row has its cells under those names,
// or is itself a list if there is no header. An empty cell is nil.
func CSV(l *lua.LState, name, text string, options CSVOptions) (rows, names *lua.LTable, err error) {
	s := &sheet{CSVOptions: options, name: name}
	if err := s.split(text); err != nil {
		return nil, nil, err
	}
	s.dropFooter()
	for _, step := range []func() error{s.dropTitle, s.findHeader, s.square, s.nameColumns} {
		if err := step(); err != nil {
			return nil, nil, err
		}
	}
	s.dropUnits()
	s.dropTotals()
	s.typeColumns()
	s.Origins.add(s)
	rows, names = s.tables(l)
	return rows, names, nil
}

func (s *sheet) tables(l *lua.LState) (rows, names *lua.LTable) {
	rows, names = l.CreateTable(len(s.rows), 0), l.CreateTable(len(s.columns), 0)
	keys, items := make([]lua.LValue, len(s.columns)), 0
	for c, column := range s.columns {
		keys[c] = lua.LString(column.name)
		if s.Header == HeaderAbsent {
			keys[c], items = lua.LNumber(c+1), len(keys)
		}
		names.Append(keys[c])
	}
	for _, r := range s.rows {
		// A short row takes no room for the cells that it lacks.
		row := l.CreateTable(min(items, r.width()), min(len(keys)-items, r.width()))
		for c, cell := range r.cells {
			if cell != "" {
				row.RawSet(keys[c], s.columns[c].value(cell))
			}
		}
		rows.Append(row)
	}
	return rows, names
}

func (s *sheet) failf(line int, format string, args ...any) error {
	return textfile.Errorf(s.name, line, format, args...)
}

func (s *sheet) warnf(line int, format string, args ...any) {
	if s.Warn != nil {
		s.Warn(line, fmt.Sprintf(format, args...))
	}
}

// square refuses a row that is wider than the first, and drops the columns that are wholly empty.
func (s *sheet) square() error {
	first := s.rows[0]
	width := first.used()
	if usual, _ := usualWidth(s.rows, record.width); usual <= first.width() || s.Header == HeaderAbsent {
		for _, r := range s.rows {
			width = max(width, min(r.used(), max(usual, first.width())))
		}
	}
	if width*len(s.rows) > MaxValues {
		return s.failf(0, "has more than the limit of %d cells", MaxValues)
	}
	// Without a header, a column is known by its place, which must not shift.
	inUse := slices.Repeat([]bool{s.Header == HeaderAbsent}, width)
	short := 0
	for _, r := range s.rows {
		if r.used() > width {
			return s.failf(r.line, "expected %d cells, as in line %d, found %d%s", width, first.line, r.width(), s.widthAdvice(r))
		}
		if r.width() < width {
			short++
		}
		for c, cell := range r.cells[:r.used()] {
			inUse[c] = inUse[c] || cell != ""
		}
	}
	if last := s.rows[len(s.rows)-1]; short == 1 && last.width() < width && !s.endsInLineBreak {
		s.warnf(last.line, "this last row alone has only %d of %d cells; check that the file is not cut short", last.width(), width)
	}
	for i, r := range s.rows {
		var kept []string
		if i > 0 {
			kept = r.cells[:0]
		}
		for c := range width {
			if inUse[c] && (c < r.width() || i == 0) {
				kept = append(kept, r.cell(c))
			}
		}
		s.rows[i].cells = kept
	}
	return nil
}

func (s *sheet) widthAdvice(r record) string {
	advice := "; put a cell that holds a " + strconv.QuoteRune(s.Separator) + " in double quotes"
	if usual, _ := usualWidth(s.rows, record.width); r.width() == usual {
		advice += ", name every column, or leave out the lines above the table, as in {skip = " + strconv.Itoa(r.line-1) + "}"
	}
	return advice
}
