package luabind_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/luabind"
)

// hotCalls are the statements of inner loops.
var hotCalls = []string{
	`x:value()`, `x:set(7)`, `x:swap(y)`, `x:domain()`, `local _ = queen[5]`, `local _ = #queen`, `queen:values(list)`,
	`S:violations()`, `S:blame(x)`, `S:assign_delta(x, 7)`, `S:swap_delta(x, y)`, `S:multi_delta(pair, values)`, `m:assign(pair, values)`,
	`S:assign_deltas(x, list)`, `S:swap_deltas(x, queen, list)`, `S:violated(list)`, `S:constraint(S:random_violated()):variables()`,
	`ls.most_violated(S, queen)`, `ls.most_violated(S, pair, tabu)`, `ls.blamed(S, list)`, `ls.random(9)`,
	`ls.best_value(S, x)`, `ls.best_value(S, x, tabu, 0)`, `ls.best_value(S, x, keep)`, `ls.best_move(S, tabu)`, `ls.best_swap(S, x, queen, tabu)`,
	`ls.best_pair(S, pair)`, `ls.select_min(x:domain(), keep)`, `ls.select_random(queen, keep)`, `tabu:set(x, 7, 3)`, `m:save(saved)`,
}

// looping returns a search on queens that makes one call in each step.
func looping(t testing.TB, statement string) heuristics.Search {
	return compile(t, `return function(walk)
local m = walk:model()
local S, queen, tabu, saved = m:required(), m:named("queen"), ls.tabu_list(), m:save()
local x, y, list, values = queen[1], queen[2], {}, {3, 4}
local pair, keep = {x, y}, function() return 1 end
while walk:next() do `+statement+` end end`).Search(luabind.Host{})
}

func TestHotCallsAllocateNothing(t *testing.T) {
	const steps = 1000
	for _, statement := range hotCalls {
		search := looping(t, statement)
		allocations := func(steps int) float64 {
			return testing.AllocsPerRun(1, func() {
				result, err := heuristics.Run(t.Context(), goQueens(t, 12), search, heuristics.Iterations(steps))
				require.NoError(t, err)
				require.Equal(t, steps, result.Iterations)
			})
		}
		assert.Less(t, allocations(2*steps)-allocations(steps), steps/20.0, statement)
	}
}

func BenchmarkCalls(b *testing.B) {
	for _, statement := range append([]string{""}, hotCalls...) {
		b.Run(statement, func(b *testing.B) {
			b.ReportAllocs()
			_, err := heuristics.Run(b.Context(), goQueens(b, 12), looping(b, statement), heuristics.Iterations(b.N))
			require.NoError(b, err)
		})
	}
}

// BenchmarkLuaAgainstGo takes the same steps on queens in both languages, and reports the ratio of their times.
func BenchmarkLuaAgainstGo(b *testing.B) {
	for _, n := range []int{64, 1024, 8192} {
		b.Run(fmt.Sprint("queens/", n), func(b *testing.B) {
			script := compile(b, fmt.Sprint("local n = ", n)+queens+minConflict+"ls.search(m, search)")
			var inLua, inGo time.Duration
			for seed := uint64(0); b.Loop(); seed++ {
				outcome, err := script.Run(b.Context(), luabind.Host{Seed: seed, Iterations: n})
				require.NoError(b, err)
				result, err := heuristics.Run(b.Context(), goQueens(b, n), goMinConflict, heuristics.Seed(seed), heuristics.Iterations(n))
				require.NoError(b, err)
				require.Equal(b, result.Iterations, outcome.Result.Iterations)
				inLua, inGo = inLua+outcome.Result.Elapsed, inGo+result.Elapsed
			}
			b.ReportMetric(float64(inLua)/float64(inGo), "lua/go")
		})
	}
}
