package valuetree

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lslua/lslua/internal/engine"
)

// The formats of a saved file. Only the second has keys, and a file is written in the first that can hold it.
const (
	PlainFormat = 1
	KeyedFormat = 2
)

const (
	mostDimensions = 8
	mostNames      = 1 << 22
)

// Error is a fault in the text of a solution.
type Error struct {
	// Line counts from 1, and is 0 if the fault concerns the whole text.
	Line    int
	Message string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return "solution: " + e.Message
	}
	return fmt.Sprintf("solution, line %d: %s", e.Line, e.Message)
}

func errorf(line int, format string, args ...any) error {
	return &Error{line, fmt.Sprintf(format, args...)}
}

// Parse returns the values by name in a saved file, a line of --json output, or a bare object of them.
func Parse(text string) (Branch, error) {
	p := &parser{text: text, line: 1}
	fields, err := p.fields()
	if err != nil {
		return nil, err
	}
	if err := checkFormat(fields); err != nil {
		return nil, err
	}
	p.tokens = json.NewDecoder(strings.NewReader(text))
	p.tokens.UseNumber()
	if !isWrapped(fields) {
		return p.solution()
	}
	var root Branch
	for p.next(); p.tokens.More(); {
		switch key := p.next(); {
		case key == "solution" && root != nil:
			return nil, p.errorf(`has "solution" twice; keep one`)
		case key == "solution":
			root, err = p.solution()
		default:
			err = p.tokens.Decode(new(json.RawMessage))
		}
		if err != nil {
			return nil, err
		}
	}
	return root, nil
}

// Origin returns the name and the fingerprint of the model that a file was saved from, if it says.
func Origin(text string) (model, fingerprint string) {
	if fields, _ := (&parser{text: text}).fields(); isWrapped(fields) {
		// A value of another type counts as none.
		_ = json.Unmarshal(fields["model"], &model)
		_ = json.Unmarshal(fields["fingerprint"], &fingerprint)
	}
	return model, fingerprint
}

func isWrapped(fields map[string]json.RawMessage) bool {
	return strings.HasPrefix(string(fields["solution"]), "{")
}

type parser struct {
	text          string
	tokens        *json.Decoder
	line, counted int // the line at an offset that only grows
}

func (p *parser) lineAt(offset int64) int {
	if end := min(int(offset), len(p.text)); end > p.counted {
		p.line, p.counted = p.line+strings.Count(p.text[p.counted:end], "\n"), end
	}
	return p.line
}

func (p *parser) errorf(format string, args ...any) error {
	return errorf(p.lineAt(p.tokens.InputOffset()), format, args...)
}

// next cannot fail, since fields has checked the syntax.
func (p *parser) next() json.Token {
	token, _ := p.tokens.Token()
	return token
}

// fields checks that the text is one JSON object, and returns its members.
func (p *parser) fields() (map[string]json.RawMessage, error) {
	var fields map[string]json.RawMessage
	var syntax *json.SyntaxError
	decoder := json.NewDecoder(strings.NewReader(p.text))
	switch err := decoder.Decode(&fields); {
	case errors.Is(err, io.EOF):
		return nil, errorf(0, "is empty; expected a solution in JSON, as --save and --json write it")
	case errors.Is(err, io.ErrUnexpectedEOF):
		end := int64(len(strings.TrimRight(p.text, " \t\r\n")))
		return nil, errorf(p.lineAt(end), "is cut short; expected the rest of the solution and a closing }")
	case errors.As(err, &syntax):
		return nil, errorf(p.lineAt(syntax.Offset-1), "%v; expected plain JSON, without comments or a comma after the last entry", err)
	case err != nil || fields == nil:
		return nil, errorf(1, `is not a JSON object; expected values by name, such as {"x": [1, 2]}`)
	}
	if rest := strings.TrimLeft(p.text[decoder.InputOffset():], " \t\r\n"); rest != "" {
		return nil, errorf(p.lineAt(int64(len(p.text)-len(rest))),
			"has more after its first solution; expected the end of the file, so of several runs keep one line")
	}
	return fields, nil
}

// checkFormat leaves a "format" or a "status" alone that may be a variable in a bare object.
func checkFormat(fields map[string]json.RawMessage) error {
	raw, versioned := fields["format"]
	status := string(fields["status"])
	saved := strings.HasPrefix(string(fields["fingerprint"]), `"`) || status == `"feasible"` || status == `"unsolved"`
	if versioned && (saved || isWrapped(fields)) {
		switch format, ok := whole(json.Number(raw)); {
		case !ok || format < PlainFormat:
			return errorf(0, `has %.40s as its "format"; expected %d or %d, as a number`, raw, PlainFormat, KeyedFormat)
		case format > KeyedFormat:
			return errorf(0, "%s", LaterFormat(format))
		}
	}
	if saved && !isWrapped(fields) {
		return errorf(0, `has no solution; expected an object under "solution"`)
	}
	return nil
}

// LaterFormat returns the message for a file in a format that is yet to come.
func LaterFormat(format int) string {
	return fmt.Sprintf("is in format %d, from a later version of lslua; this one reads formats up to %d, so upgrade it", format, KeyedFormat)
}

func (p *parser) solution() (Branch, error) {
	if p.next() != json.Delim('{') {
		return nil, p.errorf(`expected an object under "solution"`)
	}
	return p.entries(&stored{keys: &engine.Keys{}}, "", 0)
}

// entries reads up to the end of a list or an object. Its messages name the declaration that it lies in.
func (p *parser) entries(branch *stored, name string, depth int) (Branch, error) {
	if depth > mostDimensions {
		return nil, p.errorf("%s nests lists past the limit of %d levels", quote(name), mostDimensions)
	}
	for p.tokens.More() {
		if branch.keys != nil {
			key, _ := p.next().(string)
			switch fresh := branch.keys.Add(key); {
			case !fresh:
				return nil, p.errorf("has %s twice; keep one", quote(key))
			case depth > 0:
			case len(branch.entries) == mostNames:
				return nil, p.errorf("has more than the limit of %d names", mostNames)
			default:
				name = key
			}
		}
		entry, err := p.node(name, depth+1)
		if err != nil {
			return nil, err
		}
		branch.entries = append(branch.entries, entry)
	}
	p.next()
	return branch, nil
}

func (p *parser) node(name string, depth int) (Node, error) {
	switch token := p.next().(type) {
	case json.Delim:
		if token == '{' {
			return p.entries(&stored{keys: &engine.Keys{}}, name, depth)
		}
		return p.entries(&stored{}, name, depth)
	case json.Number:
		if v, ok := whole(token); ok {
			return v, nil
		}
		return nil, p.errorf("%s holds %.40s; expected a whole number", quote(name), token)
	case bool:
		return nil, p.errorf("%s holds %v; expected a whole number, such as 0 or 1", quote(name), token)
	default:
		return token, nil // a key, or nil
	}
}

// whole also takes 3.0, which programs without an integer type write.
func whole(number json.Number) (int, bool) {
	digits, fraction, _ := strings.Cut(number.String(), ".")
	v, err := strconv.Atoi(digits)
	return v, err == nil && v != Unset && strings.Trim(fraction, "0") == ""
}

// quote makes a piece of a file fit for a message: short, and with its control characters escaped.
func quote(text string) string { return fmt.Sprintf("%.60q", text) }
