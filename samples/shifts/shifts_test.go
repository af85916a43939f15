package shifts

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

// One early shift is wanted each day, and Ann may work four days. So three days lack her, and Wednesday is free.
var small = `# a week
SECTION_HORIZON
7
SECTION_SHIFTS
E,480,
L,480,E
SECTION_STAFF
Ann,E=7|L=0,1920,0,5,2,1,1
SECTION_DAYS_OFF
Ann,2
SECTION_SHIFT_ON_REQUESTS
Ann,2,E,3
SECTION_SHIFT_OFF_REQUESTS
Ann,0,E,5
SECTION_COVER
` + week("%d,E,1,100,1\n") + week("%d,L,0,100,1\n")

func week(format string) (lines string) {
	for day := range 7 {
		lines += fmt.Sprintf(format, day)
	}
	return lines
}

func TestFindsTheOptimum(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 2000, sampletest.File(t, small))
	assert.Equal(t, []int{303}, outcome.Objectives)
	assert.Contains(t, outcome.Text, "employee 1: 0 0 0 1 1 1 1\n")
}

func TestRosterKeepsTheContractsAtTheClaimedPenalty(t *testing.T) {
	p, outcome := generate(), sampletest.Solve(t, Sample, 5000, "")
	rows := slices.Collect(slices.Chunk(outcome.Solution.Named("shift"), p.days))
	// A late shift before an early one, six days in a row, a lone day on or off inside, and two weekends.
	broken := regexp.MustCompile(`21|[12]{6}|0[12]0|[12]0[12]|^.{5}(.[12]|[12].).{5}(.[12]|[12].)`)
	for e, row := range rows {
		word := strings.Trim(strings.ReplaceAll(fmt.Sprint(row), " ", ""), "[]")
		assert.NotRegexp(t, broken, word)
		assert.InDelta(t, 6, strings.Count(word, "0"), 1, word)
		assert.LessOrEqual(t, strings.Count(word, "2"), 7, word)
		assert.Equal(t, off, row[p.staff[e].daysOff[0]])
	}
	penalty := 0
	for _, r := range p.requests {
		if (rows[r.employee][r.day] == r.shift) != r.wanted {
			penalty += r.weight
		}
	}
	for day, c := range p.cover {
		var staff [3]int
		for _, row := range rows {
			staff[row[day]]++
		}
		for k, wanted := range c.wanted {
			penalty += max(100*(wanted-staff[k+1]), staff[k+1]-wanted)
		}
	}
	assert.Equal(t, []int{penalty}, outcome.Objectives)
}

func TestReadsWhatASpreadsheetSaves(t *testing.T) {
	saved := strings.NewReplacer(",", ";", "\n", ";;\n", "Ann", `"Ann"`).Replace(small)
	assert.Equal(t, sampletest.Read(t, read, small), sampletest.Read(t, read, saved))
}

func TestRefusesBadFiles(t *testing.T) {
	with := func(old, changed string) string { return strings.Replace(small, old, changed, 1) }
	sampletest.Refuses(t, read, map[string]string{
		"7":                          "1: expected SECTION_HORIZON",
		with("\n7", "\n10"):          "3: the horizon has 10 days",
		with("L,480,E", "E,480"):     `6: "E" cannot be the ID of another shift`,
		with("L=0", "N=0"):           `8: there is no shift "N"`,
		with("1920,0", "0,1920"):     "8: a least number is above its most",
		with("Ann,2\n", "Bob,2\n"):   `10: there is no employee "Bob"`,
		with("Ann,2,E", "Ann,7,E"):   "12: expected a day",
		with("0,E,5", "0,E,5,6"):     "14: expected the end of the line",
		with("1,E,1", "0,E,1"):       "17: day 0 has a second cover",
		with("6,L,0,100,1\n", ""):    "28: SECTION_COVER has 13 lines",
		small + "SECTION_HOLIDAYS\n": "30: expected the end of the file",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(instance) bool { return true }, small, "SECTION_HORIZON\n7\nSECTION_STAFF\nA")
}
