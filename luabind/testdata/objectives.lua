-- Objectives and goals.
local m = ls.model()
local color, open = m:int("color", 4, 1, 4), m:bool("open", 3)
local used = color:min_nb_distinct()
m:minimize(used:named("colors"))
m:maximize(open:sum()):decimals(1)
m:close()
color:set { 2, 3, 1, 3 }
open:set { 1, 0, 1 }

local function is(o, value, cost) assert(o:value() == value and o:cost() == cost, o:value() .. ", " .. o:cost()) end

is(used, 3, -6)
assert(used:assign_delta(color[1], 3) == -4 and used:blame(color[1]) == 3)
is(color:min_nb_distinct_weighted(1, 4, { 1, 10, 100, 1000 }), 3, 211)
is(color:max_nb_distinct(), 3, 1)
is(color:max_nb_distinct_weighted(1, 4, { 1, 10, 100, 1000 }), 3, 1000)
local fixed, serving = open:cond_sum { 5, 6, 7 }, open:min_assignment { { 4, 1, 3 }, { 2, 9, 8 } }
is(fixed, 12, 12)
is(serving, 5, 5)
is(open:custom_objective("gap", function(v) return v[2] - v[1] end, { min = -1, max = 1 }), -1, -1)

is(fixed + serving, 17, 17)
is(20 - fixed, 8, 8)
is(2 * used, 6, -12)
is(-used, -3, 6)
is(color[1] + fixed, 14, 14)
is(color:all_different() + fixed, 13, 13)
is(color:all_different() + color[1]:eq(4), 3, 3)
is(fixed:add(1):sub(serving):mul(2):neg(), -16, -16)
is(fixed:min(serving, 9), 5, 5)
is(fixed:max(serving), 12, 12)
is(m:objective(fixed, { serving, 1 }), 18, 18)
assert(used:value_expr():eq(3):holds() and used:cost_expr():value() == -6)

local second = m:goals()[2]
assert(second.maximize and second.decimals == 1 and second.objective:value() == 2 and second.loss:value() == -2)
assert(second.guide:assign_delta(open[2], 1) == -1)
assert(m:goal_value() == 3 and m:goal_value(2) == 2 and m:explain().goals[1].terms[1].name == "colors")
