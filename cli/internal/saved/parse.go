package saved

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lslua/lslua/internal/textfile"
)

// File is a solution as it was read, before it is matched with a model.
type File struct {
	Path string
	// Model and Fingerprint are empty unless the file was saved by this package.
	Model, Fingerprint string
	Arrays             []Array
}

// Array holds the values under one name, row by row.
type Array struct {
	Name   string
	Line   int
	Shape  []int
	Values []int
}

// Null stands in Values where the file gives none.
const Null = math.MinInt

const (
	mostDimensions = 8
	mostNames      = 1 << 22
)

// Read reads a saved file, a line of --json output, or a bare object of values by name.
func Read(path string) (*File, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// Parse is Read for text in memory.
func Parse(path, text string) (*File, error) {
	p := &parser{path: path, text: text, line: 1}
	fields, err := p.fields()
	if err != nil {
		return nil, err
	}
	file := &File{Path: path}
	wrapped := strings.HasPrefix(string(fields["solution"]), "{")
	if err := p.checkFormat(fields, wrapped); err != nil {
		return nil, err
	}
	p.tokens = json.NewDecoder(strings.NewReader(text))
	p.tokens.UseNumber()
	if !wrapped {
		file.Arrays, err = p.arrays()
		return file, err
	}
	// Both only word messages, so a value of another type counts as none.
	_ = json.Unmarshal(fields["model"], &file.Model)
	_ = json.Unmarshal(fields["fingerprint"], &file.Fingerprint)
	for p.next(); p.tokens.More(); {
		switch key := p.next(); {
		case key == "solution" && file.Arrays != nil:
			return nil, p.errorf(`has "solution" twice; keep one`)
		case key == "solution":
			file.Arrays, err = p.arrays()
		default:
			err = p.tokens.Decode(new(json.RawMessage))
		}
		if err != nil {
			return nil, err
		}
	}
	return file, nil
}

type parser struct {
	path, text    string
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
	return textfile.Errorf(p.path, p.lineAt(p.tokens.InputOffset()), format, args...)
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
		return nil, textfile.Errorf(p.path, 0, "is empty; expected a solution in JSON, as --save and --json write it")
	case errors.Is(err, io.ErrUnexpectedEOF):
		end := int64(len(strings.TrimRight(p.text, " \t\n")))
		return nil, textfile.Errorf(p.path, p.lineAt(end), "is cut short; expected the rest of the solution and a closing }")
	case errors.As(err, &syntax):
		return nil, textfile.Errorf(p.path, p.lineAt(syntax.Offset-1), "%v; expected plain JSON, without comments or a comma after the last entry", err)
	case err != nil || fields == nil:
		return nil, textfile.Errorf(p.path, 1, `is not a JSON object; expected values by name, such as {"x": [1, 2]}`)
	}
	if rest := strings.TrimLeft(p.text[decoder.InputOffset():], " \t\n"); rest != "" {
		return nil, textfile.Errorf(p.path, p.lineAt(int64(len(p.text)-len(rest))),
			"has more after its first solution; expected the end of the file, so of several runs keep one line")
	}
	return fields, nil
}

// checkFormat leaves a "format" alone that may be a variable in a bare object.
func (p *parser) checkFormat(fields map[string]json.RawMessage, wrapped bool) error {
	raw, versioned := fields["format"]
	saved := strings.HasPrefix(string(fields["fingerprint"]), `"`) || strings.HasPrefix(string(fields["status"]), `"`)
	bare := true
	for _, field := range fields {
		bare = bare && field[0] != '{' && field[0] != '"'
	}
	if versioned && !bare {
		switch format, ok := whole(json.Number(raw)); {
		case !ok || format < 1:
			return textfile.Errorf(p.path, 0, `has %.40s as its "format"; expected %d, as a number`, raw, Format)
		case format > Format:
			return laterFormat(p.path, format)
		}
	}
	if saved && !wrapped {
		return textfile.Errorf(p.path, 0, `has no solution; expected an object under "solution"`)
	}
	return nil
}

func laterFormat(path string, format int) error {
	return textfile.Errorf(path, 0, "is in format %d, from a later version of lslua; this one reads format %d, so upgrade it", format, Format)
}

func (p *parser) arrays() ([]Array, error) {
	if p.next() != json.Delim('{') {
		return nil, p.errorf(`expected an object under "solution"`)
	}
	arrays, seen := []Array{}, map[string]bool{}
	for p.tokens.More() {
		name, _ := p.next().(string)
		switch {
		case seen[name]:
			return nil, p.errorf("has %s twice; keep one", textfile.Quote(name))
		case len(arrays) == mostNames:
			return nil, p.errorf("has more than the limit of %d names", mostNames)
		}
		seen[name] = true
		a := Array{Name: name, Line: p.lineAt(p.tokens.InputOffset())}
		var err error
		if a.Shape, err = p.values(&a, 0); err != nil {
			return nil, err
		}
		arrays = append(arrays, a)
	}
	p.next()
	return arrays, nil
}

// values adds a number or a nest of lists to a, and returns its shape.
func (p *parser) values(a *Array, depth int) ([]int, error) {
	token := p.next()
	if token != json.Delim('[') {
		v, ok := whole(token)
		if !ok {
			return nil, p.errorf("%s holds %s; expected a whole number, a list or null", textfile.Quote(a.Name), describe(token))
		}
		a.Values = append(a.Values, v)
		return nil, nil
	}
	if depth == mostDimensions {
		return nil, p.errorf("%s nests lists past the limit of %d levels", textfile.Quote(a.Name), mostDimensions)
	}
	var first []int
	n := 0
	for ; p.tokens.More(); n++ {
		shape, err := p.values(a, depth+1)
		switch {
		case err != nil:
			return nil, err
		case n == 0:
			first = shape
		case !slices.Equal(shape, first):
			return nil, p.errorf("entry %d of %s is %s; expected %s, like the first", n+1, textfile.Quote(a.Name), size(shape), size(first))
		}
	}
	p.next()
	return append([]int{n}, first...), nil
}

// whole also takes 3.0, which programs without an integer type write.
func whole(token json.Token) (int, bool) {
	number, ok := token.(json.Number)
	if !ok {
		return Null, token == nil
	}
	digits, fraction, _ := strings.Cut(number.String(), ".")
	v, err := strconv.Atoi(digits)
	return v, err == nil && v != Null && strings.Trim(fraction, "0") == ""
}

func describe(token json.Token) string {
	switch token := token.(type) {
	case json.Number:
		return strings.Trim(textfile.Quote(token.String()), `"`)
	case string:
		return "the text " + textfile.Quote(token)
	case bool:
		return strconv.FormatBool(token)
	}
	return "an object"
}

func size(shape []int) string {
	if len(shape) == 0 {
		return "a single value"
	}
	lengths := make([]string, len(shape))
	for i, n := range shape {
		lengths[i] = strconv.Itoa(n)
	}
	return "a list of " + strings.Join(lengths, " by ")
}
