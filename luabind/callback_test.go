package luabind_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/luabind"
)

func TestPcallCatchesTheErrorOfEveryCallback(t *testing.T) {
	const before = `
local function fail() error({ code = 7 }) end
local function late(v) return v[1] == 1 and 1 or fail() end
local m = ls.model()
local x = m:int("x", 3, 1, 9)
local S = m:require(x:sum():eq(100))
local function own(f, options) return m:require(x:custom_constraint("own", f, options)) end
local function roam(walk) while walk:next() do x:randomize() end end
local ok, err = pcall(function() `
	const after = ` end)
print(ok, type(err) == "table" and err.code or err)
local next_one = ls.model()
next_one:require(next_one:int("y", 2, 1, 2):custom_constraint("sound", function(v) return 2 - v[1] end))
print(ls.solve(next_one).feasible)`
	for name, source := range map[string]string{
		"on_improve":            `ls.solve(m, { on_improve = fail })`,
		"on_improve, a search":  `ls.search(m, roam, { on_improve = fail })`,
		"on_improve, a loop":    `roam(ls.walk(m, { on_improve = fail }))`,
		"constraint, close":     `own(fail) m:close()`,
		"constraint, solve":     `own(late) ls.solve(m)`,
		"constraint, a search":  `own(late) ls.search(m, roam)`,
		"constraint, a loop":    `own(late) roam(ls.walk(m))`,
		"constraint, bare loop": `own(late) m:close() S:violations() x[1]:set(2)`,
		"constraint, a delta":   `own(late) m:close() S:assign_delta(x[1], 2)`,
		"constraint, again":     `own(late) pcall(ls.solve, m) ls.solve(m)`,
		"constraint, ignored":   `own(late) ls.search(m, function(walk) pcall(roam, walk) end)`,
		"blame":                 `own(function() return 1 end, { blame = fail }) m:close() S:blame(x[1])`,
		"objective":             `m:minimize(x:custom_objective("own", late)) ls.solve(m)`,
		"neighbourhood":         `ls.search(m, ls.annealing(ls.custom_moves(fail)))`,
		"filter":                `m:close() ls.best_move(S, fail)`,
		"search":                `ls.search(m, fail)`,
		"start":                 `ls.search(m, function(walk) walk:start(fail) end)`,
		"in a coroutine":        `own(late) coroutine.wrap(ls.solve)(m)`,
	} {
		for threads := 1; threads <= 2; threads++ {
			outcome, printed, err := tryRun(t, before+source+after, luabind.Host{Threads: threads, TimeLimit: time.Minute})
			assert.NoError(t, err, name)
			assert.Equal(t, "false\t7\ntrue\n", printed, "%s, %d threads", name, threads)
			assert.True(t, outcome.Result.Feasible, name)
		}
	}
}

func TestModelWhoseFunctionFailedIsNoOutcome(t *testing.T) {
	outcome, _ := run(t, `local m, sound = ls.model(), true
		local x = m:int("x", 2, 1, 9)
		m:require(x:custom_constraint("own", function() return assert(sound) and 0 end))
		ls.solve(m)
		sound = false
		assert(not pcall(x[1].set, x[1], x[1]:value() % 9 + 1))`, luabind.Host{})
	assert.Nil(t, outcome.Model)
}

func TestPanicsOfTheHostComeBackAsErrors(t *testing.T) {
	slip := errors.New("a slip")
	hosts := []luabind.Host{
		{OnClose: func(*ls.Model) error { panic(slip) }},
		{Run: func(context.Context, *ls.Model, heuristics.Search, ...heuristics.Option) (heuristics.Result, error) {
			panic(slip)
		}},
	}
	for _, host := range hosts {
		for _, ending := range []string{"", "ls.solve(m)", "ls.walk(m)", "coroutine.wrap(ls.solve)(m)"} {
			_, _, err := tryRun(t, `local m = ls.model() m:var("x", 1, 2) `+ending, host)
			assert.ErrorIs(t, err, slip, ending)
		}
	}
}

func TestFinishedScriptLeavesNothingBehind(t *testing.T) {
	script := compile(t, `
		local function suspend() kept = coroutine.wrap(coroutine.yield) kept() end
		suspend()
		local m = ls.model()
		local x = m:int("x", 3, 1, 3)
		m:require(x:custom_constraint("never", function(v) suspend() return v[1] end))
		ls.solve(m, { iterations = 30 })
		ls.search(m, function(walk) suspend() while walk:next() do x:randomize() end end, { iterations = 30 })
		ls.walk(m)`)
	for threads := 1; threads <= 2; threads++ {
		before := runtime.NumGoroutine()
		outcome, err := script.Run(t.Context(), luabind.Host{Threads: threads})
		require.NoError(t, err)
		outcome.Model.Named("x")[0].Set(3)
		require.Equal(t, 3, outcome.Model.Violations(), "the model's functions outlive the script")
		model := weak.Make(outcome.Model)
		for try := 0; model.Value() != nil || runtime.NumGoroutine() > before; try++ {
			require.Less(t, try, 500, "%d goroutines more", runtime.NumGoroutine()-before)
			runtime.GC()
			time.Sleep(time.Millisecond)
		}
	}
}

func TestNilThatChangesACallGetsOneWarning(t *testing.T) {
	for source, want := range map[string]string{
		`for _ = 1, 3 do x:pin(nil) end`: "pin: argument 1 (v)",
		`m:randomize(nil)`:               "randomize: argument 1 (xs)",
		`a:circuit(nil)`:                 "circuit: argument 1 (first)",
		`ls.random(5, nil)`:              "ls.random: argument 2 (hi)",
		`ls.random(nil, 5)`:              "ls.random: argument 1 (lo)",
		`ls.tabu_list():forbids(x, nil)`: "forbids: argument 2 (v)",
		`x:pin() x:unpin() a:values(nil) ls.best_move(S, nil) ls.most_violated(S, nil, nil) m:explain(nil, 3) ls.solve(m, nil)`: "",
	} {
		var warnings strings.Builder
		run(t, open+closed+source, luabind.Host{Iterations: 10, Warnings: &warnings})
		if want != "" {
			want = fmt.Sprintf("test.lua:2: warning: %s is nil, as an empty cell is, so the call acts as if it were left out; test for nil first, or leave it out\n", want)
		}
		assert.Equal(t, want, warnings.String(), source)
	}
}

func TestModelNamesTheCellThatIsNoNumber(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f.csv")
	require.NoError(t, os.WriteFile(path, []byte("who,share\nAda,5\nBo,80%\n"), 0o600))
	for _, use := range []string{"x:eq(v)", "a:weighted_sum { 1, v, 1 }", "_ = v * x", `m:var("y", 1, v)`, "ls.search(m, function() x:set(v) end)"} {
		_, _, err := tryRun(t, open+"local v = ls.read_csv(...)[1].share "+use, luabind.Host{Trusted: true, Args: []string{path}, Threads: 2})
		assert.ErrorContains(t, err, `f.csv:2 in column "share", which is text because "80%" in line 3 is not a plain number`, use)
	}
}
