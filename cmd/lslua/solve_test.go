package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const queensModel = `
local n = ls.params{n = 8}.n
local m = ls.model()
local queen = m:int("queen", n, 1, n)
local S = m:require(queen:all_different(), queen:plus_index(1):all_different(), queen:plus_index(-1):all_different())
m:close()
`

const bareLoop = `
while S:violations() > 0 do
  local q = ls.most_violated(S, queen)
  q:set(ls.best_value(S, q))
end
print("done")
`

// stairs lowers a cost of 10.00 by 0.25 a step, from any start.
const stairs = `
local m = ls.model()
local x = m:var("x", 0, 40)
m:minimize(1000 - 25 * x):decimals(2)
m:close()
ls.search(m, function(walk)
  walk:start(function() x:set(0) end)
  while walk:next() do x:set(math.min(x:value() + 1, 40)) end
end)
print("x is " .. x:value())
`

const searchScript = `
return function(walk)
  local S = walk:model():required()
  print("walk", walk:index(), ls.params.greeting)
  while walk:next() do
    local x = ls.most_violated(S)
    x:set(ls.best_value(S, x))
  end
end
`

// eachKind runs a test on queens in every form in which a model can reach the command.
func eachKind(t *testing.T, test func(t *testing.T, queens string)) {
	for _, queens := range []string{"sample queens", "run queens", "run bare.lua", "run model.lua --threads 1"} {
		t.Run(queens, func(t *testing.T) {
			inFolder(t, "bare.lua", queensModel+bareLoop, "model.lua", queensModel, "my.lua", searchScript)
			test(t, queens)
		})
	}
}

func requireQueens(t *testing.T, o outcome, n int) {
	t.Helper()
	require.Equal(t, "feasible", o.Status)
	lines := map[string]bool{}
	for i, row := range o.Solution["queen"].([]any) {
		for _, slope := range []int{-1, 0, 1} {
			lines[fmt.Sprint(slope, int(row.(float64))+slope*i)] = true
		}
	}
	require.Len(t, lines, 3*n)
}

func TestJSONLine(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		e := expect(t, 0, queens+" -p n=40 --json --seed 3")
		o := only(t, e.stdout)
		requireQueens(t, o, 40)
		assert.Equal(t, []any{"solved", 3}, []any{o.StopReason, o.Seed})
		assert.Positive(t, o.Iterations)
		assert.Empty(t, strings.TrimPrefix(e.stderr, "done\n"))

		var fields map[string]any
		require.NoError(t, json.Unmarshal([]byte(e.stdout), &fields))
		assert.Equal(t, strings.Fields("build_seconds iterations objective search_seconds seed solution status stop_reason violations"), slices.Sorted(maps.Keys(fields)))
		assert.Nil(t, fields["objective"])
	})
}

func TestLimits(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		for _, steps := range []int{0, 7} {
			o := only(t, expect(t, 1, fmt.Sprint(queens, " -p n=3 --json --iterations ", steps)).stdout)
			assert.Equal(t, []any{"unsolved", "iterations", steps}, []any{o.Status, o.StopReason, o.Iterations})
		}
		for _, limit := range []string{"0", "0.01", "10ms"} {
			reasons := []string{"time"}
			if limit != "0" && strings.Contains(queens, "model.lua") {
				reasons = append(reasons, "infeasible") // Solve may have its proof by then
			}
			assert.Contains(t, reasons, only(t, expect(t, 1, queens+" -p n=3 --json --time "+limit).stdout).StopReason)
		}
	})
}

func TestARunWithoutLimitsEndsAndSaysSo(t *testing.T) {
	e := expect(t, 1, "sample queens -p n=3")
	assert.Contains(t, e.stderr, "the time limit is 1s by default")
	assert.NotContains(t, e.stdout+e.stderr, "infeasible")
}

func TestSearchesThatReplaceABareLoopEndToo(t *testing.T) {
	inFolder(t, "bare.lua", queensModel+bareLoop)
	assert.Equal(t, "time", only(t, expect(t, 1, "run bare.lua -p n=3 --json --search min-conflict").stdout).StopReason)
}

func TestEachRunOfASeriesEqualsALoneRun(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		line := queens + " -p n=60 --iterations 5 --json"
		series := expect(t, 1, line+" --runs 3 --seed 5")
		runs := outcomes(t, series.stdout)
		require.Len(t, runs, 3)
		assert.Equal(t, only(t, expect(t, 1, line+" --seed 7").stdout), runs[2])
		assert.NotEqual(t, runs[1].Solution, runs[2].Solution)
		assert.Contains(t, series.stderr, "Solved 0 of 3 runs")
	})
}

func TestTheFlagsSeedWinsOverTheScripts(t *testing.T) {
	inFolder(t, "seeded.lua", queensModel+`ls.search(m, "min-conflict", {seed = 7})`)
	const line = "run seeded.lua -p n=60 --iterations 5 --json"
	assert.Equal(t, 7, only(t, expect(t, 1, line).stdout).Seed)
	assert.Equal(t, 3, only(t, expect(t, 1, line+" --seed 3").stdout).Seed)
	runs := outcomes(t, expect(t, 1, line+" --runs 2").stdout)
	assert.NotEqual(t, runs[0].Solution, runs[1].Solution)
}

func TestThreadsThatALoopCannotUseAreNoted(t *testing.T) {
	inFolder(t, "bare.lua", queensModel+bareLoop)
	const flags = " -p n=3 --iterations 5 --threads 2"
	assert.Contains(t, expect(t, 1, "run bare.lua"+flags).stderr, "runs on one thread")
	assert.Empty(t, expect(t, 1, "run queens"+flags).stderr)
}

func TestStatistics(t *testing.T) {
	inFolder(t, "seeded.lua", `
local runs = tonumber(io.open("count"):read("*a")) + 1
local file = io.open("count", "w") file:write(runs) file:close()
local m = ls.model()
local x = m:var("x", 0, 100)
m:maximize(x)
ls.search(m, function(walk) x:set(({10, 50, 30})[runs]) while walk:next() do end end)
print("run " .. runs)`, "count", "0")
	out := expect(t, 0, "run seeded.lua --runs 3 --iterations 4").stdout
	assert.Contains(t, out, "The best run has seed 2:\nrun 2\n\nSolved 3 of 3 runs.")
	assert.Regexp(t, `objective +50 +30.00 +10 +20.00\n`, out)
	assert.Regexp(t, `iterations +4 +4.00 +4 +0.00\n`, out)
	assert.NotContains(t, out, "run 1")
}

func TestAnotherSearch(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		e := expect(t, 0, queens+" -p n=40 --json --search my.lua -p greeting=hello --threads 2")
		requireQueens(t, only(t, e.stdout), 40)
		assert.Equal(t, 2, strings.Count(e.stderr, "\thello\n"))
		for _, search := range []string{"auto", "tabu", "min-conflict.lua"} {
			requireQueens(t, only(t, expect(t, 0, queens+" -p n=40 --json --search "+search).stdout), 40)
		}
	})
}

func TestDecimalTarget(t *testing.T) {
	inFolder(t, "stairs.lua", stairs)
	for target, want := range map[string]json.Number{"8.5": "8.5", "8.499": "8.5", "8.49": "8.25"} {
		o := only(t, expect(t, 0, "run stairs.lua --json -p target="+target).stdout)
		assert.Equal(t, []any{"target", want}, []any{o.StopReason, o.Objective})
	}
}

func TestPlainOutput(t *testing.T) {
	inFolder(t, "stairs.lua", stairs, "none.lua", `print(..., #ls.args)`, "quits.lua", "os.exit(1)", "endless.lua", "while true do end",
		"silent.lua", `local m = ls.model() m:require(m:var("x", 1, 9):eq(4)) m:matrix("y", 2, 2, 10, 10)`,
		"slip.lua", stairs+"print(nothing.here)")
	assert.Equal(t, ending{0, "x is 3\n", ""}, lslua(t, "run stairs.lua --iterations 3"))
	assert.Equal(t, ending{0, "a\t2\n", ""}, lslua(t, "run none.lua a --seed 2 b"))
	assert.Equal(t, ending{0, "", "nil\t0\n"}, lslua(t, "run none.lua --json"))
	assert.Equal(t, ending{1, "", ""}, lslua(t, "run quits.lua"))
	assert.Contains(t, expect(t, 1, "run endless.lua --time 1ms").stderr, "endless.lua:1:")
	assert.Contains(t, expect(t, 0, "run silent.lua").stdout, "x = 4\ny =\n 10 10\n 10 10\nfeasible")
	assert.Contains(t, expect(t, 2, "run slip.lua --iterations 3").stdout, "x = 3\nfeasible, objective 9.25")
}

func TestExplanations(t *testing.T) {
	inFolder(t, "many.lua", `local m = ls.model()
local x = m:var("x", 0, 0)
for i = 1, 8 do m:require(x:ge(i):named("at least " .. i)) end
m:require(x:eq(20))`)
	unasked := expect(t, 1, "run many.lua").stdout
	assert.Contains(t, unasked, "9 constraints are violated, by 56 in all:\n  20  Eq at many.lua:4\n")
	assert.Contains(t, unasked, "at least 5")
	assert.NotContains(t, unasked, "at least 4")
	assert.Contains(t, expect(t, 1, "run many.lua --explain").stdout, "at least 1")

	e := expect(t, 1, "run many.lua --explain --json")
	assert.Equal(t, 56, only(t, e.stdout).Violations)
	assert.Contains(t, e.stderr, "at least 1")
}

func TestCheckNamesAFaultyConstraint(t *testing.T) {
	inFolder(t, "faulty.lua", `local m, calls = ls.model(), 0
local x = m:int("x", 3, 1, 9)
m:require(x:custom_constraint("moody", function() calls = calls + 1 return calls end))`)
	assert.Contains(t, expect(t, 2, "run faulty.lua --check --iterations 50 --search min-conflict").stderr, "check failed: moody")
	line := "sample party --iterations 20 --json"
	assert.Equal(t, outcomes(t, expect(t, 1, line).stdout), outcomes(t, expect(t, 1, line+" --check").stdout))
}

func TestProfiles(t *testing.T) {
	inFolder(t)
	for kind, file := range map[string]string{"cpu": "cpu.pprof", "mem": "mem.pprof", "trace": "trace.out"} {
		e := expect(t, 0, "sample queens -p n=100 --json --profile "+kind)
		requireQueens(t, only(t, e.stdout), 100)
		assert.NotEmpty(t, read(t, file))
		assert.Regexp(t, `% +[\d.]+ +[1-9]\d* +[1-9]\d* +rising diagonals\n`, e.stderr)
	}
}

func TestReport(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		expect(t, 1, queens+" -p n=3 --iterations 9 --runs 2 --report out.html")
		for _, part := range []string{"<svg", "Distribution of run times", "Violated constraints", "AllDifferent", `title="queen[2]"`} {
			assert.Contains(t, read(t, "out.html"), part)
		}
	})
}

func TestAProofOfInfeasibilityReachesEveryOutput(t *testing.T) {
	inFolder(t, "clash.lua", `
local m = ls.model()
local x = m:int("x", 3, 1, 9)
m:require(x[1]:lt(x[2]):named("<b>first</b>"), x[3]:ne(4):named("innocent"))
m:close()
x[2]:pin(1)
`)
	text := expect(t, 1, "run clash.lua --report page.html").stdout
	assert.Contains(t, text, "(proved to have no solution)")
	assert.Contains(t, text, "These cannot hold together:\n  constraint <b>first</b> at clash.lua:4\n  pin x[2] = 1\n  domain 1..9 of x[1]\n")
	assert.Contains(t, read(t, "page.html"), "<td>constraint &lt;b&gt;first&lt;/b&gt; at clash.lua:4</td>")

	var line struct {
		outcome
		Conflict []string
	}
	require.NoError(t, json.Unmarshal([]byte(expect(t, 1, "run clash.lua --json").stdout), &line))
	assert.Equal(t, []string{"unsolved", "infeasible"}, []string{line.Status, line.StopReason})
	assert.Len(t, line.Conflict, 3)
}
