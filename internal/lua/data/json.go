// Package data turns CSV and JSON text into Lua tables. Where a file could mean two things, it says so instead of choosing.
package data

import (
	"encoding/json"
	"errors"
	"math"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/textfile"
)

// Limits on one file. A Lua table takes some hundred bytes, so these keep a file within a few gigabytes of memory.
const (
	MaxSize   = 128 << 20
	MaxValues = 20_000_000
	MaxTables = 2_000_000
	MaxDepth  = 200
)

type jsonReader struct {
	*json.Decoder
	l              *lua.LState
	name, text     string
	null           lua.LValue
	values, tables int
}

// JSON returns the value of a JSON text. Objects keep the order of their keys. A null becomes the value given for
// it; if that is nil, a null in a list is an error, since Lua would take it for the list's end.
func JSON(l *lua.LState, name, text string, null lua.LValue) (lua.LValue, error) {
	if err := checkJSON(name, text); err != nil {
		return nil, err
	}
	r := jsonReader{Decoder: json.NewDecoder(strings.NewReader(text)), l: l, name: name, text: text, null: null}
	r.UseNumber()
	return r.value(1)
}

func checkJSON(name, text string) error {
	var mistake *json.SyntaxError
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); !errors.As(err, &mistake) {
		return nil
	}
	at, message := max(int(mistake.Offset)-1, 0), mistake.Error()
	before, rest := strings.TrimSpace(text[:at]), text[at:]
	switch {
	case strings.TrimSpace(text) == "":
		message = "expected a JSON value, found an empty file"
	case strings.Contains(message, "unexpected end"):
		message = "expected the rest of the JSON value, found the end of the file"
	case strings.Contains(message, "max depth"):
		message = tooDeep
	case strings.Contains(message, "after top-level"):
		message = "expected the end of the file, found " + textfile.Quote(rest) + "; put several values in one list"
	case rest[0] == '/' || rest[0] == '#':
		message += "; JSON has no comments"
	case strings.HasSuffix(before, ",") && (rest[0] == ']' || rest[0] == '}'):
		message += "; remove the comma before it"
	case strings.Contains(message, "key string") || rest[0] == '\'' || strings.HasPrefix(rest, "“"):
		message += `; put keys and strings in plain double quotes`
	}
	return textfile.Errorf(name, textfile.LineAt(text, at), "%s", message)
}

var tooDeep = "lists and objects nest deeper than the limit of " + strconv.Itoa(MaxDepth)

func (r *jsonReader) failf(format string, args ...any) error {
	return textfile.Errorf(r.name, textfile.LineAt(r.text, int(r.InputOffset())-1), format, args...)
}

func (r *jsonReader) value(depth int) (lua.LValue, error) {
	token, err := r.Token()
	if err != nil {
		return nil, r.failf("%w", err)
	}
	r.values++
	if r.values > MaxValues {
		return nil, r.failf("more than the limit of %d values", MaxValues)
	}
	switch token := token.(type) {
	case string:
		return lua.LString(token), nil
	case bool:
		return lua.LBool(token), nil
	case json.Number:
		v, exact := parseExactly(string(token))
		if !exact {
			return nil, r.failf("a Lua number cannot hold %s exactly; put it in quotes", textfile.Quote(string(token)))
		}
		return lua.LNumber(v), nil
	case json.Delim:
		return r.table(token == '{', depth)
	}
	return r.null, nil
}

func (r *jsonReader) table(isObject bool, depth int) (lua.LValue, error) {
	if depth > MaxDepth {
		return nil, r.failf("%s", tooDeep)
	}
	r.tables++
	if r.tables > MaxTables {
		return nil, r.failf("more than the limit of %d lists and objects", MaxTables)
	}
	table, add := r.l.CreateTable(4, 0), r.addItem
	if isObject {
		table, add = r.l.CreateTable(0, 1), r.addField
	}
	for r.More() {
		if err := add(table, depth+1); err != nil {
			return nil, err
		}
	}
	_, err := r.Token()
	return table, err
}

func (r *jsonReader) addItem(list *lua.LTable, depth int) error {
	v, err := r.value(depth)
	if err != nil {
		return err
	}
	if v == lua.LNil {
		return r.failf("a null would end this list early in Lua; say what stands for it, as in {null = false}")
	}
	list.Append(v)
	return nil
}

func (r *jsonReader) addField(object *lua.LTable, depth int) error {
	key, err := r.value(depth)
	if err != nil {
		return err
	}
	if object.RawGet(key) != lua.LNil {
		return r.failf("the key %s is in this object twice; remove one", textfile.Quote(key.String()))
	}
	v, err := r.value(depth)
	if err == nil {
		object.RawSet(key, v)
	}
	return err
}

// parseExactly refuses a number that overflows, and a whole one whose last digits would be lost.
func parseExactly(number string) (v float64, exact bool) {
	v, err := strconv.ParseFloat(number, 64)
	if err != nil || math.Abs(v) < 1<<53 || strings.ContainsAny(number, ".eE") {
		return v, err == nil
	}
	return v, strings.TrimLeft(number, "+-") == strconv.Itoa(1<<53)
}
