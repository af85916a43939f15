package shifts

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lslua/lslua/cli/textfile"
)

const mostDays, mostShifts, mostStaff, largest = 3654, 100, 2000, 1_000_000_000

// reader takes one line of fields at a time. It keeps its first error in the scanner.
type reader struct {
	*textfile.Scanner
	instance
	fields                []string // what is left of the line
	shiftIDs, employeeIDs []string
}

// read takes the sections in the benchmark's order. Those of days off and requests may be missing.
func read(s *textfile.Scanner) instance {
	r := &reader{Scanner: s, shiftIDs: []string{""}}
	r.minutes = []int{0}
	r.nextLine()
	r.section("HORIZON", r.readHorizon)
	r.readShifts()
	r.section("STAFF", r.readContract)
	r.optionalSection("DAYS_OFF", r.readDaysOff)
	r.optionalSection("SHIFT_ON_REQUESTS", func() { r.readRequest(true) })
	r.optionalSection("SHIFT_OFF_REQUESTS", func() { r.readRequest(false) })
	r.readCover()
	if r.fields != nil {
		_ = r.Failf("expected the end of the file, found %s", textfile.Quote(r.fields[0]))
	}
	return r.instance
}

// nextLine skips comments and empty rows, and leaves nil fields at the end of the file.
// A spreadsheet may have changed the separator, and added quotes and empty fields.
func (r *reader) nextLine() {
	for r.fields = nil; r.fields == nil && r.More(); {
		line := strings.TrimRight(spreadsheet.Replace(r.Rest()), ", ")
		if line != "" && line[0] != '#' {
			r.fields = strings.Split(line, ",")
		}
	}
}

var spreadsheet = strings.NewReplacer(";", ",", "\t", ",", `"`, "")

func (r *reader) atSection(name string) bool {
	return r.fields != nil && strings.HasPrefix(strings.ToUpper(r.fields[0]), "SECTION_"+name)
}

// optionalSection calls readLine for each line of a section, and returns their number.
func (r *reader) optionalSection(name string, readLine func()) (lines int) {
	if !r.atSection(name) {
		return 0
	}
	for r.nextLine(); r.fields != nil && !r.atSection(""); r.nextLine() {
		readLine()
		lines++
		if len(r.fields) > 0 {
			_ = r.Failf("expected the end of the line, found %s", textfile.Quote(r.fields[0]))
		}
	}
	return lines
}

func (r *reader) section(name string, readLine func()) {
	if r.optionalSection(name, readLine) == 0 {
		_ = r.Failf("expected SECTION_%s and at least one line under it", name)
	}
}

func (r *reader) field() (text string) {
	if len(r.fields) > 0 {
		text, r.fields = strings.TrimSpace(r.fields[0]), r.fields[1:]
	}
	return text
}

func (r *reader) number(text, what string, lo, hi int) int {
	v, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || v < lo || v > hi {
		_ = r.Failf("expected %s, a whole number from %d to %d, found %s", what, lo, hi, textfile.Quote(text))
		return lo
	}
	return v
}

func (r *reader) amount(what string) int { return r.number(r.field(), what, 0, largest) }
func (r *reader) day() int               { return r.number(r.field(), "a day", 0, r.days-1) }

// define adds the next field to some IDs.
func (r *reader) define(ids *[]string, what string, most int) {
	id := r.field()
	if id == "" || slices.Contains(*ids, id) || len(*ids) >= most {
		_ = r.Failf("%s cannot be the ID of another %s; give each its own, and stay within the limit of %d", textfile.Quote(id), what, most)
	}
	*ids = append(*ids, id)
}

func (r *reader) shift(id string) int {
	s := slices.Index(r.shiftIDs, strings.TrimSpace(id))
	if s <= off {
		_ = r.Failf("there is no shift %s; give an ID from SECTION_SHIFTS", textfile.Quote(id))
	}
	return max(s, 1)
}

func (r *reader) employee() int {
	id := r.field()
	e := slices.Index(r.employeeIDs, id)
	if e < 0 {
		_ = r.Failf("there is no employee %s; give an ID from SECTION_STAFF", textfile.Quote(id))
	}
	return max(e, 0)
}

// list returns the parts of the next field.
func (r *reader) list() []string {
	return strings.FieldsFunc(r.field(), func(c rune) bool { return c == '|' })
}

func (r *reader) readHorizon() {
	if r.days > 0 {
		_ = r.Failf("SECTION_HORIZON has a second line; give only the number of days")
	}
	r.days = r.number(r.field(), "the number of days", 7, mostDays)
	if r.days%7 != 0 {
		_ = r.Failf("the horizon has %d days; give whole weeks, from a Monday", r.days)
	}
}

func (r *reader) readShifts() {
	barred := [][]string{nil} // which may name shifts of later lines
	r.section("SHIFTS", func() {
		r.define(&r.shiftIDs, "shift", 1+mostShifts)
		r.minutes, barred = append(r.minutes, r.amount("a length in minutes")), append(barred, r.list())
	})
	r.barredAfter = make([][]int, len(barred))
	for s, ids := range barred {
		for _, id := range ids {
			r.barredAfter[s] = append(r.barredAfter[s], r.shift(id))
		}
	}
}

func (r *reader) readContract() {
	r.define(&r.employeeIDs, "employee", mostStaff)
	c := contract{name: r.employeeIDs[len(r.staff)], mostShifts: slices.Repeat([]int{r.days}, len(r.minutes))}
	c.mostShifts[off] = 0
	for _, limit := range r.list() {
		id, most, _ := strings.Cut(limit, "=")
		c.mostShifts[r.shift(id)] = r.number(most, "the most shifts of a kind", 0, largest)
	}
	c.mostMinutes, c.leastMinutes = r.amount("the most minutes"), r.amount("the least minutes")
	c.mostRun, c.leastRun = r.amount("the most shifts in a row"), r.amount("the least shifts in a row")
	c.leastRest, c.mostWeekends = r.amount("the least days off in a row"), r.amount("the most weekends")
	if c.leastMinutes > c.mostMinutes || c.leastRun > c.mostRun {
		_ = r.Failf("a least number is above its most; give the most first")
	}
	r.staff = append(r.staff, c)
}

func (r *reader) readDaysOff() {
	c := &r.staff[r.employee()]
	for len(r.fields) > 0 {
		c.daysOff = append(c.daysOff, r.day())
	}
}

func (r *reader) readRequest(wanted bool) {
	r.requests = append(r.requests, request{r.employee(), r.day(), r.shift(r.field()), r.amount("a weight"), wanted})
}

// readCover wants a line for every day and shift, which shows if a file is cut short.
func (r *reader) readCover() {
	shifts, seen := len(r.minutes)-1, map[[2]int]bool{}
	for range r.days {
		r.cover = append(r.cover, cover{make([]int, shifts), make([]int, shifts), make([]int, shifts)})
	}
	r.section("COVER", func() {
		day, k := r.day(), r.shift(r.field())-1
		if seen[[2]int{day, k}] {
			_ = r.Failf("day %d has a second cover for %s; keep one", day, textfile.Quote(r.shiftIDs[k+1]))
		}
		seen[[2]int{day, k}] = true
		c := r.cover[day]
		c.wanted[k], c.under[k], c.over[k] = r.amount("the staff wanted"), r.amount("the weight for too few"), r.amount("the weight for too many")
	})
	if len(seen) < r.days*shifts {
		_ = r.Failf("SECTION_COVER has %d lines; give one for each of the %d days and %d shifts", len(seen), r.days, shifts)
	}
}
