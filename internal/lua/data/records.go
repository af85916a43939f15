package data

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// record is a row that is not blank, with its cells trimmed.
type record struct {
	line  int
	cells []string
	// afterGap tells that a blank row comes before it.
	afterGap bool
}

// cell returns "" past the end of a short row.
func (r record) cell(c int) string {
	if c < len(r.cells) {
		return r.cells[c]
	}
	return ""
}

func (r record) width() int { return len(r.cells) }

// used is the width without the empty cells at the end.
func (r record) used() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

// filled counts the cells that are not empty.
func (r record) filled() (count int) {
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

func (r record) hasNumber() bool { return slices.ContainsFunc(r.cells, isNumber) }

// usualWidth returns the commonest width, the greater of two that tie, and how many rows have it.
func usualWidth(rows []record, widthOf func(record) int) (width, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		w := widthOf(r)
		counts[w]++
		if counts[w] > count || counts[w] == count && w > width {
			width, count = w, counts[w]
		}
	}
	return width, count
}

// separatorLine is how a file tells Excel its separator.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;\t|])"?\n`)

func (s *sheet) split(text string) error {
	skipped := 0
	for ; skipped < s.Skip && text != ""; skipped++ {
		_, text, _ = strings.Cut(text, "\n")
	}
	if stated := separatorLine.FindStringSubmatch(text); stated != nil {
		s.Separator, text, skipped = rune(stated[1][0]), text[len(stated[0]):], skipped+1
	}
	if s.Separator == 0 {
		s.Separator = detectSeparator(text)
	}
	if lines := strings.Count(text, "\n"); lines > MaxTables || lines+strings.Count(text, string(s.Separator)) > MaxValues {
		return s.failf(0, "has more than the limit of %d lines or %d cells", MaxTables, MaxValues)
	}
	s.endsInLineBreak = strings.HasSuffix(text, "\n")
	reader, gap := newCSVReader(text, s.Separator), false
	for {
		from := reader.InputOffset()
		cells, err := reader.Read()
		source := text[from:reader.InputOffset()]
		var line int
		var mistake *csv.ParseError
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.As(err, &mistake):
			line, cells = skipped+mistake.StartLine, s.splitStrayQuotes(strings.Trim(source, "\n"))
			if cells == nil {
				return s.failf(line, `a double quote is not closed, or stands inside a cell; write such a cell as "5"" nail"`)
			}
		case err != nil:
			return s.failf(0, "cannot be split at %q", s.Separator)
		default:
			line, _ = reader.FieldPos(0)
			line += skipped
		}
		r := record{line, trimmed(cells), gap || strings.HasPrefix(source, "\n")}
		gap = r.used() == 0
		if !gap {
			s.rows = append(s.rows, r)
		}
	}
}

var spaceAfterQuote = regexp.MustCompile(`" +([,;|\t]|$)`)

// splitStrayQuotes reads a line with quotes that the format forbids, as in `5" nail` or `"Bud" Smith`, if it
// then has the width of the row before. Otherwise it returns nil.
func (s *sheet) splitStrayQuotes(line string) []string {
	if strings.Contains(line, "\n") {
		return nil
	}
	fits := func(cells []string) bool { return len(s.rows) == 0 || len(cells) == s.rows[len(s.rows)-1].width() }
	paired := strings.Count(line, `"`)%2 == 0
	// A lazy reader would run a quoted cell that is never closed on to the end.
	reader := newCSVReader(spaceAfterQuote.ReplaceAllString(line, `"$1`)+"\n", s.Separator)
	reader.LazyQuotes = true
	if cells, err := reader.Read(); err == nil && fits(cells) && !strings.HasSuffix(cells[len(cells)-1], "\n") {
		return cells
	}
	if cells := strings.Split(line, string(s.Separator)); paired && fits(cells) {
		return cells
	}
	return nil
}

func newCSVReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	// Trimming would take a tab that separates for one that pads.
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	return reader
}

func trimmed(cells []string) []string {
	for c := range cells {
		cells[c] = strings.Trim(strings.TrimSpace(cells[c]), "\u200b\ufeff")
	}
	return cells
}

// detectSeparator picks the one that splits most of the first rows, where those of the usual width count twice.
// The comma goes last, since it is the one that also turns up in numbers and in text.
func detectSeparator(text string) rune {
	const sampledRows, sampledBytes = 200, 1 << 22
	best, bestScore := ',', 0
	for _, separator := range "\t;|," {
		reader := newCSVReader(text[:min(len(text), sampledBytes)], separator)
		reader.LazyQuotes = true
		var rows []record
		for read := 0; read < sampledRows; {
			cells, err := reader.Read()
			if err != nil {
				break
			}
			r := record{cells: trimmed(cells)}
			if r.used() > 0 && r.width() > 1 {
				rows = append(rows, r)
			}
			read += min(r.used(), 1)
		}
		if _, count := usualWidth(rows, record.width); count+len(rows) > bestScore {
			best, bestScore = separator, count+len(rows)
		}
	}
	return best
}
