package luabind_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/luabind"
)

var itoa = strconv.Itoa

func goQueens(t testing.TB, n int) *ls.Model {
	m := builder.New()
	queen := m.Int("queen", n, builder.Range(1, n))
	m.Require(queen.AllDifferent(), queen.PlusIndex(1).AllDifferent(), queen.PlusIndex(-1).AllDifferent())
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func goMinConflict(w *heuristics.Walk) error {
	model := w.Model()
	w.Start(func() { model.Randomize(model.Variables()) })
	for attacks := model.Required(); w.Next(); {
		q := ls.MostViolated(attacks)
		q.Set(ls.BestValue(attacks, q))
	}
	return nil
}

func TestSearchFunctionWalksAsInGo(t *testing.T) {
	want, err := heuristics.Run(t.Context(), goQueens(t, 40), goMinConflict, heuristics.Seed(5), heuristics.Iterations(1000))
	require.NoError(t, err)
	outcome, _ := run(t, solvable+minConflict+"ls.search(m, search)", luabind.Host{Seed: 5, Iterations: 1000})
	assert.Equal(t, want.Iterations, outcome.Result.Iterations)
	assert.Equal(t, want.Solution.Named("queen"), outcome.Result.Solution.Named("queen"))
}

func TestGoModelUnderLuaSearch(t *testing.T) {
	const step = ` local q = ls.most_violated(S, m:named("queen")) q:set(ls.best_value(S, q)) `
	for name, source := range map[string]string{
		"function": `return function(walk) local m = walk:model() local S = m:required() while walk:next() do` + step + `end end`,
		"walk":     `local walk, m = ls.walk(), ls.model() local S = m:required() while walk:next() do` + step + `end`,
		"bare":     `local m = ls.model() local S = m:required() while S:violations() > 0 do` + step + `end`,
		"strategy": `local queen = ls.model():named("queen")
			return ls.tabu(ls.custom_moves(function(move)
				local q, r = ls.select_random(queen), ls.select_random(queen)
				local v = move:value(q)
				move:set(q, move:value(r))
				move:set(r, v)
			end), ls.swap(queen), ls.assign(queen))`,
		"own terms": `return function(walk) local m = walk:model() local R, S = m:required(), m:system()
			local weight = m:new_parameters(#R, 1, 9)
			for i = 1, #R do S:post_weighted(weight[i], R:constraint(i)) end
			weight:fill(2) assert(S:violations() == 2 * R:violations())
			while walk:next() do` + step + `end end`,
	} {
		search := compile(t, source).Search(luabind.Host{})
		for _, threads := range []int{1, 2} {
			result, err := heuristics.Run(t.Context(), goQueens(t, 60), search, heuristics.Threads(threads), heuristics.Iterations(5000))
			require.NoError(t, err, name)
			assert.True(t, result.Feasible, name)

			result, err = heuristics.Run(t.Context(), goQueens(t, 3), search, heuristics.Threads(threads), heuristics.Iterations(70))
			require.NoError(t, err, name)
			assert.Equal(t, 70, result.Iterations, name)
		}
	}
}

func TestSearchScriptErrors(t *testing.T) {
	for source, want := range map[string]string{
		`local x = 1`:                           "test.lua is no search; end it with",
		`ls.solve(ls.model())`:                  "test.lua:1: ls.solve: a search is running already",
		`ls.model():named("quen")`:              `the model has no variable "quen"; did you mean "queen"?`,
		`ls.model():var("x", 1, 2)`:             "var: a search gets a finished model",
		"return function()\nerror('wrong') end": "test.lua:2: wrong",
	} {
		_, err := heuristics.Run(t.Context(), goQueens(t, 4), compile(t, source).Search(luabind.Host{}))
		assert.ErrorContains(t, err, want)
	}
}

func TestThreadsGetCopiesOfAllThatTheSearchReaches(t *testing.T) {
	outcome, printed := run(t, solvable+`
print("built")
local count, byVariable, set, tabu = 0, {}, queen[1].set, ls.tabu_list()
for i, q in ipairs(queen) do byVariable[q] = i end
local function bump() count = count + 1 end
local ring = setmetatable({}, {__index = function(_, key) return key .. "!" end})
ring.self = ring
shared = {domain = queen[1]:domain(), rows = queen:reshape(2, 20), start = m:save()}
function string.twice(s) return s .. s end
local words = ("a b"):gmatch("%a")
ls.search(m, function(walk)
  bump()
  assert(walk:model() == m and m:required() == S and shared.rows[2][1] == queen[21] and #shared.domain == 40)
  assert(not pcall(words))
  m:restore(shared.start)
  print(walk:index(), count, byVariable[m:variables()[7]], ring.self.self.x, ("ab"):twice())
  while walk:next() do
    local q = ls.most_violated(S, queen)
    set(q, ls.best_value(S, q, tabu))
  end
end, {iterations = 3000})
print("count", count, S:holds())`, luabind.Host{Threads: 3})
	lines := strings.Split(strings.TrimSpace(printed), "\n")
	slices.Sort(lines)
	assert.Equal(t, []string{"1\t1\t7\tx!\tabab", "2\t1\t7\tx!\tabab", "3\t1\t7\tx!\tabab", "built", "count\t0\ttrue"}, lines)
	assert.True(t, outcome.Result.Feasible)
}

const ownConstraint = `
local m = ls.model()
local x = m:int("x", 12, 0, 9)
local wanted = 71
local total = x:custom_constraint("total", function(v)
  local sum = 0
  for i = 1, #v do sum = sum + v[i] end
  return math.abs(sum - wanted)
end)
local S = m:require(2 * total)
m:minimize(x:custom_objective("spread", function(v) return math.max(unpack(v)) - math.min(unpack(v)) end))
`

func TestOwnObjectsOnThreadsRepeatThemselves(t *testing.T) {
	for _, search := range []string{`"auto"`, `function(walk)
		while walk:next() do local y = x[ls.random(#x)] y:set(ls.best_value(S, y)) end end`} {
		var solutions [][]int
		for range 2 {
			outcome, _ := run(t, ownConstraint+"ls.search(m, "+search+")", luabind.Host{Threads: 3, Iterations: 300})
			require.True(t, outcome.Result.Feasible)
			solutions = append(solutions, outcome.Result.Solution.Named("x"))
			assert.Zero(t, outcome.Model.Clone().Violations(), "the function outlives the script")
		}
		assert.Equal(t, solutions[0], solutions[1])
	}
}

func TestErrorsOnThreadsKeepTheirLine(t *testing.T) {
	_, _, err := tryRun(t, "local n = 3"+strings.ReplaceAll(queens, "\n", " ")+"\nls.search(m, function() queen[1]:set(9) end)", luabind.Host{Threads: 2})
	assert.EqualError(t, err, "test.lua:2: set: queen[1] cannot take 9; choose a value from its domain, 1..3")

	_, _, err = tryRun(t, `local m = ls.model()
m:require(m:int("x", 2, 0, 9):custom_constraint("c", function(v)
  if v[1] > 0 then error("too big") end return 1 end))
ls.solve(m, {iterations = 1000})`, luabind.Host{Threads: 2})
	assert.ErrorContains(t, err, "test.lua:3: too big")
}

func TestSearchOptions(t *testing.T) {
	const climb = `
local m = ls.model()
local x = m:int("x", 2, 0, 100)
m:maximize(x:sum())
local function climb(walk)
  walk:start(function() x:fill(0) end)
  while walk:next() do x[1]:set(math.min(x[1]:value() + 1, 50)) end
end
local function show(options)
  local r = ls.search(m, climb, options)
  print(r.stop_reason, r.objective, r.iterations, table.concat(r.solution:values(x), " "))
end
`
	for options, want := range map[string]string{
		`{iterations = 5}`:                              "iterations\t5\t5\t5 0",
		`{target = 12}`:                                 "target\t12\t12\t12 0",
		`{stagnation = 3}`:                              "stagnation\t50\t53\t50 0",
		`{iterations = 0, start = {x = {7, 8}}}`:        "iterations\t15\t0\t7 8",
		`{iterations = 1, start = {x = {[2] = 8}}}`:     "iterations\t9\t1\t1 8",
		`{iterations = 1, start = {[x[2]] = 4}}`:        "iterations\t5\t1\t1 4",
		`{time = "1h", iterations = 2, seed = 4}`:       "iterations\t2\t2\t2 0",
		`{iterations = 3, threads = 2, start = {}}`:     "iterations\t3\t3\t3 0",
		`{iterations = 2, on_improve = function() end}`: "iterations\t2\t2\t2 0",
	} {
		_, printed := run(t, climb+"show"+options, luabind.Host{})
		assert.Equal(t, want+"\n", printed, options)
	}

	_, printed := run(t, climb+`
local kept = {}
local r = ls.search(m, climb, {on_improve = function(r) kept[#kept + 1] = r return r.objective < 3 end})
print(r.stop_reason, kept[2].solution:value(x[1]), kept[3].solution:values("x")[1])`, luabind.Host{})
	assert.Equal(t, "cancelled\t1\t2\n", printed)
}

func TestPinsHoldInSearches(t *testing.T) {
	outcome, _ := run(t, solvable+`queen[5]:pin(17) assert(ls.solve(m, {iterations = 100000}).feasible) assert(queen[5]:pinned())`, luabind.Host{Threads: 2})
	assert.Equal(t, 17, outcome.Result.Solution.Named("queen")[4])

	outcome, _ = run(t, solvable+minConflict+`
ls.search(m, function(walk) walk:run(search) queen[1]:pin(queen[2]:value()) end, {iterations = 5000})
assert(not queen[1]:pinned() and S:holds())`, luabind.Host{Seed: 5})
	assert.True(t, outcome.Result.Feasible)
}

func TestNestedSearchesShareTheLimit(t *testing.T) {
	_, printed := run(t, unsolvable+minConflict+`
local rounds = 0
local result = ls.search(m, function(walk)
  while not walk:stopped() do
    rounds = rounds + 1
    walk:within(10, rounds % 2 == 0 and search or "min-conflict")
  end
end, {iterations = 95})
print(rounds, result.iterations)`, luabind.Host{})
	assert.Equal(t, "10\t95\n", printed)
}

func TestEveryNamedSearchCanBeAskedFor(t *testing.T) {
	_, printed := run(t, `print(table.concat(ls.searches(), " "))`, luabind.Host{})
	assert.Equal(t, strings.Join(heuristics.Names(), " ")+"\n", printed)
	for _, name := range heuristics.Names() {
		_, printed := run(t, solvable+`local before = S:violations() print(ls.search(m, "`+name+`", {iterations = 300}).violations < before)`, luabind.Host{})
		assert.Equal(t, "true\n", printed, name)
	}
}

func TestSearchFunctionCannotYield(t *testing.T) {
	_, _, err := tryRun(t, unsolvable+`coroutine.wrap(function() ls.search(m, function() coroutine.yield() end) end)()`, luabind.Host{})
	require.ErrorContains(t, err, "yield")

	outcome, _ := run(t, unsolvable+`ls.search(m, function(walk)
		local step = coroutine.wrap(function() while true do queen:randomize() coroutine.yield() end end)
		while walk:next() do step() end
	end)`, luabind.Host{Iterations: 20})
	assert.Equal(t, 20, outcome.Result.Iterations, "a coroutine within it can")
}

func TestExitInASearchKeepsItsResult(t *testing.T) {
	outcome, printed := run(t, unsolvable+`pcall(ls.search, m, function(walk) walk:next() os.exit(0) end) print("went on")`, luabind.Host{Trusted: true})
	assert.Empty(t, printed)
	assert.Equal(t, heuristics.StopFinished, outcome.Result.StopReason)
}
