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
}

// used is the width without the empty cells at the end.
func (r record) used() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

func (r record) hasNumber() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return spellingOf(cell) != notNumber })
}

// usualWidth returns the commonest width, the greater of two that tie, and how many rows have it.
func usualWidth(rows []record, widthOf func(record) int) (width, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		w := widthOf(r)
		if counts[w]++; counts[w] > count || counts[w] == count && w > width {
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
	reader := newCSVReader(text, s.Separator)
	for {
		r, err := nextRecord(reader)
		var mistake *csv.ParseError
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.As(err, &mistake):
			return s.failf(skipped+mistake.StartLine, `a double quote is not closed, or stands inside a cell; write such a cell as "5"" nail"`)
		case err != nil:
			return s.failf(0, "cannot be split at %q", s.Separator)
		}
		r.line += skipped
		s.rows = append(s.rows, r)
	}
}

func newCSVReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	// Trimming would take a tab that separates for one that pads.
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	return reader
}

func nextRecord(reader *csv.Reader) (record, error) {
	for {
		cells, err := reader.Read()
		if err != nil {
			return record{}, err
		}
		for c := range cells {
			cells[c] = strings.Trim(strings.TrimSpace(cells[c]), "\u200b\ufeff")
		}
		if line, _ := reader.FieldPos(0); (record{cells: cells}).used() > 0 {
			return record{line, cells}, nil
		}
	}
}

// detectSeparator picks the one that gives most of the first rows the same width. The comma goes last,
// since it is the one that also turns up in numbers and in text.
func detectSeparator(text string) rune {
	const sampledRows, sampledBytes = 200, 1 << 22
	best, bestCount := ',', 0
	for _, separator := range "\t;|," {
		reader := newCSVReader(text[:min(len(text), sampledBytes)], separator)
		reader.LazyQuotes = true
		var rows []record
		for r, err := nextRecord(reader); err == nil && len(rows) < sampledRows; r, err = nextRecord(reader) {
			if len(r.cells) > 1 {
				rows = append(rows, r)
			}
		}
		if _, count := usualWidth(rows, func(r record) int { return len(r.cells) }); count > bestCount {
			best, bestCount = separator, count
		}
	}
	return best
}
