package luavm_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/data"
	"github.com/lslua/lslua/internal/lua/luavm"
)

const show = `local function show(v)
  if type(v) ~= "table" then return type(v) == "string" and "'" .. v .. "'" or tostring(v) end
  local parts = {}
  for key, item in pairs(v) do parts[#parts + 1] = (type(key) == "string" and key .. "=" or "") .. show(item) end
  return "{" .. table.concat(parts, " ") .. "}"
end `

// read returns what a reader makes of a file, or else its message from the file's name on.
func read(t *testing.T, reader, text, options string) string {
	dir := folderWith(t, map[string]string{"f": text})
	out, err := run(t, luavm.Options{Trusted: true, Dir: dir, Stderr: io.Discard}, show+`print(show(ls.`+reader+`("f", {`+options+`})))`)
	if err != nil {
		_, message, _ := strings.Cut(strings.ReplaceAll(err.Error(), dir, ""), ": ")
		return strings.TrimLeft(message, `/\`)
	}
	return out
}

func TestCSVInEveryFormGivesTheSameRows(t *testing.T) {
	for name, text := range map[string]string{
		"clean":          "item,kg,price\ntent,2.5,1500\ncafé,3,40\n",
		"semicolons":     "item;kg;price\r\ntent;2,5;1500\r\ncafé;3;40",
		"tabs":           "item\tkg\tprice\ntent\t2,5\t1500\ncafé\t3\t40\n",
		"thousands":      "item;kg;price\ntent;2,5;1.500\ncafé;3;40\n",
		"quoted":         `"item","kg","price"` + "\n" + `"tent","2.5","1,500"` + "\n" + `"café","3","40"`,
		"title":          "Packing, day 2\n\nitem,kg,price\ntent,2.5,1500\ncafé,3,40\n",
		"padded title":   "Packing;;\n;;\nitem;kg;price\ntent;2,5;1 500\n;;\ncafé;3;40\n",
		"stated":         "\ufeffsep=|\nitem|kg|price\ntent|2.5|1.5e3\ncafé|3|40\n",
		"Markdown":       "```csv\nitem,kg,price\ntent,2.5,1500\ncafé,3,40\n```\n",
		"units":          "item,kg,price\n,kg,$\ntent,2.5,1500\ncafé,3,40\n",
		"totals":         "item,kg,price\ntent,2.5,1500\ncafé,3,40\nKokonaan,5.5,1540\n\nSource: the shop\n",
		"spaces":         " item , kg, price,\n tent , 2.5, 1500,\ncafé, 3 , 40,\n\n\n",
		"code page":      "item,kg,price\ntent,2.5,1500\ncaf\xe9,3,40\n",
		"joined exports": "item,kg,price\ntent,2.5,1500\n\ufeffitem,kg,price\ncafé,3,40\n",
	} {
		assert.Equal(t, "{{item='tent' kg=2.5 price=1500} {item='café' kg=3 price=40}}", read(t, "read_csv", text, ""), name)
	}
}

func TestJSON(t *testing.T) {
	for _, c := range []struct{ text, options, want string }{
		{"\ufeff" + `{"z": [1, 2.5e1, "é\u00e9"], "a": {"ok": true, "gone": null}}`, "", "{z={1 25 'éé'} a={ok=true}}"},
		{"[1,\nnull]", "", "f:2: a null would end this list early"},
		{"[1, null]", "null = false", "{1 false}"},
		{"{\"a\": 1,\n\"a\": 2}", "", `f:2: the key "a" is in this object twice`},
		{"[\n9007199254740993]", "", "f:2: a Lua number cannot hold"},
		{"[1e999]", "", "f:1: a Lua number cannot hold"},
		{"[1,\n2,\n]", "", "f:3: invalid character ']' looking for beginning of value; remove the comma"},
		{"{\"a\":\n[1,", "", "f:2: expected the rest of the JSON value"},
		{"{}\n{}", "", "f:2: expected the end of the file"},
		{"", "", "f:1: expected a JSON value"},
		{strings.Repeat("[", 201) + strings.Repeat("]", 201), "", "f:1: lists and objects nest deeper than the limit of 200"},
		{strings.Repeat("[", 1e6), "", "f:1: lists and objects nest deeper than the limit of 200"},
	} {
		got := read(t, "read_json", c.text, c.options)
		assert.True(t, strings.HasPrefix(got, c.want), "%.60q gave %s", c.text, got)
	}
}

func TestWordsAndText(t *testing.T) {
	options := luavm.Options{Trusted: true, Dir: folderWith(t, map[string]string{"G.TXT": "P 2\r\n\r\n1.25 a b\r\n90000000000 x"})}
	assert.Equal(t, "true\t2\t125\t3\ta b\n90000000000\tx\tnil\nP 2\tnil", output(t, options, `local s = ls.read_words("g.txt")
		print(s:accept("p"), s:int("n", 1, 2), s:decimal("cost", 2), s:line(), s:rest())
		for line in s:lines() do print(line:number(), line:word(), line:peek()) end
		s:finish()
		print(ls.read_text("g.txt"):match("[^\n]*"), (ls.find_file("none")))`))
	for source, want := range map[string]string{
		`s:int("the size")`:                             `G.TXT:1: expected the size, a whole number, found "P"`,
		`s:rest() s:rest() s:holds(s:int(), 1, "rows")`: "G.TXT:4: expected 90000000000 rows, but only 2 bytes follow",
		`s:word() s:fail("100% wrong")`:                 "G.TXT:1: 100% wrong",
		`s.word()`:                                      "call word with a colon",
	} {
		_, err := run(t, options, `local s = ls.read_words("g.txt") `+source)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzCSV(f *testing.F) {
	for _, text := range []string{"a,b\n1,2", "t\n\na;b;\n\"x\";1.234,5;\n", "sep=|\n1|2", "# a\n# b", "a,b\nTotal,1\nTotal,2"} {
		f.Add(text, false)
	}
	l := newState(f, luavm.Options{}).LState
	f.Fuzz(func(t *testing.T, text string, headless bool) {
		options := data.CSVOptions{Origins: &data.Origins{}}
		if headless {
			options.Header = data.HeaderAbsent
		}
		rows, names, err := data.CSV(l, "f", text, options)
		if err != nil {
			require.Regexp(t, `^f(:\d+)?: `, err.Error())
			return
		}
		require.Positive(t, names.Len())
		require.LessOrEqual(t, rows.Len(), strings.Count(text, "\n")+1)
	})
}

func FuzzJSON(f *testing.F) {
	for _, text := range []string{`{"a": [1, null, {"b": "c"}]}`, "[1,]", "// a", "1 2"} {
		f.Add(text)
	}
	l := newState(f, luavm.Options{}).LState
	f.Fuzz(func(t *testing.T, text string) {
		v, err := data.JSON(l, "f", text, lua.LFalse)
		if err != nil {
			require.Regexp(t, `^f:\d+: `, err.Error())
			return
		}
		require.NotEqual(t, lua.LNil, v)
	})
}
