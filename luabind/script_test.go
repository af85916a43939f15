package luabind_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/luabind"
)

// queens needs a local n.
const queens = `
local m = ls.model()
local queen = m:int("queen", n, 1, n)
local S = m:require(queen:all_different(), queen:plus_index(1):all_different(), queen:plus_index(-1):all_different())
m:close()
`

const bareLoop = `
while S:violations() > 0 do
  local q = ls.most_violated(S, queen) -- a whole scan in Go
  q:set(ls.select_min(q:domain(), function(v) return S:assign_delta(q, v) end)) -- or ls.best_value(S, q)
end
`

const (
	solvable   = "local n = 40" + queens
	unsolvable = "local n = 3" + queens
	// minConflict defines a search for either.
	minConflict = `
local function search(walk)
  walk:start(function() queen:randomize() end)
  while walk:next() do
    local q = ls.most_violated(S)
    q:set(ls.best_value(S, q))
  end
end
`
)

func compile(t testing.TB, source string) *luabind.Script {
	t.Helper()
	script, err := luabind.Compile("test.lua", source)
	require.NoError(t, err)
	return script
}

func tryRun(t testing.TB, source string, host luabind.Host) (outcome luabind.Outcome, printed string, err error) {
	t.Helper()
	var out strings.Builder
	host.Stdout = &out
	outcome, err = compile(t, source).Run(t.Context(), host)
	return outcome, out.String(), err
}

func run(t testing.TB, source string, host luabind.Host) (outcome luabind.Outcome, printed string) {
	t.Helper()
	outcome, printed, err := tryRun(t, source, host)
	require.NoError(t, err)
	return outcome, printed
}

// replacing is a Host.Run that runs its own search.
func replacing(search heuristics.Search) func(context.Context, *ls.Model, heuristics.Search, ...heuristics.Option) (heuristics.Result, error) {
	return func(ctx context.Context, model *ls.Model, _ heuristics.Search, options ...heuristics.Option) (heuristics.Result, error) {
		return heuristics.Run(ctx, model, search, options...)
	}
}

func TestScriptWithoutModelJustRuns(t *testing.T) {
	outcome, printed := run(t, `print(..., arg[2], #ls.args, require "ls" == ls)`, luabind.Host{Args: []string{"a", "b"}})
	assert.Equal(t, "a\tb\t2\ttrue\n", printed)
	assert.Nil(t, outcome.Model)
}

func TestBareLoopIsReported(t *testing.T) {
	outcome, printed := run(t, solvable+bareLoop+`print("done")`, luabind.Host{Seed: 3, Iterations: 10000, Threads: 2})
	assert.Equal(t, "done\n", printed)
	assert.True(t, outcome.Result.Feasible)
	assert.False(t, outcome.Stopped)
	assert.Equal(t, heuristics.StopSolved, outcome.Result.StopReason)
	assert.Len(t, outcome.Result.Solution.Named("queen"), 40)

	_, steps := run(t, solvable+"local steps = 0"+strings.Replace(bareLoop, "do\n", "do steps = steps + 1\n", 1)+"print(steps)", luabind.Host{Seed: 3})
	assert.Equal(t, strings.TrimSpace(steps), itoa(outcome.Result.Iterations))
}

func TestBareLoopIsLimitedAndKeepsItsBest(t *testing.T) {
	const worsening = `
local m = ls.model()
local x = m:var("x", 0, 1000)
local S = m:require((x - 7):abs():le(-1))
m:close()
while S:violations() > 0 do pcall(x.set, x, math.min(x:value() + 1, 1000)) end
print("never")`
	outcome, printed := run(t, worsening, luabind.Host{Iterations: 50})
	assert.Empty(t, printed)
	assert.True(t, outcome.Stopped)
	assert.Equal(t, heuristics.StopIterations, outcome.Result.StopReason)
	assert.Equal(t, 50, outcome.Result.Iterations)
	assert.Equal(t, []int{7}, outcome.Result.Solution.Named("x"))
	assert.Equal(t, 7, outcome.Model.Named("x")[0].Value())

	outcome, _ = run(t, worsening, luabind.Host{TimeLimit: 20 * time.Millisecond})
	assert.Equal(t, heuristics.StopTime, outcome.Result.StopReason)
}

func TestSetUpMovesAreNoSteps(t *testing.T) {
	outcome, printed := run(t, solvable+`for i, q in ipairs(queen) do q:set(i) end print("set up")`+bareLoop, luabind.Host{Iterations: 2})
	assert.Equal(t, "set up\n", printed)
	assert.Equal(t, 2, outcome.Result.Iterations)
}

func TestLoopsThatAskNothingOrGoOnAreLimitedToo(t *testing.T) {
	for _, source := range []string{
		unsolvable + `while true do queen[1]:set(2) end`,
		solvable + bareLoop + `while true do S:violations() queen[1]:set(2) end`,
		unsolvable + `while true do ls.search(m, "min-conflict", {iterations = 7}) end`,
	} {
		outcome, _ := run(t, source, luabind.Host{Seed: 3, Iterations: 500})
		assert.True(t, outcome.Stopped, source)
		assert.LessOrEqual(t, outcome.Result.Iterations, 500)
	}
}

func TestBareLoopStopsAtTheHostsTarget(t *testing.T) {
	outcome, _ := run(t, `
local m = ls.model()
local x = m:var("x", 0, 100)
m:maximize(x)
m:close()
while m:goal_value() >= 0 do x:set(x:value() + 1) end`, luabind.Host{
		Run: func(ctx context.Context, model *ls.Model, search heuristics.Search, options ...heuristics.Option) (heuristics.Result, error) {
			return heuristics.Run(ctx, model, search, append(options, heuristics.Target(30))...)
		},
	})
	assert.Equal(t, heuristics.StopTarget, outcome.Result.StopReason)
	assert.Equal(t, []int{30}, outcome.Result.Objectives)
}

func TestHostReplacesEveryKindOfSearch(t *testing.T) {
	for name, c := range map[string]struct{ source, printed string }{
		"bare":     {`while S:violations() > 0 do queen[1]:set(1) end`, ""},
		"walk":     {`local walk = ls.walk() queen:fill(1) while walk:next() do error("ran") end print(S:holds())`, "true\n"},
		"function": {`print(ls.search(m, function() error("ran") end).feasible, S:holds())`, "true\ttrue\n"},
		"solve":    {`print(ls.solve(m).feasible)`, "true\n"},
		"none":     {``, ""},
	} {
		calls := 0
		outcome, printed := run(t, solvable+c.source, luabind.Host{Seed: 3, Iterations: 10000, Run: replacing(func(w *heuristics.Walk) error {
			calls++
			return heuristics.MinConflict(w)
		})})
		assert.Equal(t, c.printed, printed, name)
		assert.Equal(t, 1, calls, name)
		assert.True(t, outcome.Result.Feasible, name)
		assert.Zero(t, outcome.Model.Violations(), name)
	}
}

func TestModelThatIsNeverClosedIsSolved(t *testing.T) {
	outcome, _ := run(t, `local m = ls.model() m:require(m:var("x", 1, 9):eq(4))`, luabind.Host{Iterations: 1000})
	assert.Equal(t, []int{4}, outcome.Result.Solution.Named("x"))
}

func TestTopLevelWalkEndsAtTheBestAndGoesOn(t *testing.T) {
	outcome, printed := run(t, unsolvable+`
local walk = ls.walk(m, {iterations = 200})
while walk:next() do queen:randomize() end
print(walk:iteration(), S:violations(), walk:next())`, luabind.Host{})
	assert.Equal(t, "200\t1\tfalse\n", printed)
	assert.False(t, outcome.Stopped)
}

func TestOnCloseSeesTheModelAndCanEndTheScript(t *testing.T) {
	_, printed := run(t, unsolvable+`print(queen[2]:value())`, luabind.Host{Iterations: 1, OnClose: func(model *ls.Model) error {
		model.Named("queen")[1].Set(3)
		return nil
	}})
	assert.Equal(t, "3\n", printed)

	refusal := errors.New("no")
	_, printed, err := tryRun(t, `local m = ls.model() pcall(m.close, m) print("went on")`, luabind.Host{OnClose: func(*ls.Model) error { return refusal }})
	assert.Equal(t, refusal, err)
	assert.Empty(t, printed)
}

func TestEndlessLoopsAreStopped(t *testing.T) {
	const forever = " while true do pcall(function() while true do end end) end "
	for name, source := range map[string]string{
		"after close":          unsolvable + forever,
		"in a bare loop":       unsolvable + "S:violations() queen[1]:set(2)" + forever,
		"in a search function": unsolvable + "ls.search(m, function()" + forever + "end)",
		"in a selector":        unsolvable + "ls.select_min(2^52, math.abs)",
		"on threads":           unsolvable + "ls.search(m, function()" + forever + "end, {threads = 2})",
		"in on_improve":        unsolvable + "ls.solve(m, {on_improve = function()" + forever + "end})",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx, cancel := context.WithCancel(t.Context())
			outcome, err := compile(t, source).Run(ctx, luabind.Host{OnClose: func(*ls.Model) error {
				time.AfterFunc(30*time.Millisecond, cancel)
				return nil
			}})
			require.NoError(t, err)
			assert.Equal(t, heuristics.StopCancelled, outcome.Result.StopReason)
			assert.NotNil(t, outcome.Result.Solution)
		})
	}
	t.Run("in a constraint", func(t *testing.T) {
		t.Parallel()
		_, _, err := tryRun(t, `local m = ls.model() m:require(m:bool("b", 2):custom_constraint("c", function(v)
			while v[1] == 1 do end return 1 end)) ls.solve(m)`, luabind.Host{TimeLimit: 200 * time.Millisecond, Threads: 2})
		assert.ErrorContains(t, err, "test.lua:2: the script was stopped in the middle of a constraint's")
	})
	t.Run("without a model", func(t *testing.T) {
		t.Parallel()
		_, _, err := tryRun(t, forever, luabind.Host{TimeLimit: time.Millisecond})
		require.ErrorIs(t, err, luabind.ErrStopped)
		assert.ErrorContains(t, err, "test.lua:1:")
	})
}

func TestScriptPrintsItsResultAfterCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var out strings.Builder
	_, err := compile(t, unsolvable+minConflict+`print(ls.search(m, search).stop_reason)`).Run(ctx, luabind.Host{
		Stdout: &out,
		Run: func(ctx context.Context, model *ls.Model, search heuristics.Search, options ...heuristics.Option) (heuristics.Result, error) {
			return heuristics.Run(ctx, model, search, append(options, heuristics.OnImprove(func(heuristics.Result) { cancel() }))...)
		},
	})
	require.NoError(t, err)
	assert.Equal(t, "cancelled\n", out.String())
}

func TestOutcomeIsTheBestOfAllSearches(t *testing.T) {
	outcome, _ := run(t, `
local m = ls.model()
local x = m:var("x", 0, 100)
m:maximize(x)
for _, v in ipairs{20, 60, 40} do
  ls.search(m, function(walk) x:set(v) while walk:next() do end end, {iterations = 5})
end`, luabind.Host{Seed: 9})
	assert.Equal(t, []int{60}, outcome.Result.Objectives)
	assert.Equal(t, 15, outcome.Result.Iterations)
	assert.EqualValues(t, 9, outcome.Result.Seed)
	assert.Equal(t, 60, outcome.Model.GoalValue(0))
}

func TestDefaultTimeLimitsOnlySearchesWithoutLimits(t *testing.T) {
	_, printed := run(t, unsolvable+minConflict+`print(ls.search(m, search).stop_reason, ls.search(m, search, {iterations = 9}).stop_reason)`,
		luabind.Host{DefaultTime: func(*ls.Model, bool) time.Duration { return time.Nanosecond }})
	assert.Equal(t, "time\titerations\n", printed)
}

func TestOnlyTrustedScriptsReachFiles(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "near.lua"), []byte("return 7"), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "data.json"), []byte("[1]"), 0o600))
	path := filepath.Join(dir, "main.lua")
	require.NoError(t, os.WriteFile(path, []byte(`
print((pcall(require, "near")), (pcall(ls.read_json, "data.json")), (pcall(function() return io.open, os.getenv("X") end)), require "given")`), 0o600))
	script, err := luabind.Load(path)
	require.NoError(t, err)
	for trusted, want := range map[bool]string{false: "false\tfalse\tfalse\t8\n", true: "true\ttrue\ttrue\t8\n"} {
		var out strings.Builder
		_, err := script.Run(t.Context(), luabind.Host{Trusted: trusted, Stdout: &out, Modules: fstest.MapFS{"given.lua": {Data: []byte("return 8")}}})
		require.NoError(t, err)
		assert.Equal(t, want, out.String())
	}
}

func TestParams(t *testing.T) {
	const source = `local p = ls.params{n = 8, hosts = "1-13", quick = false, goal = {"low", "high"}} print(p.n + 1, p.hosts, p.quick, p.goal, ls.params.k)`
	_, printed := run(t, source, luabind.Host{})
	assert.Equal(t, "9\t1-13\tfalse\tlow\tnil\n", printed)
	_, printed = run(t, source, luabind.Host{
		Params: map[string]string{"n": "20", "hosts": "7", "quick": "true", "goal": "high", "k": "2.5", "target": "1"}, KnownParams: []string{"target"},
	})
	assert.Equal(t, "21\t7\ttrue\thigh\t2.5\n", printed)

	_, printed = run(t, `for key, v in pairs(ls.params) do print(key, v) end`, luabind.Host{Params: map[string]string{"b": "x", "a": "1"}})
	assert.Equal(t, "a\t1\nb\tx\n", printed)

	for param, want := range map[string]string{
		"host=1":    `test.lua has no parameter "host"; did you mean "hosts"?`,
		"colours=1": `test.lua has no parameter "colours"; it has goal, hosts, k, n, quick`,
		"n=many":    `test.lua:1: -p n=many: give a number below 2^53`,
		"n=NaN":     `test.lua:1: -p n=NaN: give a number below 2^53`,
		"quick=2":   `test.lua:1: -p quick=2: give true or false`,
		"goal=mid":  `test.lua:1: -p goal=mid: give one of low, high`,
	} {
		key, value, _ := strings.Cut(param, "=")
		_, _, err := tryRun(t, source, luabind.Host{Params: map[string]string{key: value}})
		assert.EqualError(t, err, want)
	}
}

func TestMistypedParamIsRefusedBeforeTheSearch(t *testing.T) {
	_, printed, err := tryRun(t, "local n = ls.params.size or 3"+queens+`print("searching")`, luabind.Host{Params: map[string]string{"sise": "8"}})
	require.EqualError(t, err, `test.lua has no parameter "sise"; did you mean "size"?`)
	assert.Empty(t, printed)
}
