package luavm_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/lua/luavm"
)

// These tests compare with the reference interpreter, where it is installed.
func referenceOutput(t *testing.T, source string) string {
	path, err := exec.LookPath("lua5.1")
	if err != nil {
		t.Skip("lua5.1 is not installed")
	}
	command := exec.Command(path, "-")
	command.Stdin = strings.NewReader(source)
	out, err := command.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return strings.TrimSuffix(string(out), "\n")
}

func TestScriptsOfOrdinaryLuaAreSo(t *testing.T) {
	for _, path := range ordinaryScripts(t) {
		referenceOutput(t, "dofile [["+path+"]]")
	}
}

const randomPrograms = 60

func TestRandomProgramsAgreeWithLua(t *testing.T) {
	for seed := range uint64(randomPrograms) {
		source := randomProgram(seed)
		got, err := run(t, luavm.Options{}, source)
		require.NoError(t, err, "seed %d:\n%s", seed, source)
		require.Equal(t, referenceOutput(t, source), got, "seed %d:\n%s", seed, source)
	}
}

func TestRandomLibraryCallsAgreeWithLua(t *testing.T) {
	g := grammar{rand.New(rand.NewPCG(1, 1))}
	calls := make([]string, 100*randomPrograms)
	for i := range calls {
		calls[i] = "try(" + g.expand("$library", 0) + ")"
	}
	source := `local function show(ok, ...) if ok then print(...) else print("error") end end
		local function try(...) show(pcall(...)) end ` + strings.Join(calls, "\n")
	want, got := strings.Split(referenceOutput(t, source), "\n"), strings.Split(output(t, luavm.Options{}, source), "\n")
	require.Len(t, got, len(calls))
	for i, call := range calls {
		require.Equal(t, want[i], got[i], call)
	}
}

// In these rules a, b and c always hold numbers, as do g and t's fields; x, y and z hold anything.
// Functions change no variable that the calling statement may read, since Lua leaves that order open.
var rules = map[string][]string{
	"$number":  {"a", "b", "c", "g", "t.f", "t[1]", "t[2]", "1", "7", "-3", "0.5", "300", "#t", "($number + $number)", "$number - $number * $number", "$number % 5", "- $number", "id($number)", "(many($number))", "o:get($number)", "($any and $number or $number)", "select('#', $list)", "#{$number, $number, many($number)}", "2 ^ -1"},
	"$any":     {"x", "y", "z", "h", "t.v", "nil", "true", "false", "'s'", "$number", "not ($any)", "($any and $any)", "($any or $any)", "($any and $any or $any)", "($any or $any and $any)", "($any == $any)", "($any ~= $any)", "($number < $number)", "($number >= $number)", "($number + 0.25 .. '|' .. tostring(not ($any)))", "id($list)", "(...)", "({$list})[2]", "({k = $any, $list}).k", "(function(...) return $list end)($list)"},
	"$list":    {"$any", "$any, $any", "...", "many($any)", "$any, ...", "$any, many($any)", "many($any), $any", "none()"},
	"$numeric": {"a", "b", "c", "g", "t.f"},
	"$free":    {"x", "y", "z", "h", "t.v"},
	"$block":   {"$statement", "$statement $statement", "$statement $statement $statement"},
	"$statement": {
		"show($list)", "$numeric = $number", "$free = $any", "a, b = b, a", "t[1], t[2] = t[2], t[1]",
		"$numeric, $free = $number, $any", "c, t[1], a = $number, $number, $number", "x, t.v, y = $list", "z, h = $list",
		"local a, x = $number, $list", "local y, z = $list", "local b = $number", "local z",
		"kept[#kept + 1] = function() a = a + 1 return a, x end", "kept[#kept + 1] = function() y = not y return b, y, z end",
		"do $block end", "if $any then $block end", "if $any then $block elseif $any then $block else $block end",
		"for b = 1, 2 do $block end", "for _, c in ipairs {4, 5} do $block if $any then break end $block end",
		"for _ = 1, 2 do do local x = $any $block if $any then break end end end",
		"do local n = 0 while n < 2 and $any do n = n + 1 $block end end",
		"do local n = 0 repeat n = n + 1 local y = $any $block until y or n == 2 end",
		"show((pcall(function(...) $block if $any then error('e') end $block end, $list)))",
		"show((xpcall(function(...) local c = 1 $block error() end, id)))",
		"do local function f(x, ...) $block x = id($any) return $list end show(f($list)) end",
		"do local co = coroutine.wrap(function(y, ...) $block x, z = coroutine.yield($list) $block end) show(co($list)) co($list) end",
	},

	"$library": {
		"string.find, '$text', '$pattern', $index", "string.match, '$text', '$pattern'", "string.gsub, '$text', '$pattern', '$replacement'",
		"string.gsub, '$text', '$pattern', function(c) return c == 'a' and 1 end, $index", "string.sub, '$text', $index, $index",
		"string.byte, '$text', $index, $index", "tonumber, '$digit$digit$digit$digit'", "tostring, $value",
		"string.format, '%$flag$width$precision$verb', $value", "table.concat, {1, 0.1, 'c'}, '-', $index, $index",
		"select, $index, 1, 2, 3", "unpack, {1, 2, 3}, $index, $index", "table.remove, {1, 2, 3}, $index",
	},
	"$text":        {"", "a", "b", " ", "1", "(", ")", "$text$text", "$text$text$text", "a$text$text", "($text)"},
	"$pattern":     {"$item", "$item$item", "^$item$item", "$item$item$", "($item)$item", "$item($item()$item)", "(.)$item%1"},
	"$item":        {"$class", "$class*", "$class+", "$class-", "$class?", "%b()", "%f[%w]"},
	"$class":       {"a", "b", ".", "%a", "%S", "%d", "%p", "[ab]", "[^a]", "[0-9(]", "[%s%)]"},
	"$replacement": {"", "x", "%0", "<%1>", "%2", "%%"},
	"$index":       {"0", "1", "2", "3", "9", "-1", "-2", "-9"},
	"$digit":       {"", "", "0", "1", "9", ".", "e", "-", "+", " ", "0x", "f"},
	"$value":       {"0", "1", "42", "255", "0.5", "1234.5678", "1e-7", "123456789012", "1e15", "2^53", "1/3", "-2.5"},
	"$flag":        {"", "", "-", "0", "+", " "},
	"$width":       {"", "3", "12"},
	"$precision":   {"", ".1", ".4"},
	"$verb":        {"d", "e", "f", "g", "G", "s"},
}

// leaves end the growth of a program.
var leaves = map[string]string{"$number": "a", "$any": "x", "$statement": "a, c = c, a", "$text": "a"}

var symbol = regexp.MustCompile(`\$[a-z]+`)

type grammar struct{ *rand.Rand }

func (g grammar) expand(template string, depth int) string {
	return symbol.ReplaceAllStringFunc(template, func(name string) string {
		if leaf, ok := leaves[name]; ok && depth > 6 {
			return leaf
		}
		text := g.expand(rules[name][g.IntN(len(rules[name]))], depth+1)
		if name == "$statement" {
			text += ";\n"
		}
		return text
	})
}

func randomProgram(seed uint64) string {
	return fmt.Sprintf(`local kept, t, o = {}, {1, 2, f = 3}, {get = function(_, v) return v end}
local function id(v) return v end
local function none() end
local function many(v) return v, 2, 3 end
local function show(...)
  local texts = {}
  for i = 1, select("#", ...) do
    local v = select(i, ...)
    texts[i] = v == 0 and "0" or v ~= v and "nan" or tostring(v)
  end
  print(table.concat(texts, " "))
end
g, h = 4, nil
local a, b, c, x, y, z = 1, 2, 3, nil, false, "z";
(function(a, x, ...) %s show(a, b, c, x, y, z) end)(5, true, 6, nil)
for _, f in ipairs(kept) do show(f()) show(f()) end
show(a, b, c, g, x, y, z, h, t[1], t[2], t.f, t.v)`, grammar{rand.New(rand.NewPCG(seed, 0))}.expand(strings.Repeat("$statement", 12), 0))
}
