package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/heuristics"
)

var searchFunctions = []*method{
	native("solve(m: Model, options?: Options): Result", func(c call) int {
		m := heldAt[*model](c, 1, modelKind)
		return c.runSearch(m, nil, c.settings(2, m))
	}, "Searches with no further guidance, on all cores, and leaves the model at the best solution."),
	native("search(m: Model, search: Search, options?: Options): Result", func(c call) int {
		m := heldAt[*model](c, 1, modelKind)
		search := m.searchOf(c.search(2))
		if c.l.Get(2) == lua.LString("auto") {
			search = nil
		}
		return c.runSearch(m, search, c.settings(3, m))
	}, "Runs a function of a walk, a strategy, or a built-in search by its name, and leaves the model at the best solution."),
	native("walk(m?: Model, options?: Options): Walk", call.currentWalk,
		"The walk in progress, or else a new one for a loop at the top level of the script."),
	detached("searches(): string[]", func(c call) int {
		names := heuristics.Names()
		return c.give(c.list(len(names), func(i int) lua.LValue { return lua.LString(names[i]) }))
	}, "The names of the built-in searches."),
}

// prepare makes way for a search on m.
func (c call) prepare(m *model) *run {
	r := c.s.run
	if r == nil || r.inSearchFunction() {
		c.failf("a search is running already; inside one, use walk:within(steps, search) or walk:run(search)")
	}
	if r.active != nil {
		c.rethrow(r.active.walk.suspend())
	}
	c.close(m)
	c.raiseFailure(m)
	if err := c.s.params.misspelt(c.s.host); err != nil {
		r.refusal = err
		c.stop(err)
	}
	if r.searches > 0 && r.spent() != "" {
		c.stop(ErrStopped)
	}
	m.solved = false
	return r
}

func (c call) runSearch(m *model, search heuristics.Search, settings settings) int {
	result, err := c.prepare(m).search(m, search, settings)
	m.asked, m.unasked, m.unrecorded = false, 0, false
	c.rethrow(err)
	return c.give(c.result(m, result))
}

func (c call) result(m *model, result heuristics.Result) *lua.LTable {
	table := c.l.CreateTable(0, 12)
	table.RawSetString("feasible", lua.LBool(result.Feasible))
	table.RawSetString("violations", c.number(result.Violations))
	table.RawSetString("objectives", c.numbers(result.Objectives))
	if len(result.Objectives) > 0 {
		table.RawSetString("objective", c.number(result.Objectives[0]))
	}
	if result.StopReason != "" {
		table.RawSetString("stop_reason", lua.LString(result.StopReason))
	}
	if result.Conflict != nil {
		lines := c.l.NewTable()
		for _, line := range result.Conflict.Lines() {
			lines.Append(lua.LString(line))
		}
		table.RawSetString("conflict", lines)
	}
	table.RawSetString("iterations", c.number(result.Iterations))
	table.RawSetString("seconds", lua.LNumber(result.Elapsed.Seconds()))
	table.RawSetString("best_iteration", c.number(result.BestIteration))
	table.RawSetString("best_seconds", lua.LNumber(result.BestElapsed.Seconds()))
	if result.Seed <= largest {
		table.RawSetString("seed", lua.LNumber(result.Seed))
	}
	if result.Solution != nil {
		table.RawSetString("solution", m.wrapSolution(result.Solution.Clone()))
	}
	return table
}
