package frequency

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/cli/textfile"
	"github.com/lslua/lslua/samples/internal/sampletest"
)

// small has a fixed link, two mobile ones and a link with no partner. Moving 3 and 4 costs 7, and mends a rule worth 100.
var small = map[string]string{
	"dom.txt": "0 4 10 20 110 120\n1 2 10 20\n",
	"var.txt": "1 0 10 0\n2 0\n3 0 10 1\n4 0 110 2\n9 1\x00",
	"ctr.txt": "1 2 D = 100 0\n3 4 D = 100\n1 3 C > 5 2\n3 4 C > 100 4\n9 1 L < 5 4\n9 2 L > 95",
	"cst.txt": "Objective:\n a2 = 100\n a4 =  1\n b1 = 5\n b2=2",
}

func folder(t *testing.T, files map[string]string, rename func(string) string) string {
	dir := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, rename(name)), []byte(text), 0o600))
	}
	return dir
}

// brokenRules counts them by level.
func brokenRules(p instance, freq []int) (broken [5]int) {
	for _, r := range p.rules {
		gap := max(freq[r.a]-freq[r.b], freq[r.b]-freq[r.a])
		if !map[string]bool{"=": gap == r.gap, ">": gap > r.gap, "<": gap < r.gap}[r.relation] {
			broken[r.level]++
		}
	}
	return broken
}

func TestPlansWithFewFrequenciesBreakNoRule(t *testing.T) {
	for _, method := range []string{"method=pairs", "method=paper"} {
		outcome := sampletest.Solve(t, Sample, 5000, "", method)
		freq, used := outcome.Solution.Named("freq"), map[int]bool{}
		for _, f := range freq {
			used[f] = true
		}
		assert.Zero(t, brokenRules(generate(false), freq))
		assert.Equal(t, []int{len(used)}, outcome.Objectives)
		assert.LessOrEqual(t, len(used), 6)
	}
}

func TestPartialPlansCostWhatTheyBreak(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 3000, "", "goal=violations")
	broken := brokenRules(generate(true), outcome.Solution.Named("freq"))
	assert.Zero(t, broken[0])
	assert.Equal(t, []int{1000*broken[1] + 100*broken[2] + 10*broken[3] + broken[4]}, outcome.Objectives)
	assert.Less(t, outcome.Objectives[0], 2500)
}

func TestFixedLinksStayAndMobileOnesPay(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 500, folder(t, small, strings.ToUpper), "goal=violations")
	freq := outcome.Solution.Named("freq")
	assert.Equal(t, []int{10, 110, 10}, []int{freq[0], freq[1], freq[4]})
	assert.Equal(t, []int{5 + 2 + 1}, outcome.Objectives)
	assert.Contains(t, outcome.Text, "links on 10: 1 ")
}

func readTexts(priced bool, files map[string]string) error {
	_, err := read(priced, func(name string) (*textfile.Scanner, error) {
		return textfile.NewScanner(name, strings.TrimRight(files[name], "\x00")), nil
	})
	return err
}

func TestRefusesBadFiles(t *testing.T) {
	for _, c := range [][3]string{
		{"dom.txt", "0 90000000000", "dom.txt:1: expected the size of the domain"},
		{"dom.txt", "0 3 10 20\n1 1 10", "dom.txt:1: expected a frequency, found the end of the line"},
		{"dom.txt", "0 1 10 20", "dom.txt:1: expected the end of the line"},
		{"dom.txt", "0 1 10\n0 1 20", "dom.txt:2: expected a new domain"},
		{"var.txt", "", "var.txt:1: expected a link"},
		{"var.txt", "1 0\n1 0", "var.txt:2: expected a new link"},
		{"var.txt", "1 7", "var.txt:1: expected a domain from dom.txt"},
		{"var.txt", "1 1 110 0", "var.txt:1: expected a frequency from domain 1"},
		{"ctr.txt", "1 5 D = 1", "ctr.txt:1: expected a link from var.txt, found 5"},
		{"ctr.txt", "1 2 D = 1\n1 2 C", `ctr.txt:2: expected ">", "=" or "<"`},
		{"ctr.txt", "1 2 C > 1 3", `ctr.txt:1: expected a line "a3 = COST"`},
		{"cst.txt", "\na2 = 1,000", "cst.txt:2: expected a2, a whole number"},
		{"cst.txt", "a2 = 1 000", "cst.txt:1: expected a2, a whole number"},
	} {
		files := maps.Clone(small)
		files[c[0]] = c[1]
		assert.ErrorContains(t, readTexts(true, files), c[2])
	}
	_, err := readFolder(sampletest.File(t, ""), false)
	assert.ErrorContains(t, err, "expected a folder")
	_, err = readFolder(t.TempDir(), false)
	assert.ErrorContains(t, err, "dom.txt")
}

func FuzzRead(f *testing.F) {
	f.Add(small["dom.txt"], small["var.txt"], small["ctr.txt"], small["cst.txt"])
	f.Add("0 1 5", "1 0\n2 0", "1 1 C > 0\n1 2 D = 9", "")
	f.Fuzz(func(t *testing.T, domains, links, rules, prices string) {
		files := map[string]string{"dom.txt": domains, "var.txt": links, "ctr.txt": rules, "cst.txt": prices}
		if err := readTexts(false, files); err != nil {
			sampletest.RequireLine(t, err)
			return
		}
		dir := folder(t, files, strings.ToLower)
		for _, param := range []string{"goal=frequencies", "goal=violations", "method=paper"} {
			sampletest.Exercise(t, Sample, Sample.Input(dir, param))
		}
	})
}
