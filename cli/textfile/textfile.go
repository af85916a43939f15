// Package textfile reads the words and numbers of an instance, however the file was saved: packed with gzip, with a
// byte-order mark, in UTF-16 or Windows-1252, with any line ends. Every error names the file and the line.
package textfile

import "github.com/lslua/lslua/internal/textfile"

// Scanner reads words, which white space separates. It keeps its first error: from then on More is false and reads
// return their least allowed value, so a reader may look at Err once a record, or once at the end.
//
// In each method, what names the thing expected, as in "the number of vertices".
type Scanner textfile.Scanner

// Open returns a scanner of the file that [Find] finds.
func Open(path string) (*Scanner, error) {
	s, err := textfile.Open(path)
	return (*Scanner)(s), err
}

// NewScanner returns a scanner of text. The name is for messages.
func NewScanner(name, text string) *Scanner { return (*Scanner)(textfile.NewScanner(name, text)) }

// Find returns the path if it exists, or else one whose last part differs only in case or by a final ".gz".
func Find(path string) (string, error) { return textfile.Find("", path) }

// Quote makes a piece of a file fit for a message: short, and with its control characters escaped.
func Quote(text string) string { return textfile.Quote(text) }

func (s *Scanner) inner() *textfile.Scanner { return (*textfile.Scanner)(s) }

// Err returns the first error of this file, whichever of its scanners met it.
func (s *Scanner) Err() error { return s.inner().Err() }

// Failf records an error at the last word read, unless there already is one, and returns Err.
func (s *Scanner) Failf(format string, args ...any) error { return s.inner().Failf(format, args...) }

// More reports whether a word is left and there has been no error.
func (s *Scanner) More() bool { return s.inner().More() }

// Peek returns the next word without taking it, or "" if there is none.
func (s *Scanner) Peek() string { return s.inner().Peek() }

// Word takes the next word.
func (s *Scanner) Word(what string) string { return s.inner().Word(what) }

// Accept takes the next word if it is this one, in either case.
func (s *Scanner) Accept(word string) bool { return s.inner().Accept(word) }

// Expect takes the next word, which must be this one, in either case.
func (s *Scanner) Expect(word string) { s.inner().Expect(word) }

// Int takes a whole number from lo to hi.
func (s *Scanner) Int(what string, lo, hi int) int { return s.inner().Int(what, lo, hi) }

// Float takes a finite number, such as 12, 7500., .5 or 1e3.
func (s *Scanner) Float(what string) float64 { return s.inner().Float(what) }

// Decimal takes a number as Float does, and returns it in units of 10^-places, rounded to the nearest.
func (s *Scanner) Decimal(what string, places int) int { return s.inner().Decimal(what, places) }

// NextLine takes the rest of the next line that has a word, and returns a scanner of it, or nil if there is none.
func (s *Scanner) NextLine() *Scanner { return (*Scanner)(s.inner().NextLine()) }

// Rest takes the text from the next word to the end of that word's line, without the white space around it.
func (s *Scanner) Rest() string { return s.inner().Rest() }

// End fails if a word is left, and returns Err.
func (s *Scanner) End() error { return s.inner().End() }

// Holds fails unless the rest of the file is long enough for count things of the given number of words each.
// Call it before allocating by a count that the file states. Here what is a plural, as in "edges".
func (s *Scanner) Holds(count, wordsEach int, what string) bool {
	return s.inner().Holds(count, wordsEach, what)
}
