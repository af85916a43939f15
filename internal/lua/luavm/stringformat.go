package luavm

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/numeral"
)

var directivePattern = regexp.MustCompile(`^([-+ #0]{0,5})(\d{0,2})(\.\d{0,2})?(?s:(.))`)

// directive is one conversion of C's printf. The precision keeps its point.
type directive struct{ flags, width, precision, verb string }

func stringFormat(l *lua.LState) int {
	var result strings.Builder
	format := checkText(l, 1)
	for argument := 2; ; {
		literal, rest, found := strings.Cut(format, "%")
		result.WriteString(literal)
		if !found {
			return pushText(l, result.String())
		}
		if strings.HasPrefix(rest, "%") {
			result.WriteByte('%')
			format = rest[1:]
			continue
		}
		parts := directivePattern.FindStringSubmatch(rest)
		if parts == nil {
			l.RaiseError("invalid option '%s' to 'format'", "%")
		}
		result.WriteString(directive{parts[1], parts[2], parts[3], parts[4]}.convert(l, argument))
		checkLength(l, result.Len())
		format = rest[len(parts[0]):]
		argument++
	}
}

var quoted = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\n", "\\\n", "\r", `\r`, "\x00", `\000`)

func (d directive) convert(l *lua.LState, argument int) string {
	switch d.verb {
	case "d", "i":
		return d.printf("d", wholePart(l, argument))
	case "u", "o", "x", "X":
		v := uint64(wholePart(l, argument))
		d.flags = strings.NewReplacer("+", "", " ", "").Replace(d.flags)
		if v == 0 {
			d.flags = strings.ReplaceAll(d.flags, "#", "")
		}
		return d.printf(strings.Replace(d.verb, "u", "d", 1), v)
	case "e", "E", "f", "g", "G":
		return d.float(checkNumber(l, argument))
	case "c":
		return d.pad(string([]byte{byte(checkInt(l, argument))}))
	case "q":
		return `"` + quoted.Replace(checkText(l, argument)) + `"`
	case "s":
		// Any value will do, as in later versions of Lua.
		text := ToString(l, l.CheckAny(argument))
		if d.precision != "" {
			most, _ := strconv.Atoi(d.precision[1:])
			text = text[:min(most, len(text))]
		}
		return d.pad(text)
	}
	l.RaiseError("invalid option '%s' to 'format'", "%"+d.verb)
	return ""
}

func wholePart(l *lua.LState, argument int) int64 {
	v := checkNumber(l, argument)
	if !(-(1<<63) <= v && v < 1<<63) {
		l.ArgError(argument, numeral.Format(v)+" has no integer representation")
	}
	return int64(v)
}

func (d directive) printf(verb string, v any) string {
	return fmt.Sprintf("%"+d.flags+d.width+d.precision+verb, v)
}

func (d directive) float(v float64) string {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		text := numeral.Format(v)
		if text[0] != '-' && strings.Contains(d.flags, "+") {
			text = "+" + text
		}
		if d.verb == "E" || d.verb == "G" {
			text = strings.ToUpper(text)
		}
		return d.pad(text)
	}
	if d.precision == "" {
		d.precision = ".6"
	}
	return d.printf(d.verb, v)
}

// pad counts bytes, where package fmt would count characters.
func (d directive) pad(text string) string {
	width, _ := strconv.Atoi(d.width)
	padding := strings.Repeat(" ", max(width-len(text), 0))
	if strings.Contains(d.flags, "-") {
		return text + padding
	}
	return padding + text
}
