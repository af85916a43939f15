package data

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/internal/textfile"
)

const (
	// longestTitle is how many rows may stand above a header.
	longestTitle = 30
	// sampledBelow is how many rows under a header show what its columns hold. More would slow the search for it.
	sampledBelow = 100
)

// dropTitle removes the rows above the table.
func (s *sheet) dropTitle() error {
	usual, _ := usualWidth(s.rows, record.used)
	isCaption := func(r record) bool {
		return strings.HasPrefix(r.cells[0], "# ") && !r.hasNumber() || usual > 1 && r.used() == 1 && !r.hasNumber()
	}
	first := slices.IndexFunc(s.rows, func(r record) bool { return !isCaption(r) })
	if first < 0 {
		return s.failf(0, "expected a table, found no rows")
	}
	if first > 0 && !s.rows[first].afterGap && !strings.HasPrefix(s.rows[first-1].cells[0], "#") {
		s.caption = &s.rows[first-1]
	}
	s.rows = s.rows[first:]
	if s.Header == HeaderAbsent {
		return nil
	}
	for i := 1; i < min(len(s.rows)-1, longestTitle); i++ {
		if s.titleEndsAt(i, usual) {
			if slices.ContainsFunc(s.rows[:i], func(r record) bool { return r.filled() > 1 }) {
				s.warnf(s.rows[i].line, "the lines above this one are left out as a title; {skip = %d} says so, "+
					"and if they are none, name every column in the first", s.rows[i].line-1)
			}
			s.rows, s.caption = s.rows[i:], nil
			break
		}
	}
	return nil
}

// titleEndsAt reports whether row i is the header, and those before it a title of more than one cell.
func (s *sheet) titleEndsAt(i, usualWidth int) bool {
	r, title, below := s.rows[i], s.rows[:i], s.rows[i+1:min(i+1+sampledBelow, len(s.rows))]
	if r.used() < usualWidth || r.hasNumber() && !headsYears(r, below) {
		return false
	}
	all := func(holds func(record) bool) bool {
		return !slices.ContainsFunc(title, func(above record) bool { return !holds(above) })
	}
	setOff := r.afterGap && !below[0].afterGap
	switch {
	case all(func(above record) bool { return above.used() < r.used() }) && slices.ContainsFunc(below, record.hasNumber):
		return true
	case all(func(above record) bool { return names(above) < names(r) }):
		return setOff || headsNumbers(r, below) || all(func(above record) bool { return 2*above.filled() <= min(above.used(), r.filled()) })
	}
	return i == 1 && setOff && headsNumbers(r, below)
}

// names counts the columns that a row would name as a header, where a matrix leaves its corner empty.
func names(r record) int {
	if r.cells[0] == "" && r.filled() == r.used()-1 {
		return r.used()
	}
	return r.filled()
}

// headsNumbers reports whether a row has a word above a column of numbers.
func headsNumbers(r record, below []record) bool {
	for c, cell := range r.cells {
		if headsColumn(cell, c, below) {
			return true
		}
	}
	return false
}

func headsColumn(cell string, c int, below []record) bool {
	isWord := func(cell string) bool { return cell != "" && !isNumber(cell) && !isMissing(cell) }
	return isWord(cell) && !isDecorated(cell) &&
		slices.ContainsFunc(below, func(b record) bool { return isNumber(b.cell(c)) }) &&
		!slices.ContainsFunc(below, func(b record) bool { return isWord(b.cell(c)) })
}

func isYear(cell string) bool {
	const earliest, latest = 1700, 2200
	year, err := strconv.Atoi(cell)
	return err == nil && earliest <= year && year <= latest
}

// headsYears reports whether all of a row's numbers are years, and most rows below have other things there.
func headsYears(r record, below []record) bool {
	years, cells := 0, 0
	for c, cell := range r.cells {
		if !isNumber(cell) {
			continue
		}
		if !isYear(cell) {
			return false
		}
		for _, b := range below {
			cells++
			if isYear(b.cell(c)) {
				years++
			}
		}
	}
	return 2*years < cells
}

// countsUp reports whether a row has a label and then numbers that rise by one, as over the days of a rota.
func countsUp(r record) bool {
	const shortest = 3 // two such numbers are often chance
	first := slices.IndexFunc(r.cells, isNumber)
	start, err := strconv.Atoi(r.cells[first])
	for i, cell := range r.cells[first:r.used()] {
		if err != nil || cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return first > 0 && r.used()-first >= shortest
}

// findHeader decides whether a first row with numbers in it is a header.
func (s *sheet) findHeader() error {
	first, below := s.rows[0], s.rows[1:min(1+sampledBelow, len(s.rows))]
	const orData = "say {header = false} if this row is data, or {header = true} if it is not"
	switch {
	case s.Header != HeaderExpected || !first.hasNumber():
	case headsNumbers(first, below) || headsYears(first, below):
	case first.cells[0] == "" && len(below) > 0 && !slices.ContainsFunc(below, func(b record) bool { return b.cells[0] == "" }):
	case countsUp(first):
		s.warnf(first.line, "these numbers are taken for the names of columns; "+orData)
	case s.caption != nil: // it may be the header of one column, whose numbers have decimal commas
		return s.failf(first.line, "expected the names of the columns, found a number among them; "+orData)
	default:
		s.Header = HeaderAbsent
		s.warnf(first.line, "this row has numbers, so the file is read as having no header, and each row as a list; "+orData)
	}
	// A line of one cell may be a short row, or the header of names such as Smith, John.
	mayBelong := (first.width() == 2 || s.Header == HeaderAbsent) && !isNumber(first.cells[0]) && !headsNumbers(first, below)
	if s.caption != nil && s.caption.width() == 1 && mayBelong {
		s.warnf(s.caption.line, "this line is left out as a title; {skip = %d} says so, and if it is none, give it as many cells as the next", s.caption.line)
	}
	return nil
}

// dropUnits removes a row under the header that has only words above numbers, such as kg and $.
func (s *sheet) dropUnits() {
	const fewestBelow = 2
	if s.Header == HeaderAbsent || len(s.rows) <= fewestBelow {
		return
	}
	r, below := s.rows[0], s.rows[1:min(1+sampledBelow, len(s.rows))]
	for c, cell := range r.cells {
		if cell != "" && (s.columns[c].keptAsText || slices.Contains(s.Missing, cell) || !headsColumn(cell, c, below)) {
			return
		}
	}
	if len(s.columns) > 1 {
		s.warnf(r.line, "this row is left out as one of units; to keep it, name its columns in the option text")
		s.rows = s.rows[1:]
	}
}

func (s *sheet) nameColumns() error {
	first := s.rows[0]
	written, taken := map[string]bool{}, map[string]bool{}
	for _, name := range first.cells {
		written[name] = s.Header != HeaderAbsent
	}
	var all []string
	copies, warned := map[string]int{}, false
	for c, cell := range first.cells {
		base := cell
		if cell == "" || s.Header == HeaderAbsent {
			base = strconv.Itoa(c + 1)
		}
		name := base
		for taken[name] || name != cell && written[name] {
			copies[base]++
			name = base + "_" + strconv.Itoa(copies[base]+1)
		}
		if base == cell && name != base && !warned {
			warned = true
			s.warnf(first.line, "two columns are named %s, so the second is %s, and so on for any others", textfile.Quote(cell), textfile.Quote(name))
		}
		all, taken[name] = append(all, name), true
		s.columns = append(s.columns, column{name: name, keptAsText: s.AllText || slices.Contains(s.Text, name)})
	}
	if s.Header != HeaderAbsent {
		// Files that were joined repeat their header.
		isRepeat := first.width() > 1 && slices.ContainsFunc(first.cells, func(cell string) bool { return cell != "" && !isNumber(cell) })
		s.rows = slices.DeleteFunc(s.rows[1:], func(r record) bool { return isRepeat && slices.Equal(r.cells, first.cells) })
	}
	for _, name := range s.Text {
		if !taken[name] {
			return s.failf(first.line, "there is no column %s to keep as text%s", textfile.Quote(name), suggest.Hint(name, all))
		}
	}
	return nil
}
