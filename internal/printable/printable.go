// Package printable keeps text that came from a data file from steering the terminal or forging a line of output.
package printable

import (
	"strings"
	"unicode"
)

// Name replaces control characters, line breaks, invalid bytes and the marks that reorder text with U+FFFD.
func Name(name string) string { return strings.Map(replace, name) }

// Lines is [Name] for a message that has line breaks and tabs of its own.
func Lines(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' || r == '\t' {
			return r
		}
		return replace(r)
	}, text)
}

func replace(r rune) rune {
	// The plain direction marks stay, since names in Hebrew and Arabic need them.
	reorders := '\u202a' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
	if reorders || unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
		return unicode.ReplacementChar
	}
	return r
}
