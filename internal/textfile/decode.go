package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// otherFormats are files that people give by mistake for text, by their first bytes.
var otherFormats = []struct{ magic, advice string }{
	{"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as text"},
	{"\xd0\xcf\x11\xe0", "an Office document; save it as text"},
	{"\xfd7zXZ\x00", "packed with xz; unpack it, or pack it with gzip"},
	{"BZh91AY", "packed with bzip2; unpack it, or pack it with gzip"},
	{"\x28\xb5\x2f\xfd", "packed with zstd; unpack it, or pack it with gzip"},
	{"\x1f\x9d", "packed with compress; unpack it, or pack it with gzip"},
	{"\x1f\x8b", "packed with gzip twice; unpack it"},
	{"\x1bLua", "compiled Lua; give its source"},
	{"{\\rtf", "rich text; save it as plain text"},
	{"%PDF-", "a PDF document; give a text file"},
}

func (r Reader) decode(name string, data []byte) (string, error) {
	for _, format := range otherFormats {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return "", Errorf(name, 0, "is %s", format.advice)
		}
	}
	page, err := r.codePage(name)
	if err != nil {
		return "", err
	}
	guessed := false
	switch wide, width := wideEncoding(data); {
	case wide != nil:
		if len(bytes.Trim(data[len(data)-len(data)%width:], "\x00\x1a")) > 0 {
			return "", Errorf(name, 0, "is UTF-%d that ends in the middle of a character; copy the file again", 8*width)
		}
		data, err = wide.NewDecoder().Bytes(data[:len(data)-len(data)%width])
	case utf8.Valid(data):
	case page != nil && !bytes.HasPrefix(data, []byte(byteOrderMark)):
		data, err = page.NewDecoder().Bytes(data)
	default:
		data, guessed = mendWithWindows1252(data), true
	}
	if err != nil {
		return "", &Error{File: name, Err: err}
	}
	text := tidy(string(data))
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", Errorf(name, LineAt(text, at), "found a NUL byte; expected a text file")
	}
	if guessed && r.Guessed != nil {
		if err := r.Guessed(text); err != nil {
			return "", err
		}
	}
	return text, nil
}

func (r Reader) codePage(name string) (encoding.Encoding, error) {
	switch strings.ToLower(r.Encoding) {
	case "", "utf-8", "utf8":
		return nil, nil
	case "cp437":
		return charmap.CodePage437, nil
	case "cp850":
		return charmap.CodePage850, nil
	}
	page, err := htmlindex.Get(r.Encoding)
	if err != nil {
		return nil, Errorf(name, 0, "unknown encoding %s; expected a name such as windows-1252, iso-8859-2 or shift_jis", Quote(r.Encoding))
	}
	return page, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a mark, or else by where the zero bytes of ASCII characters fall.
func wideEncoding(data []byte) (wide encoding.Encoding, width int) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	const sampled = 4096 // enough for a pattern of zero bytes to show
	head := bytes.TrimRight(data[:min(len(data), sampled)], "\x00")
	var zeros [4]int
	for i, b := range head {
		if b == 0 {
			zeros[i%4]++
		}
	}
	even, odd, units := zeros[0]+zeros[2], zeros[1]+zeros[3], len(head)/4
	switch {
	case starts("\xff\xfe\x00\x00"), units > 0 && zeros[0] < units && zeros[2] >= units && zeros[3] >= units:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case starts("\x00\x00\xfe\xff"), units > 0 && zeros[3] < units && zeros[0] >= units && zeros[1] >= units:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case starts("\xff\xfe"), !starts("\xfe\xff") && odd > 4*even && 8*odd > len(head):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case starts("\xfe\xff"), even > 4*odd && 8*even > len(head):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 0
}

// mendWithWindows1252 works line by line, since a UTF-8 file may have had lines added in another editor.
func mendWithWindows1252(data []byte) []byte {
	mended := make([]byte, 0, len(data)+len(data)/8)
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte(byteOrderMark))) {
		trusted := isMostlyUTF8(line)
		for len(line) > 0 {
			r, width := utf8.DecodeRune(line)
			if width == 1 || !trusted {
				r, width = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			mended, line = utf8.AppendRune(mended, r), line[width:]
		}
	}
	return mended
}

func isMostlyUTF8(line []byte) bool {
	balance := 0
	for _, r := range string(line) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0 || utf8.Valid(line)
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// tidy also drops the marks that are left inside a text when files are joined.
func tidy(text string) string {
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	text = strings.ReplaceAll(strings.TrimLeft(text, byteOrderMark), "\n"+byteOrderMark, "\n")
	if body := strings.TrimRight(text, "\x00\x1a\n"); strings.ContainsAny(text[len(body):], "\x00\x1a") {
		return body + strings.Repeat("\n", strings.Count(text[len(body):], "\n"))
	}
	return text
}

// LineAt returns the line, from 1, that holds a byte of text.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:min(max(offset, 0), len(text))], "\n")
}
