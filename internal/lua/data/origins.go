package data

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unsafe"
	"weak"

	"github.com/lslua/lslua/internal/textfile"
)

// Origins traces a string back to the cell that it was read from, for the message when it is used as a number.
// A cell must be a plain Lua string, so it is known by its address: all of a file's text lies in one block.
// The zero value knows no cell. A copy is independent of the original.
type Origins struct{ blocks []*block }

// block is the text of one file. It is forgotten once the script has dropped every cell.
type block struct {
	text    weak.Pointer[byte]
	places  []place
	file    string
	columns []column
	// pointIsDecimal tells that 1.500 is one and a half in this file.
	pointIsDecimal bool
}

type place struct{ start, length, line, column int32 }

// add moves the cells of a sheet's text columns into a new block.
func (o *Origins) add(s *sheet) {
	if o == nil {
		return
	}
	b := &block{file: s.name, columns: s.columns}
	b.pointIsDecimal = s.Decimal == '.' || s.Decimal == 0 && s.Separator == ',' && s.shownMarks()&withComma == 0
	var joined strings.Builder
	var cells []*string
	for _, r := range s.rows {
		for c, cell := range r.cells {
			if cell != "" && s.columns[c].mark == notNumber {
				b.places = append(b.places, place{int32(joined.Len()), int32(len(cell)), int32(r.line), int32(c)})
				cells = append(cells, &r.cells[c])
				joined.WriteString(cell)
			}
		}
	}
	if len(cells) == 0 {
		return
	}
	text := joined.String()
	for i, p := range b.places {
		*cells[i] = text[p.start : p.start+p.length]
	}
	b.text = weak.Make(unsafe.StringData(text))
	o.blocks = append(slices.DeleteFunc(slices.Clone(o.blocks), func(b *block) bool { return b.text.Value() == nil }), b)
}

func (o *Origins) find(text string) (*block, place) {
	for _, b := range o.blocks {
		start := b.text.Value()
		offset := uintptr(unsafe.Pointer(unsafe.StringData(text))) - uintptr(unsafe.Pointer(start))
		if start == nil || offset > uintptr(b.places[len(b.places)-1].start) {
			continue
		}
		i, found := slices.BinarySearchFunc(b.places, int32(offset), func(p place, offset int32) int { return cmp.Compare(p.start, offset) })
		if found && int(b.places[i].length) == len(text) {
			return b, b.places[i]
		}
	}
	return nil, place{}
}

// Note returns the end of a message that names the cell and says why it is text, or "" for any other string.
func (o *Origins) Note(text string) string {
	b, p := o.find(text)
	if b == nil {
		return ""
	}
	column := b.columns[p.column]
	note := fmt.Sprintf("; this is the cell %s at %s:%d in column %s", textfile.Quote(text), b.file, p.line, textfile.Quote(column.name))
	if column.whyText != "" {
		note += ", which is text because " + column.whyText
	}
	return note
}

// Misleads reports whether a string is a cell that Lua would turn into a wrong number, as it might 1.500.
func (o *Origins) Misleads(text string) bool {
	b, p := o.find(text)
	if b == nil || b.columns[p.column].keptAsText || !isNumber(text) {
		return false
	}
	_, exact := parseCell(text, withPoint)
	return !exact || !b.pointIsDecimal && hasTwoReadings(text)
}
