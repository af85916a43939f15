package compiler

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/yuin/gopher-lua/ast"
	"github.com/yuin/gopher-lua/parse"
)

// habits are the ways of other languages, by a pattern that covers the spot where parsing fails.
var habits = []struct {
	pattern *regexp.Regexp
	mend    string
}{
	{regexp.MustCompile(`^\s*//|/\*|^\s*#`), "comments start with --"},
	{regexp.MustCompile(`//`), "Lua 5.1 has no //; write math.floor(a / b) for numbers and a / b for a model's expressions; comments start with --"},
	{regexp.MustCompile(`!=|<>`), "write a ~= b for numbers, and x:ne(y) for a constraint"},
	{regexp.MustCompile(`=<|=>`), "write <= or >="},
	{regexp.MustCompile(`(\+|-|\*|/|%|\.\.)=|\+\+`), "Lua has no +=, ++ or the like; write a = a + b"},
	{regexp.MustCompile(`\*\*`), "write a ^ b for a power"},
	{regexp.MustCompile(`&&`), "write a and b, or c:and_(d) for constraints"},
	{regexp.MustCompile(`\|\|`), "write a or b, or c:or_(d) for constraints"},
	{regexp.MustCompile(`!`), "write not a, or c:not_() for a constraint"},
	{regexp.MustCompile(`<\s*(const|close)\s*>`), "Lua 5.1 has no attributes on locals; leave it out"},
	{regexp.MustCompile(`<<|>>|[&|~]`), "Lua 5.1 has no bitwise operators; write c:and_(d) or c:or_(d) for constraints"},
	{regexp.MustCompile(`\?`), "write condition and a or b"},
	{regexp.MustCompile(`[.:]\s*(and|or|not|if)\b`), "a keyword cannot name a method; add an underscore, as in c:or_(d)"},
	{regexp.MustCompile(`[=(,]\s*\[`), "write lists in braces, as in {1, 2, 3}"},
	{regexp.MustCompile(`[“”‘’„]`), `write plain quotes, " or '`},
	{regexp.MustCompile("\u00a0"), "this is a no-break space; type a plain one"},
	{regexp.MustCompile(`[^\x00-\x7f]`), "names are made of ASCII letters, digits and _"},
}

// wordHabits go by the word before the spot.
var wordHabits = map[string]string{
	"continue": "Lua has no continue; use an if, or goto a ::label:: at the end of the loop",
	"elif":     "write elseif",
	"elsif":    "write elseif",
	"def":      "write function",
	"var":      "write local",
	"let":      "write local",
}

var closers = map[string]string{
	"(": ")", "{": "}", "[": "]", "function": "end", "do": "end", "repeat": "until", "if": "then", "for": "do", "while": "do",
}

// opening is a bracket or block that still awaits a word.
type opening struct {
	word, awaits string
	line         int
}

// explain turns the parser's bare "syntax error" into what was expected and how to mend it.
func explain(source string, err error) *Error {
	var failure *parse.Error
	if !errors.As(err, &failure) {
		return &Error{Line: 1, Message: err.Error()}
	}
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimRight(source, "\r\n")), "\n")
	tokens, stuck, lexical := scan(source, failure.Pos)
	atEnd := failure.Pos.Line == parse.EOF
	line := len(lines)
	if !atEnd || lexical {
		line = min(max(stuck.Pos.Line, 1), len(lines))
	}
	if strings.HasPrefix(failure.Message, "unterminated") || strings.Contains(failure.Message, "multiline") {
		return &Error{Line: line, Message: unfinished(failure.Message), Incomplete: atEnd && strings.Contains(failure.Message, "multiline")}
	}
	near := "the end of the script"
	if !atEnd {
		near = "'" + spelling(stuck, lexical, lines[line-1]) + "'"
	}
	if mend := habit(lines[line-1], stuck.Pos.Column); mend != "" && !atEnd {
		return &Error{Line: line, Message: "syntax error near " + near + ": " + mend}
	}
	if len(tokens) > 0 {
		if last := tokens[len(tokens)-1]; last.Type == parse.TIdent && wordHabits[last.Str] != "" && !atEnd {
			return &Error{Line: last.Pos.Line, Message: "syntax error near '" + last.Str + "': " + wordHabits[last.Str]}
		}
	}
	return &Error{Line: line, Message: expectation(tokens, stuck, near, atEnd), Incomplete: atEnd && !lexical}
}

func unfinished(message string) string {
	switch {
	case strings.Contains(message, "comment"):
		return "this comment has no closing ]]"
	case strings.Contains(message, "multiline"):
		return "this long string has no matching [[ and ]]"
	}
	return "this string has no closing quote"
}

// scan returns the tokens that the parser accepted, and the one that it stuck at.
func scan(source string, failedAt ast.Position) (accepted []ast.Token, stuck ast.Token, lexical bool) {
	scanner := parse.NewScanner(strings.NewReader(source), failedAt.Source)
	for {
		token, err := scanner.Scan(&parse.Lexer{})
		if err != nil && token.Pos.Line == 0 && len(accepted) > 0 {
			token.Pos = accepted[len(accepted)-1].Pos
		}
		if err != nil || token.Type == parse.EOF || scanner.Pos == failedAt {
			return accepted, token, err != nil
		}
		accepted = append(accepted, token)
	}
}

func spelling(token ast.Token, lexical bool, line string) string {
	if at := token.Pos.Column - 1; (lexical || token.Str == "") && at >= 0 && at < len(line) {
		r, _ := utf8.DecodeRuneInString(line[at:])
		token.Str = string(r)
	}
	quoted := fmt.Sprintf("%.30q", token.Str)
	return quoted[1 : len(quoted)-1]
}

func habit(line string, column int) string {
	for _, h := range habits {
		for _, span := range h.pattern.FindAllStringIndex(line, -1) {
			if span[0] < column && column <= span[1] {
				return h.mend
			}
		}
	}
	return ""
}

func expectation(tokens []ast.Token, stuck ast.Token, near string, atEnd bool) string {
	open := unclosed(tokens)
	if len(open) == 0 || !endsValue(tokens[len(tokens)-1]) && !atEnd {
		return "syntax error near " + near
	}
	last := open[len(open)-1]
	switch {
	case last.awaits == "then" && stuck.Type == '=':
		return "'then' expected near '=': compare with =="
	case last.awaits == "then" || last.awaits == "do":
		return fmt.Sprintf("'%s' expected near %s", last.awaits, near)
	case atEnd || len(last.awaits) == 1:
		return fmt.Sprintf("'%s' expected (to close '%s' at line %d) near %s", last.awaits, last.word, last.line, near)
	}
	return "syntax error near " + near
}

func endsValue(token ast.Token) bool {
	switch token.Type {
	case parse.TIdent, parse.TNumber, parse.TString, parse.TNil, parse.TTrue, parse.TFalse, parse.TEnd, parse.T3Comma, ')', ']', '}':
		return true
	}
	return false
}

func unclosed(tokens []ast.Token) (open []opening) {
	for _, token := range tokens {
		word, last := token.Str, len(open)-1
		awaited := last >= 0 && open[last].awaits == word
		switch {
		case token.Type == parse.TString:
		case awaited && (word == "then" || word == "do"):
			open[last].awaits = "end"
		case awaited:
			open = open[:last]
		case word == "elseif" && last >= 0:
			open[last].awaits = "then"
		case closers[word] != "":
			open = append(open, opening{word, closers[word], token.Pos.Line})
		}
	}
	return open
}
