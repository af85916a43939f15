package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSaveKeepsNoPlanThatPinsForbid(t *testing.T) {
	inFolder(t, "who.lua", `local p = ls.params { sick = false, both = false }
local m = ls.model()
local who = m:int("who", 3, 1, 3)
m:require(who:all_different())
m:minimize(who:weighted_sum { 3, 2, 1 })
m:close()
if p.both then ls.solve(m, { iterations = 1000 }) end
if p.sick then who[1]:pin(3) end
ls.solve(m, { iterations = 1000 })`)
	saved := func(path string) any { return only(t, read(t, path)).Solution["who"] }
	expect(t, 0, "run who.lua --save p.json")
	e := expect(t, 0, "run who.lua -p sick=true --start p.json --save p.json")
	assert.Contains(t, e.stderr, "pins forbid; that is now in p.json.bak")
	assert.Equal(t, []any{3.0, 1.0, 2.0}, saved("p.json"))
	assert.Equal(t, []any{1.0, 2.0, 3.0}, saved("p.json.bak"))

	expect(t, 0, "run who.lua -p sick=true -p both=true --save q.json")
	assert.Equal(t, []any{3.0, 1.0, 2.0}, saved("q.json"), "a pin between two searches counts too")
}

func TestSaveKeepsNoPlanThatAParameterForbids(t *testing.T) {
	inFolder(t, "least.lua", `local m = ls.model()
local x, least = m:var("x", 0, 9), m:param("least", 0, 9)
m:require(x:ge(least))
m:minimize(x)
ls.solve(m, { iterations = 100 })
least:set(4)
ls.solve(m, { iterations = 100 })`)
	expect(t, 0, "run least.lua --save p.json")
	assert.InDelta(t, 4, only(t, read(t, "p.json")).Solution["x"], 0)
}

func TestStartAfterANewRow(t *testing.T) {
	inFolder(t, "seats.lua", `local m = ls.model() m:require(m:int("at", ls.params { guests = 4 }.guests, 1, 9):all_different())`,
		"typo.json", `{"att": [1, 2, 3, 4]}`)
	expect(t, 0, "run seats.lua --save s.json")
	e := expect(t, 0, "run seats.lua -p guests=5 --start s.json --json")
	assert.Contains(t, e.stderr, "4 of 5 variables keep their values")
	assert.Len(t, only(t, e.stdout).Solution["at"], 5)
	assert.Contains(t, expect(t, 2, "run seats.lua -p guests=5 --evaluate s.json").stderr, "is shorter there")
	assert.Contains(t, expect(t, 2, "run seats.lua --start typo.json").stderr, `did you mean "at"?`)
}

func TestKeysShowInEveryOutput(t *testing.T) {
	inFolder(t, "ward.lua", `local m = ls.model()
local shift = m:matrix("shift", #ls.args, 2, 0, 1):keyed(ls.args, { "Mon", "Tue" }):keyed_values(0, { "off", "on" })
for n, name in ipairs(ls.args) do
  m:require(shift[n][1]:eq(name == "Bob" and 1 or 0), shift[n][2]:eq(n == 1 and 1 or 0))
end`)
	expect(t, 0, "run ward.lua Ann Bob Cy --save plan.json")
	assert.Contains(t, read(t, "plan.json"), `"Bob":{"Mon":"on","Tue":"off"}`)
	e := expect(t, 0, "run ward.lua Bob Cy --start plan.json --explain --report out.html")
	assert.Contains(t, e.stderr, `dropped: shift has no "Ann" here`)
	assert.Contains(t, e.stdout, "shift =\n       Mon  Tue\n  Bob  on   on\n  Cy   off  off\n")
	assert.Contains(t, e.stdout, "Values changed from plan.json: 1\n  shift[Bob][Tue]: off -> on\n")
	assert.Contains(t, read(t, "out.html"), `changed" title="shift[Bob][Tue], was off">on<`)
}
