package luavm_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/data"
	"github.com/lslua/lslua/internal/lua/luavm"
)

// csvCase has the rows that a file gives, and a part of the warning, which is "" if there must be none.
type csvCase struct{ text, options, rows, warning string }

func checkCSV(t *testing.T, cases []csvCase) {
	for _, c := range cases {
		var warnings strings.Builder
		options := luavm.Options{Trusted: true, Dir: folderWith(t, map[string]string{"f": c.text}), Stderr: &warnings}
		rows, err := run(t, options, show+`print(show(ls.read_csv("f", {`+c.options+`})))`)
		assert.NoError(t, err, c.text)
		assert.Equal(t, "{"+c.rows+"}", rows, c.text)
		assert.Contains(t, warnings.String(), c.warning, c.text)
		assert.Equal(t, c.warning == "", warnings.Len() == 0, "%q: %s", c.text, &warnings)
	}
}

func TestCSVColumnsAreNumbersOnlyIfPlainlySo(t *testing.T) {
	checkCSV(t, []csvCase{
		{"kg\n1.5\n2", "", "{kg=1.5} {kg=2}", ""},
		{"kg\n1,5\n2,5", `separator = ";"`, "{kg=1.5} {kg=2.5}", ""},
		{"a,b\nx,1.234", "", "{a='x' b=1.234}", ""},
		{"a;b\nx;1.234", "", "{a='x' b='1.234'}", ""},
		{"a;b\nx;1.234", `decimal = ","`, "{a='x' b=1234}", ""},
		{"a;b\n1.1;1.234", "", "{a=1.1 b=1.234}", "f:2: warning: \"1.234\" is read with a decimal point"},
		{"a;b\n1.5;5,12", "", "{a=1.5 b=5.12}", `column "b" is read with a decimal comma`},
		{"a;b\nx;1.5\ny;2,5", "", "{a='x' b='1.5'} {a='y' b='2,5'}", ""},
		{"a,b\nx,\"5,12\"\ny,4", "", "{a='x' b='5,12'} {a='y' b='4'}", ""},
		{"a,b\nx,\"5,12\"", `decimal = ","`, "{a='x' b=5.12}", ""},
		{"a,b\n\"2,05\",\"5,12\"", "", "{a=2.05 b=5.12}", ""},
		{"a,b\n0.5,\"101,102\"", "", "{a=0.5 b=101102}", "is read as one number"},
		{"a,b,c\n$5,80%,04.03.2026", "", "{a='$5' b='80%' c='04.03.2026'}", ""},
		{"a,b,c,d\n007,08.30,+4912345678,12E3", "", "{a='007' b='08.30' c='+4912345678' d='12E3'}", ""},
		{"host\n192.168.100.200", "", "{host='192.168.100.200'}", ""},
		{"a;b\n0.5;1.200.300", "", "{a=0.5 b=1200300}", "is read with a decimal comma"},
		{"a,id\nx,9007199254740993", "", "{a='x' id='9007199254740993'}", ""},
		{"task\n1.1\n1.10", "", "{task=1.1} {task=1.1}", `"1.10" in column "task" is the same as "1.1"`},
		{"task\n2.9\n2.10", "", "{task=2.9} {task=2.1}", `comes before "2.9"`},
		{"task\n1.1\n1.10", `text = {"task"}`, "{task='1.1'} {task='1.10'}", ""},
	})
}

func TestCSVMissingValues(t *testing.T) {
	checkCSV(t, []csvCase{
		{"a,b\nx,1\ny,n/a\nz,NULL", "", "{a='x' b=1} {a='y'} {a='z'}", ""},
		{"code,n,none\nNA,NA,NA\nZA,2,NA", "", "{code='NA'} {code='ZA' n=2}", ""},
		{"code,n\nNA,1", "", "{code='NA' n=1}", ""},
		{"a,b\nx,1\ny,-\nz,?", "", "{a='x' b=1} {a='y'} {a='z'}", `both "-" and "?"`},
		{"a,b\nNA,-99\ny,2", `missing = {"NA", -99}`, "{} {a='y' b=2}", ""},
		{"a,b\nx,1\ny,NA", `missing = {}`, "{a='x' b='1'} {a='y' b='NA'}", ""},
		{"a,b,c\nx,1\ny,7,z", "", "{a='x' b=1} {a='y' b=7 c='z'}", ""},
		{"a,b,c\nx,1,2\ny,7", "", "{a='x' b=1 c=2} {a='y' b=7}", "not cut short"},
	})
}

func TestCSVHeadersAndTitles(t *testing.T) {
	checkCSV(t, []csvCase{
		{"1,2\n3,4", "header = false", "{1 2} {3 4}", ""},
		{"Distances\n1;2,5\n3;4", "header = false", "{1 2.5} {3 4}", ""},
		{"Ada,2\nBo,4", "", "{'Ada' 2} {'Bo' 4}", "as having no header"},
		{"to,7\na,4", "header = true", "{to='a' 7=4}", ""},
		{"to,2024\na,4", "", "{to='a' 2024=4}", ""},
		{",5,9\na,4,0", "", "{1='a' 5=4 9=0}", ""},
		{"who,1,2,3\na,E,L,N", "", "{who='a' 1='E' 2='L' 3='N'}", "taken for the names"},
		{"a,a,a_2\n1,2,3", "", "{a=1 a_3=2 a_2=3}", `two columns are named "a"`},
		{"by,me\na,b\nx,1", "skip = 1", "{a='x' b=1}", ""},
		{"Rota,,Week 12\n,,\na,b,c\nx,y,z", "", "{a='x' b='y' c='z'}", "{skip = 2}"},
		{"Week,12\nWard,B\n\na,b,c\nx,y,z", "", "{a='x' b='y' c='z'}", "{skip = 3}"},
		{"Guests,May\n\na,b\nx,2", "", "{a='x' b=2}", "{skip = 2}"},
		{",b,c\n\nx,y,z\nu,v,w", "", "{1='x' b='y' c='z'} {1='u' b='v' c='w'}", ""},
		{"a,b\n5\" nail,1\n\"Bud\" Smith,4\n\"c, d\" ,9", "", `{a='5" nail' b=1} {a='"Bud" Smith' b=4} {a='c, d' b=9}`, ""},
		{"a,b\n\xcf\xf0\xe8\xe2\xe5\xf2,1", `encoding = "windows-1251"`, "{a='Привет' b=1}", ""},
		{"a" + strings.Repeat("\n", 20) + "x\x83", "", "{a='xƒ'}", "not UTF-8"},
	})
}

func TestCSVTotalsAreKnownByTheirSums(t *testing.T) {
	const two, leftOut = "{a='x' b=2} {a='y' b=1}", "and is left out"
	checkCSV(t, []csvCase{
		{"a,b\nx,2\ny,1\nTotal,3", "", two, leftOut},
		{"a;b\nx;2\ny;1\nSumme;3", "", two, leftOut},
		{"a,b\nx,2\ny,1\nTotal,3", "footer = 1", two, ""},
		{"a,b\nx,2\ny,1\nTotal,3", "footer = 0", two + " {a='Total' b=3}", ""},
		{"a,b\nx,2\ny,1\nTotal,9", "", two + " {a='Total' b=9}", "does not hold the sums"},
		{"a,b\nx,2\ny,1\nCy,3", "", two + " {a='Cy' b=3}", "may be one of totals"},
		{"a,b\nx,1\ny,2\nz,3", "", "{a='x' b=1} {a='y' b=2} {a='z' b=3}", ""},
		{"a,b\nx,2\ny,1\nz,2\nw,4\nKopa,9", "", two + " {a='z' b=2} {a='w' b=4}", leftOut},
		{"id;b\n1;2,51 €\n2;10,2 €\nAlle;12,71 €", "", "{id=1 b='2,51 €'} {id=2 b='10,2 €'}", leftOut},
		{"b\n4\n3\n2\n-9\n0", "", "{b=4} {b=3} {b=2} {b=-9} {b=0}", ""},
		{"a,b\nWorld,579\nx,123\ny,456", "", "{a='World' b=579} {a='x' b=123} {a='y' b=456}", "sums of those below"},
	})
}

func TestCSVRefusals(t *testing.T) {
	for _, c := range []struct{ text, options, want string }{
		{"kg\n1,5\n2,5", "", "f:2: expected the names of the columns"},
		{"a,b\nx,1\ny,2\nz,1,5", "", "f:4: expected 2 cells, as in line 1, found 3"},
		{"a,b\nr,1,2\ns,3,4", "", "f:2: expected 2 cells, as in line 1, found 3"},
		{"a,b\n\"x,1\ny,2", "", "f:2: a double quote is not closed"},
		{"a,b\nx,1\ny,\"2", "", "f:3: a double quote is not closed"},
		{"a,b\n\xcf\xf0\xe8\xe2\xe5\xf2,1", "", "f:2: the text near"},
		{"\n", "", "f: expected a table, found no rows"},
		{strings.Repeat("1\n", data.MaxTables+1), "", "f: has more than the limit"},
		{"a", "headr = true", `bad argument #2 to 'read_csv' (unknown option 'headr'`},
		{"a", "header = 1", `bad argument #2 to 'read_csv' (option 'header' must be a boolean, not a number`},
		{"a", "text = 'a'", `bad argument #2 to 'read_csv' (option 'text' must be a table, not a string`},
	} {
		got := read(t, "read_csv", c.text, c.options)
		assert.True(t, strings.HasPrefix(got, c.want), "%.60q with {%s} gave %s", c.text, c.options, got)
	}
}

func TestTextUsedAsANumberNamesItsCell(t *testing.T) {
	options := luavm.Options{Trusted: true, Dir: folderWith(t, map[string]string{"f": "a;b;c\nmany;1.500;007\nmany;4;1\n"})}
	const load = `local rows = ls.read_csv("f") collectgarbage() local v = rows[2].a `
	for _, use := range []string{"x = v + 1", "x = -v", "x = v < 3", "x = 3 <= v", "math.floor(v)", "for _ = 1, v do end", "('%d'):format(v)"} {
		_, err := run(t, options, load+";"+use)
		require.Error(t, err, use)
		assert.Regexp(t, `this is the cell "many" at .*f:3 in column "a", which is text because "many" in line 2 is not a plain number`, err.Error(), use)
	}
	_, err := run(t, options, load+"x = rows[1].b * 2")
	assert.ErrorContains(t, err, "could have decimals or thousands; give the decimal mark")
	_, err = run(t, options, load+"x = 'many' + 1")
	assert.EqualError(t, err, "s.lua:1: attempt to perform arithmetic on a string value")
	assert.Equal(t, "8\t3", output(t, options, load+`print(rows[1].c + 1, ls.read_csv("f", {text = true})[1].b * 2)`))
}

// Whatever is guessed about a file, each cell is in the result, or there is a warning, or the file is refused.
func TestCSVLosesNoNumberInSilence(t *testing.T) {
	cells := []string{"", "", "a", "b c", "1", "2", "3", "1.500", `"2,5"`, "1.200.300", "NA", "-", "Total", "2020", "5%", `"`, "# x", "0"}
	l, rng := newState(t, luavm.Options{}).LState, rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		var text strings.Builder
		sevens, separator, width := 0, []string{",", ";"}[rng.IntN(2)], 1+rng.IntN(4)
		for line := range 1 + rng.IntN(6) {
			row := make([]string, width-rng.IntN(5)/4)
			for c := range row {
				row[c] = cells[rng.IntN(len(cells))]
				if line > 0 && c > 0 && rng.IntN(4) == 0 {
					row[c], sevens = "77", sevens+1
				}
			}
			text.WriteString(strings.Join(row, separator) + "\n")
		}
		warned := false
		rows, names, err := data.CSV(l, "f", text.String(), data.CSVOptions{Origins: &data.Origins{}, Warn: func(int, string) { warned = true }})
		if err != nil || warned {
			continue
		}
		count := func(_, v lua.LValue) { sevens -= strings.Count(v.String(), "77") }
		names.ForEach(count)
		rows.ForEach(func(_, row lua.LValue) { row.(*lua.LTable).ForEach(count) })
		require.Zero(t, sevens, "%q", &text)
	}
}
