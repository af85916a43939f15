package textfile

import (
	"fmt"
	"strconv"
	"unicode/utf8"
)

// Error is a fault at a place in a file.
type Error struct {
	File string
	// Line counts from 1, and is 0 if the fault concerns the whole file.
	Line int
	Err  error
}

// Errorf returns an *Error.
func Errorf(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Err: fmt.Errorf(format, args...)}
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Err.Error()
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Quote makes a piece of a file fit for a message: short, and with its control characters escaped.
func Quote(text string) string {
	end := 40
	if len(text) <= end {
		return strconv.Quote(text)
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(text[:end] + "...")
}
