package textfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Scanner reads the words of a text, which white space separates. It keeps its first error: from then on More is
// false and reads return their least allowed value, so a reader may look at Err once a record, or once at the end.
//
// In each method, what names the thing expected, as in "the number of vertices".
type Scanner struct {
	name string
	text string
	pos  int
	// line is the line of pos, and wordLine that of the last thing read.
	line, wordLine int
	// whole is the scanner of the file if this one scans a single line of it.
	whole *Scanner
	err   error
}

// Open reads a file as Read does, and returns a scanner of it.
func Open(path string) (*Scanner, error) {
	found, err := Find("", path)
	if err != nil {
		return nil, err
	}
	text, err := Read(found)
	if err != nil {
		return nil, err
	}
	return NewScanner(found, text), nil
}

// NewScanner returns a scanner of text. The name is for messages.
func NewScanner(name, text string) *Scanner {
	return &Scanner{name: name, text: text, line: 1, wordLine: 1}
}

// Name returns the name of the file.
func (s *Scanner) Name() string { return s.name }

// Line returns the line, from 1, of the last word or line read.
func (s *Scanner) Line() int { return s.wordLine }

// Err returns the first error of this file, whichever of its scanners met it.
func (s *Scanner) Err() error { return s.file().err }

// Failf records an error at the last word read, unless there already is one, and returns Err.
func (s *Scanner) Failf(format string, args ...any) error {
	if file := s.file(); file.err == nil {
		file.err = Errorf(s.name, s.wordLine, format, args...)
	}
	return s.Err()
}

func (s *Scanner) file() *Scanner {
	if s.whole != nil {
		return s.whole
	}
	return s
}

// More reports whether a word is left and there has been no error.
func (s *Scanner) More() bool {
	for s.pos < len(s.text) {
		width := s.spaceAt(s.pos)
		if width == 0 {
			return s.Err() == nil
		}
		if s.text[s.pos] == '\n' {
			s.line++
		}
		s.pos += width
	}
	return false
}

// spaceAt returns the length in bytes of the white space at i, and 0 if there is none.
func (s *Scanner) spaceAt(i int) int {
	if b := s.text[i]; b < utf8.RuneSelf {
		if b == ' ' || '\t' <= b && b <= '\r' {
			return 1
		}
		return 0
	}
	if r, width := utf8.DecodeRuneInString(s.text[i:]); unicode.IsSpace(r) {
		return width
	}
	return 0
}

// Peek returns the next word without taking it, or "" if there is none.
func (s *Scanner) Peek() string {
	if !s.More() {
		return ""
	}
	end := s.pos
	for end < len(s.text) && s.spaceAt(end) == 0 {
		end++
	}
	return s.text[s.pos:end]
}

// Word takes the next word.
func (s *Scanner) Word(what string) string {
	word := s.Peek()
	if word == "" {
		_ = s.Failf("expected %s, found the end of the %s", what, s.extent())
		return ""
	}
	s.pos += len(word)
	s.wordLine = s.line
	return word
}

// Accept takes the next word if it is this one, in either case.
func (s *Scanner) Accept(word string) bool {
	return strings.EqualFold(s.Peek(), word) && s.Word(word) != ""
}

// Expect takes the next word, which must be this one, in either case.
func (s *Scanner) Expect(word string) {
	if found := s.Word(Quote(word)); !strings.EqualFold(found, word) {
		_ = s.Failf("expected %s, found %s", Quote(word), Quote(found))
	}
}

// NextLine takes the rest of the next line that has a word, and returns a scanner of it, or nil if there is none.
func (s *Scanner) NextLine() *Scanner {
	if !s.More() {
		return nil
	}
	return &Scanner{name: s.name, text: s.Rest(), line: s.line, wordLine: s.line, whole: s.file()}
}

// Rest takes the text from the next word to the end of that word's line, without the white space around it.
func (s *Scanner) Rest() string {
	if !s.More() {
		return ""
	}
	rest, _, _ := strings.Cut(s.text[s.pos:], "\n")
	s.pos += len(rest)
	s.wordLine = s.line
	return strings.TrimSpace(rest)
}

// End fails if a word is left, and returns Err.
func (s *Scanner) End() error {
	if s.More() {
		return s.Failf("expected the end of the %s, found %s", s.extent(), Quote(s.Word("")))
	}
	return s.Err()
}

// Holds fails unless the rest of the file is long enough for count things of the given number of words each.
// Call it before allocating by a count that the file states. Here what is a plural, as in "edges".
func (s *Scanner) Holds(count, wordsEach int, what string) bool {
	left := len(s.text) - s.pos
	if s.whole != nil {
		left += len(s.whole.text) - s.whole.pos
	}
	if count < 0 || wordsEach > 0 && count > (left+1)/2/wordsEach {
		_ = s.Failf("expected %d %s, but only %d bytes follow; the file is cut short or its header is wrong", count, what, left)
	}
	return s.Err() == nil
}

func (s *Scanner) extent() string {
	if s.whole != nil {
		return "line"
	}
	return "file"
}
