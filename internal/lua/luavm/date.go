package luavm

import (
	"strconv"
	"strings"
	"time"

	lua "github.com/yuin/gopher-lua"
)

// dateLayouts are C's conversions in Go's notation. gopher-lua has several of them wrong.
var dateLayouts = map[byte]string{
	'a': "Mon", 'A': "Monday", 'b': "Jan", 'B': "January", 'c': time.ANSIC, 'd': "02", 'D': "01/02/06", 'e': "_2",
	'F': time.DateOnly, 'H': "15", 'I': "03", 'j': "002", 'm': "01", 'M': "04", 'p': "PM", 'R': "15:04", 'S': "05",
	'T': time.TimeOnly, 'x': "01/02/06", 'X': time.TimeOnly, 'y': "06", 'Y': "2006", 'z': "-0700", 'Z': "MST", '%': "%",
}

func osDate(l *lua.LState) int {
	format, utc := strings.CutPrefix(optText(l, 1, "%c"), "!")
	t := time.Unix(int64(optInt(l, 2, int(time.Now().Unix()))), 0)
	if utc {
		t = t.UTC()
	}
	if format == "*t" {
		return push(l, dateTable(l, t))
	}
	var text strings.Builder
	for {
		literal, rest, _ := strings.Cut(format, "%")
		text.WriteString(literal)
		switch {
		case rest == "":
			return pushText(l, text.String())
		case rest[0] == 'w':
			text.WriteString(strconv.Itoa(int(t.Weekday())))
		case dateLayouts[rest[0]] != "":
			text.WriteString(t.Format(dateLayouts[rest[0]]))
		default:
			l.ArgError(1, "unknown conversion '%"+rest[:1]+"'")
		}
		format = rest[1:]
	}
}

func dateTable(l *lua.LState, t time.Time) *lua.LTable {
	table := l.NewTable()
	values := []int{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second(), int(t.Weekday()) + 1, t.YearDay()}
	for i, name := range []string{"year", "month", "day", "hour", "min", "sec", "wday", "yday"} {
		table.RawSetString(name, lua.LNumber(values[i]))
	}
	table.RawSetString("isdst", lua.LBool(t.IsDST()))
	return table
}
