package luavm

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yuin/gopher-lua/parse"

	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/textfile"
)

// readScript lets a guess at the code page pass in silence if it touches only comments.
func readScript(path string, warnings io.Writer) (string, error) {
	return textfile.Reader{Limit: maxScript, Guessed: func(text string) error {
		scanner := parse.NewScanner(strings.NewReader(text), path)
		for {
			token, err := scanner.Scan(&parse.Lexer{})
			if err != nil || token.Type == parse.EOF {
				return nil //nolint:nilerr // Compiling will report it.
			}
			if token.Type == parse.TString && utf8.ValidString(token.Str) && firstNonASCII(token.Str) >= 0 {
				return judgeGuess(warnings, path, token.Pos.Line, token.Str, "save the script as UTF-8")
			}
		}
	}}.Read(path)
}

// guessWarner returns what judges a data file that was read as Windows-1252 for want of an encoding.
func guessWarner(warnings io.Writer, path string) func(text string) error {
	return func(text string) error {
		at := max(firstNonASCII(text), 0)
		const mend = `save it as UTF-8, or name its code page, as in {encoding = "windows-1250"}`
		return judgeGuess(warnings, path, textfile.LineAt(text, at), text, mend)
	}
}

// judgeGuess refuses a reading that does not look like a Western language, and warns of one that does.
func judgeGuess(warnings io.Writer, path string, line int, text, mend string) error {
	at := max(firstNonASCII(text), 0)
	word := text[strings.LastIndexAny(text[:at], separators)+1:]
	if end := strings.IndexAny(word, separators); end >= 0 {
		word = word[:end]
	}
	if !mostlyWestern(text) {
		return textfile.Errorf(path, line, "the text near %s is not UTF-8, and its code page is unknown; %s", textfile.Quote(word), mend)
	}
	warn(warnings, path, line, fmt.Sprintf("not UTF-8, so read as Windows-1252 (%s); if that is wrong, %s", textfile.Quote(word), mend))
	return nil
}

func warn(warnings io.Writer, path string, line int, message string) {
	if warnings == nil {
		warnings = os.Stderr
	}
	fmt.Fprintf(warnings, "%s:%d: warning: %s\n", printable.Name(path), line, message)
}

const separators = " \t\n,;:\"'"

func firstNonASCII(text string) int {
	return strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// mostlyWestern puts up with odd signs in one line out of so many, where they are more likely stray bytes.
func mostlyWestern(text string) bool {
	const linesForEachOdd = 20
	lines, odd := 0, 0
	for line := range strings.Lines(text) {
		lines++
		if !looksWestern(line) {
			odd++
		}
	}
	return odd*linesForEachOdd <= lines
}

// looksWestern is false for long runs of accented letters and for odd signs, which other code pages turn into.
func looksWestern(text string) bool {
	run := 0
	for _, r := range text {
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		if run > 3 || unicode.IsControl(r) || strings.ContainsRune("\ufffd‚ƒ†‡ˆ‹›˜¤¦¨¬¯¸¹³", r) {
			return false
		}
	}
	return true
}
