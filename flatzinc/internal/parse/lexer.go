package parse

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/textfile"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	wordToken
	intToken
	floatToken
	stringToken
	markToken
)

// lexer holds one token of a text. After its first error every token is the end, which unwinds the parser.
type lexer struct {
	file, text string
	at, line   int
	err        error

	kind      tokenKind
	token     string
	number    int
	tokenLine int
}

func (l *lexer) failAt(line int, format string, args ...any) {
	if l.err == nil {
		l.err = textfile.Errorf(l.file, line, format, args...)
	}
	l.at, l.kind, l.token = len(l.text), endToken, ""
}

func (l *lexer) expected(what string) {
	found := "the end of the file"
	if l.kind != endToken {
		found = textfile.Quote(l.token)
	}
	l.failAt(l.tokenLine, "expected %s, found %s", what, found)
}

func (l *lexer) accept(token string) bool {
	if l.token != token {
		return false
	}
	l.next()
	return true
}

func (l *lexer) expect(token string) {
	if !l.accept(token) {
		l.expected(strconv.Quote(token))
	}
}

func (l *lexer) word(what string) string {
	word := l.token
	if l.kind != wordToken {
		l.expected(what)
	}
	l.next()
	return word
}

func (l *lexer) integer(what string) int {
	if l.kind != intToken {
		l.expected(what)
	}
	number := l.number
	l.next()
	return number
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
func isWordPart(c byte) bool {
	return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || isDigit(c)
}

func (l *lexer) peek(ahead int) byte {
	if l.at+ahead < len(l.text) {
		return l.text[l.at+ahead]
	}
	return 0
}

func (l *lexer) skip(part func(byte) bool) {
	for part(l.peek(0)) {
		l.at++
	}
}

func (l *lexer) next() {
	l.skipSpace()
	start, c := l.at, l.peek(0)
	if l.at >= len(l.text) {
		l.kind, l.token = endToken, ""
		return
	}
	l.tokenLine = l.line
	switch {
	case isDigit(c) || (c == '-' || c == '+') && isDigit(l.peek(1)):
		l.scanNumber()
		return
	case isWordPart(c):
		l.kind = wordToken
		l.skip(isWordPart)
	case c == '"':
		l.scanString()
		return
	case (c == '.' || c == ':') && l.peek(1) == c:
		l.kind, l.at = markToken, l.at+2
	default:
		_, size := utf8.DecodeRuneInString(l.text[l.at:])
		l.kind, l.at = markToken, l.at+size
	}
	l.token = l.text[start:l.at]
}

func (l *lexer) skipSpace() {
	for l.at < len(l.text) {
		switch c, rest := l.text[l.at], l.text[l.at:]; {
		case c == '\n':
			l.line++
			l.at++
		case c == ' ' || c == '\t' || c == '\r' || c == '\f':
			l.at++
		case c == '%':
			comment, _, _ := strings.Cut(rest, "\n")
			l.at += len(comment)
		case c == '/' && l.peek(1) == '*':
			comment, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				l.failAt(l.line, "a comment is never closed; end it with */")
				return
			}
			l.line += strings.Count(comment, "\n")
			l.at += len(comment) + 4
		default:
			return
		}
	}
}

func (l *lexer) scanString() {
	start := l.at
	for l.at++; l.peek(0) != '"'; l.at++ {
		if l.peek(0) == '\\' {
			l.at++
		}
		if l.at >= len(l.text) || l.peek(0) == '\n' {
			l.failAt(l.line, "a string is never closed; end it with \" on the same line")
			return
		}
	}
	l.at++
	l.kind, l.token = stringToken, l.text[start:l.at]
}

func (l *lexer) scanNumber() {
	start := l.at
	l.at++
	l.skip(isDigit)
	base, isFloat := 10, false
	if l.peek(0) == '.' && isDigit(l.peek(1)) {
		l.at++
		l.skip(isDigit)
		isFloat = true
	}
	switch l.peek(0) {
	case 'e', 'E':
		l.at = min(l.at+2, len(l.text))
		l.skip(isDigit)
		isFloat = true
	case 'x', 'o':
		base = 0
		l.skip(isWordPart)
	}
	l.kind, l.token = floatToken, l.text[start:l.at]
	if isFloat {
		return
	}
	number, err := strconv.ParseInt(l.token, base, 64)
	if err != nil || number <= -intset.Infinity || number >= intset.Infinity {
		l.failAt(l.line, "%s is not an integer of a size below 2^61", textfile.Quote(l.token))
		return
	}
	l.kind, l.number = intToken, int(number)
}
