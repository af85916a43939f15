package luavm

import (
	"slices"
	"strings"
	"unicode/utf8"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/data"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/internal/textfile"
)

// Readers are the functions that read data files. They work only in a trusted state.
var Readers = map[string]lua.LGFunction{
	"read_text": readText, "read_words": readWords, "read_csv": readCSV, "read_json": readJSON, "find_file": findFile,
}

func checkPath(l *lua.LState) string {
	s := Of(l)
	if !s.options.Trusted {
		l.RaiseError("this program gives scripts no access to files")
	}
	if l.Get(1).Type() != lua.LTString {
		wrongArgument(l, 1, "the path of a file")
	}
	return s.locate(checkText(l, 1))
}

// checkOptions returns argument 2, a table that may have only the known keys.
func checkOptions(l *lua.LState, known ...string) *lua.LTable {
	options := l.OptTable(2, l.CreateTable(0, 0))
	for key, _ := options.Next(lua.LNil); key != lua.LNil; key, _ = options.Next(key) {
		if name := key.String(); !slices.Contains(known, name) {
			l.ArgError(2, "unknown option '"+name+"', expected "+strings.Join(known, ", ")+suggest.Hint(name, known))
		}
	}
	return options
}

func option[T lua.LValue](l *lua.LState, options *lua.LTable, name string) (value T, given bool) {
	v := options.RawGetString(name)
	value, given = v.(T)
	if !given && v != lua.LNil {
		l.ArgError(2, "option '"+name+"' must be a "+value.Type().String()+", not a "+v.Type().String())
	}
	return value, given
}

func countOption(l *lua.LState, options *lua.LTable, name string) (count int, given bool) {
	v, given := option[lua.LNumber](l, options, name)
	if v < 0 || lua.LNumber(int(v)) != v {
		l.ArgError(2, "option '"+name+"' must be a whole number of at least 0")
	}
	return int(v), given
}

// readData reads a file in which text matters, so that a guess at its code page must not pass in silence.
func readData(l *lua.LState, path string, options *lua.LTable, limit int64) string {
	encoding, _ := option[lua.LString](l, options, "encoding")
	reader := textfile.Reader{Limit: limit, Encoding: string(encoding), Guessed: guessWarner(Of(l).options.Stderr, path)}
	text, err := reader.Read(path)
	raiseIf(l, err)
	return text
}

func raiseIf(l *lua.LState, err error) {
	if err != nil {
		Raise(l, err)
	}
}

func readText(l *lua.LState) int {
	return pushText(l, readData(l, checkPath(l), checkOptions(l, "encoding"), textfile.MaxSize))
}

// findFile returns the path that the readers would take for a name, or nil and the reason.
func findFile(l *lua.LState) int {
	path, err := textfile.Find("", checkPath(l))
	if err != nil {
		return push(l, lua.LNil, lua.LString(err.Error()))
	}
	return pushText(l, path)
}

func readJSON(l *lua.LState) int {
	path, options := checkPath(l), checkOptions(l, "encoding", "null")
	v, err := data.JSON(l, path, readData(l, path, options, data.MaxSize), options.RawGetString("null"))
	raiseIf(l, err)
	return push(l, v)
}

func readCSV(l *lua.LState) int {
	path, options := checkPath(l), checkOptions(l, "decimal", "encoding", "footer", "header", "missing", "separator", "skip", "text")
	choices := csvOptions(l, options)
	choices.Origins = &Of(l).Cells
	choices.Warn = func(line int, message string) { warn(Of(l).options.Stderr, path, line, message) }
	rows, names, err := data.CSV(l, path, readData(l, path, options, data.MaxSize), choices)
	raiseIf(l, err)
	return push(l, rows, names)
}

func csvOptions(l *lua.LState, options *lua.LTable) (choices data.CSVOptions) {
	if present, given := option[lua.LBool](l, options, "header"); given {
		choices.Header = map[lua.LBool]data.Header{true: data.HeaderPresent, false: data.HeaderAbsent}[present]
	}
	if separator, given := option[lua.LString](l, options, "separator"); given {
		if utf8.RuneCountInString(string(separator)) != 1 {
			l.ArgError(2, "option 'separator' must be one character")
		}
		choices.Separator, _ = utf8.DecodeRuneInString(string(separator))
	}
	if mark, given := option[lua.LString](l, options, "decimal"); given {
		if mark != "." && mark != "," {
			l.ArgError(2, `option 'decimal' must be "." or ","`)
		}
		choices.Decimal = rune(mark[0])
	}
	choices.Skip, _ = countOption(l, options, "skip")
	if footer, given := countOption(l, options, "footer"); given {
		choices.Footer = &footer
	}
	if all, isBool := options.RawGetString("text").(lua.LBool); isBool {
		choices.AllText = bool(all)
	} else if columns, given := option[*lua.LTable](l, options, "text"); given {
		choices.Text = texts(l, columns)
	}
	if markers, given := option[*lua.LTable](l, options, "missing"); given {
		choices.Missing = texts(l, markers)
	}
	return choices
}

func texts(l *lua.LState, list *lua.LTable) []string {
	all := make([]string, list.Len())
	for i := range all {
		all[i] = ToString(l, list.RawGetInt(i+1))
	}
	return all
}

// CellNote returns the end of a message that names the cell of a CSV file, if the value is one.
func CellNote(l *lua.LState, v lua.LValue) string {
	text, _ := v.(lua.LString)
	return Of(l).Cells.Note(string(text))
}

// asOperand is asNumber, but refuses a cell that read_csv kept as text because its value is in doubt.
func asOperand(l *lua.LState, v lua.LValue) (float64, bool) {
	if text, isText := v.(lua.LString); isText && Of(l).Cells.Misleads(string(text)) {
		return 0, false
	}
	return asNumber(v)
}
