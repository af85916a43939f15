package textfile_test

import (
	"bytes"
	"compress/gzip"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lslua/lslua/internal/textfile"
)

const clean = "c café €\n\n1 2\n"

func packed(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func savedForms() map[string]string {
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	in := func(e encoding.Encoding) string {
		text, _ := e.NewEncoder().String(windows)
		return text
	}
	return map[string]string{
		"clean": clean, "CRLF": windows, "CR": strings.ReplaceAll(clean, "\n", "\r"), "CRCRLF": strings.ReplaceAll(clean, "\n", "\r\r\n"),
		"mark": "\ufeff" + clean, "joined": "\ufeffc café €\n\n\ufeff1 2\n", "NUL": clean + "\x00\x00", "^Z": windows + "\x1a",
		"Windows-1252":      in(charmap.Windows1252),
		"UTF-16LE":          in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":          in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE unmarked": in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE unmarked": in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32LE":          in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"UTF-32BE unmarked": in(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)),
		"gzip":              packed(in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))),
		"gzip in parts":     packed(clean[:3]) + packed(clean[3:]),
	}
}

func TestEverySavedFormGivesTheCleanText(t *testing.T) {
	for name, saved := range savedForms() {
		text, err := textfile.Decode("f", []byte(saved))
		require.NoError(t, err, name)
		assert.Equal(t, clean, text, name)
	}
}

func TestAStrayByteLeavesTheRestAsUTF8(t *testing.T) {
	text, err := textfile.Decode("f", []byte("é\nç \xe9 ü"))
	require.NoError(t, err)
	assert.Equal(t, "é\nç é ü", text)
}

func TestCodePages(t *testing.T) {
	polish := []byte("\xa3\xf3d\x9f")
	text, err := textfile.Reader{Encoding: "windows-1250"}.Decode("f", polish)
	require.NoError(t, err)
	assert.Equal(t, "Łódź", text)

	_, err = textfile.Reader{Encoding: "polish"}.Decode("f", polish)
	require.ErrorContains(t, err, `unknown encoding "polish"`)

	refusing := textfile.Reader{Guessed: func(string) error { return fs.ErrInvalid }}
	_, err = refusing.Decode("f", polish)
	require.ErrorIs(t, err, fs.ErrInvalid)
	_, err = refusing.Decode("f", []byte("Łódź"))
	require.NoError(t, err)
}

func TestWhatIsNotTextIsRefused(t *testing.T) {
	for saved, want := range map[string]string{
		"PK\x03\x04...":                   "f: is a zip archive or a spreadsheet",
		"first line\nsecond \x00 line":    "f:2: found a NUL byte",
		"\xff\xfea\x00b":                  "f: is UTF-16 that ends in the middle of a character",
		packed(clean)[:20]:                "f: the gzip data is damaged or cut short",
		packed(packed(clean)):             "f: is packed with gzip twice",
		strings.Repeat("1", 1001):         "f: is more than the limit of 1000 bytes",
		packed(strings.Repeat("1", 1001)): "f: unpacks to more than the limit of 1000 bytes",
	} {
		_, err := textfile.Reader{Limit: 1000}.Decode("f", []byte(saved))
		assert.ErrorContains(t, err, want)
	}
}

func TestFilesAreFoundInAnyCaseAndPacked(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "VAR.TXT"), []byte(clean), 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "Dom.txt.GZ"), []byte(packed(clean)), 0o644))
	for _, name := range []string{"var.txt", "dom.txt"} {
		text, err := textfile.Read(filepath.Join(dir, name))
		require.NoError(t, err)
		assert.Equal(t, clean, text)
	}
	_, err := textfile.Find(dir, "ctr.txt")
	require.ErrorIs(t, err, fs.ErrNotExist)
	_, err = textfile.Read(dir)
	require.ErrorContains(t, err, "is a folder")
	_, err = textfile.Reader{Limit: 3}.Read(filepath.Join(dir, "VAR.TXT"))
	require.ErrorContains(t, err, "more than the limit")
}

func FuzzDecode(f *testing.F) {
	for _, saved := range savedForms() {
		f.Add([]byte(saved))
	}
	f.Fuzz(func(t *testing.T, saved []byte) {
		text, err := textfile.Reader{Limit: 1 << 20}.Decode("f", saved)
		if err == nil {
			require.True(t, utf8.ValidString(text))
			require.False(t, strings.ContainsAny(text, "\r\x00"))
		}
	})
}
