package luavm_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
)

// newState returns a state that has the readers in a global table, ls.
func newState(t testing.TB, options luavm.Options) *luavm.State {
	s := luavm.New(options)
	t.Cleanup(s.Close)
	readers := s.NewTable()
	luavm.SetFunctions(s.LState, readers, luavm.Readers)
	s.SetGlobal("ls", readers)
	return s
}

func runIn(s *luavm.State, source string) error {
	proto, err := luavm.Compile("s.lua", source)
	if err == nil {
		_, err = luavm.Call(s.LState, s.Function(proto))
	}
	return err
}

// run returns what a script prints.
func run(t testing.TB, options luavm.Options, source string) (string, error) {
	var out strings.Builder
	options.Stdout = &out
	err := runIn(newState(t, options), source)
	return strings.TrimSuffix(out.String(), "\n"), err
}

func output(t testing.TB, options luavm.Options, source string) string {
	t.Helper()
	out, err := run(t, options, source)
	require.NoError(t, err)
	return out
}

func folderWith(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	return dir
}

func ordinaryScripts(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/*.lua")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	return paths
}

func TestOrdinaryLuaRuns(t *testing.T) {
	for _, path := range ordinaryScripts(t) {
		t.Run(path, func(t *testing.T) {
			proto, err := luavm.CompileFile(path)
			require.NoError(t, err)
			s := newState(t, luavm.Options{Trusted: true})
			_, err = luavm.Call(s.LState, s.Function(proto))
			require.NoError(t, err)
		})
	}
}

func TestAdditionsFromLaterLua(t *testing.T) {
	for source, want := range map[string]string{
		`local t = table.pack(1, nil, 3) print(t.n, table.unpack(t, 1, t.n))`:                    "3\t1\tnil\t3",
		`print(xpcall(math.max, print, 1, 2))`:                                                   "true\t2",
		`print(load("return x", "c", "t", {x = 4})(), math.log(8, 2), ("a"):rep(3, ","))`:        "4\t3\ta,a,a",
		`print(("%s %s"):format(nil, true))`:                                                     "nil true",
		`print(coroutine.wrap(function() pcall(coroutine.yield, "through pcall") end)())`:        "through pcall",
		`for i = 1, 3 do if i == 2 then goto continue end local x = i print(x) ::continue:: end`: "1\n3",
		`local n, f = 0, {} local function up() n = n + 1 end
		 ::again:: local own = n f[#f + 1] = function() return own end up() if n < 2 then goto again end
		 print(n, f[1](), f[2]())`: "2\t0\t1",
	} {
		assert.Equal(t, want, output(t, luavm.Options{}, source), source)
	}
}

func TestRandomFollowsTheSeed(t *testing.T) {
	const draw = `print(math.random(), math.random(1e9), math.random(-5, 1e9))`
	stream := func(seed uint64, source string) string { return output(t, luavm.Options{Seed: seed}, source) }
	assert.Equal(t, stream(1, draw), stream(1, draw))
	assert.NotEqual(t, stream(1, draw), stream(2, draw))
	assert.Equal(t, stream(7, draw), stream(1, "math.random() math.randomseed(7) "+draw))
	assert.Equal(t, "-1,0,1", stream(1, `local seen = {} for _ = 1, 100 do local v = math.random(-1, 1) seen[v + 2] = v end
		print(table.concat(seen, ",", 1, table.maxn(seen)))`))
}

func TestStopEndsAnyLoop(t *testing.T) {
	cause := errors.New("time is up")
	for _, source := range []string{
		`started() while true do end`,
		`started() repeat until false`,
		`started() for i = 1, math.huge do end`,
		`started() for _ in rawequal, 1, 1 do end`,
		`started() ::top:: goto top`,
		`local function f() return f() end started() f()`,
		`local function f(n) return n > 0 and f(n - 1) == f(n - 1) end started() f(200)`,
		`started() while true do pcall(function() while true do end end) end`,
		`xpcall(function() started() while true do end end, function() while true do end end)`,
		`xpcall(error, function() started() while true do end end)`,
		`coroutine.resume(coroutine.create(function() started() while true do end end))`,
		`coroutine.wrap(function() pcall(function() started() while true do end end) end)()`,
		`loadstring("started() while true do end")()`,
		`load(function() started() while true do end end)`,
		`table.sort({1, 2}, function() started() while true do end end)`,
		`started(); ("a"):rep(100):find(("a*"):rep(30) .. "b")`,
	} {
		s := newState(t, luavm.Options{})
		s.Register("started", func(*lua.LState) int {
			time.AfterFunc(time.Millisecond, func() { s.Stop(cause) })
			return 0
		})
		require.ErrorIs(t, runIn(s, source), cause, source)
		require.ErrorIs(t, runIn(s, "x = 1"), cause)
		s.Resume()
		require.NoError(t, runIn(s, "for i = 1, 3 do x = i end"), source)
	}
}

func TestStatesShareCodeButNotStops(t *testing.T) {
	proto, err := luavm.Compile("s.lua", "return function() return 1 end")
	require.NoError(t, err)
	first, second := newState(t, luavm.Options{}), newState(t, luavm.Options{})
	made, err := luavm.Call(first.LState, first.Function(proto))
	require.NoError(t, err)
	first.Stop(errors.New("stopped"))
	results, err := luavm.Call(second.LState, second.Function(made[0].(*lua.LFunction).Proto))
	require.NoError(t, err)
	assert.Equal(t, []lua.LValue{lua.LNumber(1)}, results)
}

func TestExitEndsOnlyTheScript(t *testing.T) {
	out, err := run(t, luavm.Options{Trusted: true}, `io.write(0.1 + 0.2, "|") io.stdout:write("a") pcall(os.exit, 3) print("after")`)
	var exit *luavm.Exit
	require.ErrorAs(t, err, &exit)
	assert.Equal(t, 3, exit.Code)
	assert.Equal(t, "0.3|a", out)
}

func TestCommandsWriteToTheHostAndStop(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are a Unix shell's")
	}
	assert.Equal(t, "child\n3", output(t, luavm.Options{Trusted: true}, `print(os.execute("echo child; exit 3"))`))
	s := newState(t, luavm.Options{Trusted: true})
	time.AfterFunc(10*time.Millisecond, func() { s.Stop(os.ErrDeadlineExceeded) })
	assert.ErrorIs(t, runIn(s, `os.execute("exec sleep 3600")`), os.ErrDeadlineExceeded)
}

func TestUntrustedScriptsReachNoFiles(t *testing.T) {
	dir := folderWith(t, map[string]string{"beside.lua": "return 1", "data.txt": "1"})
	options := luavm.Options{Dir: dir, Modules: fstest.MapFS{"lib/given.lua": {Data: []byte("return ...")}}}
	assert.Equal(t, "nil\tnil\tnil\tnil\tnil\tnil\tlib.given",
		output(t, options, `print(os, io, dofile, loadfile, debug.getregistry, package.loaded.os, require "lib.given")`))
	for source, want := range map[string]string{
		`package.path = [[` + dir + `/?.lua]] require "beside"`: "module beside not found",
		`require "os"`: "module os not found",
		`os.time()`:    "gives scripts no access",
	} {
		_, err := run(t, options, source)
		assert.ErrorContains(t, err, want)
	}
	for name := range luavm.Readers {
		_, err := run(t, options, `ls.`+name+`("data.txt")`)
		assert.ErrorContains(t, err, "gives scripts no access", name)
	}
}

func TestFilesBesideTheScriptLoadCorrectly(t *testing.T) {
	const swap = "local a, b = 1, 2\r\na, b = b, a\r\nreturn a .. b"
	options := luavm.Options{Trusted: true, Dir: folderWith(t, map[string]string{
		"swap.lua": "\ufeff" + swap, "deep/init.lua": swap, "UPPER.LUA": "#!/usr/bin/env lua\n" + swap, "bad.lua": "\nx = = 1", "swap": "a file where a folder might be",
	})}
	assert.Equal(t, "21\t21\t21\t21\t21",
		output(t, options, `print(require "swap", require "deep", require "upper", dofile "swap.lua", loadfile("swap.lua")())`))
	_, err := run(t, options, `require "bad"`)
	assert.ErrorContains(t, err, "bad.lua:2: syntax error near '='")
	_, err = run(t, options, `require "swap.inner"`)
	assert.ErrorContains(t, err, "module swap.inner not found")
	_, err = run(t, options, `require "swpa"`)
	assert.ErrorContains(t, err, `did you mean "swap"?`)
}

func TestScriptsInLegacyCodePages(t *testing.T) {
	var warnings strings.Builder
	options := luavm.Options{Trusted: true, Stderr: &warnings, Dir: folderWith(t, map[string]string{
		"comment.lua": "-- \xcf\xf0\xe8\xe2\xe5\xf2\nreturn 1", "french.lua": "\nreturn 'caf\xe9'", "russian.lua": "return '\xcf\xf0\xe8\xe2\xe5\xf2'",
	})}
	assert.Equal(t, "1", output(t, options, `print(dofile "comment.lua")`))
	assert.Empty(t, warnings.String())
	assert.Equal(t, "café", output(t, options, `print(dofile "french.lua")`))
	assert.Contains(t, warnings.String(), "french.lua:2: warning: not UTF-8")
	_, err := run(t, options, `dofile "russian.lua"`)
	assert.ErrorContains(t, err, "save the script as UTF-8")
}

func TestSuspendedCoroutinesAreEnded(t *testing.T) {
	before := runtime.NumGoroutine()
	s := newState(t, luavm.Options{})
	const abandon = `coroutine.wrap(function() pcall(coroutine.yield) error("resumed") end)()`
	require.NoError(t, runIn(s, `kept = coroutine.wrap(coroutine.yield) kept() for _ = 1, 300 do `+abandon+` end`))
	require.Eventually(t, func() bool {
		runtime.GC()
		return runIn(s, abandon) == nil && runtime.NumGoroutine() < before+50
	}, 10*time.Second, time.Millisecond, "once the script drops them")
	s.Close()
	assert.LessOrEqual(t, runtime.NumGoroutine(), before+2, "and with the state")
}

func BenchmarkLoop(b *testing.B) {
	const source = `local function f(i) return i < 9 and 1 or 0 end local s = 0 for i = 1, 1000 do s = s + f(i) end`
	b.Run("luavm", func(b *testing.B) {
		s := newState(b, luavm.Options{})
		proto, err := luavm.Compile("s.lua", source)
		require.NoError(b, err)
		repeat(b, s.LState, s.Function(proto))
	})
	for _, name := range []string{"gopher-lua", "gopher-lua with a context"} {
		b.Run(name, func(b *testing.B) {
			l := lua.NewState()
			defer l.Close()
			if strings.HasSuffix(name, "context") {
				l.SetContext(b.Context())
			}
			chunk, err := l.LoadString(source)
			require.NoError(b, err)
			repeat(b, l, chunk)
		})
	}
}

func repeat(b *testing.B, l *lua.LState, chunk *lua.LFunction) {
	for b.Loop() {
		l.Push(chunk)
		l.Call(0, 0)
	}
}
