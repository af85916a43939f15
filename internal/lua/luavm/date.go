package luavm

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	lua "github.com/yuin/gopher-lua"
)

// dateLayouts are the conversions of C's strftime that Go's notation has. gopher-lua has several of them wrong.
var dateLayouts = map[byte]string{
	'a': "Mon", 'A': "Monday", 'b': "Jan", 'B': "January", 'c': time.ANSIC, 'd': "02", 'D': "01/02/06", 'e': "_2",
	'F': time.DateOnly, 'h': "Jan", 'H': "15", 'I': "03", 'j': "002", 'm': "01", 'M': "04", 'n': "\n", 'p': "PM", 'P': "pm",
	'r': "03:04:05 PM", 'R': "15:04", 'S': "05", 't': "\t", 'T': time.TimeOnly, 'x': "01/02/06", 'X': time.TimeOnly,
	'y': "06", 'Y': "2006", 'z': "-0700", 'Z': "MST", '%': "%",
}

// convertDate returns "" for a letter that is no conversion.
func convertDate(t time.Time, letter byte) string {
	weekYear, week := t.ISOWeek()
	sinceSunday := int(t.Weekday())
	sinceMonday := (sinceSunday + 6) % 7
	switch letter {
	case 'C':
		return fmt.Sprintf("%02d", t.Year()/100)
	case 'g':
		return fmt.Sprintf("%02d", weekYear%100)
	case 'G':
		return strconv.Itoa(weekYear)
	case 'k':
		return fmt.Sprintf("%2d", t.Hour())
	case 'l':
		return fmt.Sprintf("%2s", t.Format("3"))
	case 's':
		return strconv.FormatInt(t.Unix(), 10)
	case 'u':
		return strconv.Itoa(sinceMonday + 1)
	case 'U': // week 1 starts on the year's first Sunday
		return fmt.Sprintf("%02d", (t.YearDay()+6-sinceSunday)/7)
	case 'V':
		return fmt.Sprintf("%02d", week)
	case 'w':
		return strconv.Itoa(sinceSunday)
	case 'W': // and here on its first Monday
		return fmt.Sprintf("%02d", (t.YearDay()+6-sinceMonday)/7)
	}
	return t.Format(dateLayouts[letter])
}

func osDate(l *lua.LState) int {
	format, utc := strings.CutPrefix(optText(l, 1, "%c"), "!")
	t := time.Unix(int64(optInt(l, 2, int(time.Now().Unix()))), 0)
	if utc {
		t = t.In(time.FixedZone("GMT", 0))
	}
	if format == "*t" {
		return push(l, dateTable(l, t))
	}
	var text strings.Builder
	for {
		literal, rest, _ := strings.Cut(format, "%")
		if rest == "" {
			return pushText(l, text.String()+format)
		}
		// E and O ask for a locale's other forms, of which C has none. A minus drops the padding.
		modifier := ""
		if len(rest) > 1 && strings.ContainsAny(rest[:1], "EO-") {
			modifier, rest = rest[:1], rest[1:]
		}
		converted := convertDate(t, rest[0])
		if converted == "" {
			l.ArgError(1, "unknown conversion '%"+modifier+rest[:1]+"'")
		}
		if n, err := strconv.Atoi(strings.TrimSpace(converted)); err == nil && modifier == "-" {
			converted = strconv.Itoa(n)
		}
		text.WriteString(literal + converted)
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
