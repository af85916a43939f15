package data

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/internal/textfile"
)

// Header says whether the first row of a table names its columns.
type Header int

// HeaderExpected is like HeaderPresent, but refuses a first row that looks like data.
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
	// Footer is the number of rows to leave out at the end. If it is nil, a last row of totals is refused.
	Footer *int
	// Text names the columns that stay text, or numbers them from "1" if there is no header. AllText is for all.
	Text    []string
	AllText bool
}

// sheet is a CSV file on its way to becoming Lua tables.
type sheet struct {
	CSVOptions
	name    string
	rows    []record
	columns []string
}

// CSV returns a list of rows, and a list of the columns' names. A row has its cells under those names,
// or is itself a list if there is no header. An empty cell is nil.
func CSV(l *lua.LState, name, text string, options CSVOptions) (rows, names *lua.LTable, err error) {
	s := &sheet{CSVOptions: options, name: name}
	for _, step := range []func() error{func() error { return s.split(text) }, s.dropFooter, s.dropTitle, s.square, s.nameColumns} {
		if err := step(); err != nil {
			return nil, nil, err
		}
	}
	readers, err := s.cellReaders()
	if err != nil {
		return nil, nil, err
	}
	rows, names = l.CreateTable(len(s.rows), 0), l.CreateTable(len(s.columns), 0)
	keys, items := make([]lua.LValue, len(s.columns)), 0
	for c, column := range s.columns {
		if keys[c] = lua.LString(column); s.Header == HeaderAbsent {
			keys[c], items = lua.LNumber(c+1), len(keys)
		}
		names.Append(keys[c])
	}
	for _, r := range s.rows {
		row := l.CreateTable(items, len(keys)-items)
		for c, cell := range r.cells {
			if cell != "" {
				row.RawSet(keys[c], readers[c](cell))
			}
		}
		rows.Append(row)
	}
	return rows, names, nil
}

func (s *sheet) failf(line int, format string, args ...any) error {
	return textfile.Errorf(s.name, line, format, args...)
}

var totalsLabel = regexp.MustCompile(`(?i)^(grand )?(totals?|sum):?$`)

func (s *sheet) dropFooter() error {
	if s.Footer != nil {
		s.rows = s.rows[:max(len(s.rows)-*s.Footer, 0)]
	} else if len(s.rows) > 2 {
		if last := s.rows[len(s.rows)-1]; totalsLabel.MatchString(last.cells[0]) {
			return s.failf(last.line, "this looks like a row of totals; say {footer = 1} to leave it out, or {footer = 0} to keep it")
		}
	}
	return nil
}

// dropTitle removes the rows above the table: those with one cell of text, and, above a header, any that are too short.
func (s *sheet) dropTitle() error {
	width, _ := usualWidth(s.rows, func(r record) int { return len(r.cells) })
	filled, _ := usualWidth(s.rows, record.used)
	isCaption := func(r record) bool {
		return strings.HasPrefix(r.cells[0], "# ") && !r.hasNumber() || filled > 1 && r.used() == 1 && !r.hasNumber()
	}
	first := slices.IndexFunc(s.rows, func(r record) bool { return !isCaption(r) })
	if first < 0 {
		return s.failf(0, "expected a table, found no rows")
	}
	s.rows = s.rows[first:]
	full := slices.IndexFunc(s.rows, func(r record) bool { return len(r.cells) >= width && r.used() >= filled })
	if full > 0 && s.Header != HeaderAbsent && !s.rows[full].hasNumber() && slices.ContainsFunc(s.rows[full:], record.hasNumber) {
		s.rows = s.rows[full:]
	}
	return nil
}

// square makes sure that every row is as wide as the first, and drops the columns that are wholly empty.
func (s *sheet) square() error {
	width := s.rows[0].used()
	if usual, _ := usualWidth(s.rows, func(r record) int { return len(r.cells) }); usual == len(s.rows[0].cells) {
		for _, r := range s.rows {
			width = max(width, min(r.used(), usual))
		}
	}
	for _, r := range s.rows {
		if len(r.cells) < width || r.used() > width {
			return s.failf(r.line, "expected %d cells, as in line %d, found %d%s", width, s.rows[0].line, len(r.cells), s.widthAdvice(r, width))
		}
	}
	inUse := make([]bool, width)
	for _, r := range s.rows {
		for c, cell := range r.cells[:width] {
			inUse[c] = inUse[c] || cell != ""
		}
	}
	for i, r := range s.rows {
		kept := r.cells[:0]
		for c, cell := range r.cells[:width] {
			// Without a header, a column is known by its place, which must not shift.
			if inUse[c] || s.Header == HeaderAbsent {
				kept = append(kept, cell)
			}
		}
		s.rows[i].cells = kept
	}
	return nil
}

func (s *sheet) widthAdvice(r record, width int) string {
	if r.line == s.rows[1].line {
		return "; if lines above the table are no part of it, give their number, as in {skip = " + strconv.Itoa(r.line-1) + "}"
	}
	if len(r.cells) > width {
		return "; put a cell that holds a " + strconv.QuoteRune(s.Separator) + " in double quotes"
	}
	return ""
}

func (s *sheet) nameColumns() error {
	first := s.rows[0]
	if s.Header == HeaderExpected && first.hasNumber() {
		return s.failf(first.line, "expected the names of the columns, found a number among them; say {header = false} if this row is data, or {header = true} if it is not")
	}
	taken := map[string]bool{}
	for c, name := range first.cells {
		if name == "" || s.Header == HeaderAbsent {
			name = strconv.Itoa(c + 1)
		}
		if taken[name] {
			return s.failf(first.line, "two columns are named %s; rename one", textfile.Quote(name))
		}
		s.columns, taken[name] = append(s.columns, name), true
	}
	if s.Header != HeaderAbsent {
		// Files that were joined repeat their header.
		s.rows = slices.DeleteFunc(s.rows[1:], func(r record) bool {
			return len(first.cells) > 1 && !first.hasNumber() && slices.Equal(r.cells, first.cells)
		})
	}
	for _, name := range s.Text {
		if !taken[name] {
			return s.failf(first.line, "there is no column %s to keep as text%s", textfile.Quote(name), suggest.Hint(name, s.columns))
		}
	}
	return nil
}
