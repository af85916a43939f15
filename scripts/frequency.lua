-- a frequency plan for radio links
--
-- It takes a CELAR folder. The goal is to use few frequencies or, with -p goal=violations, to break rules at the
-- least cost. With -p method=paper the search is guided local search, as published.
local param, show = require "lslua.param", require "lslua.show"
local p = ls.params { goal = { "frequencies", "violations" }, method = { "pairs", "paper" } }
local partial = p.goal == "violations"
if partial and p.method == "paper" then
  error("-p method=paper only lowers the number of frequencies; leave it out with -p goal=violations", 0)
end

---An instance with its model, from which each search makes the objects that guide it.
---@class Plan: Instance
---@field m ls.Model
---@field freq ls.Array
---@field obeys ls.Constraint[] One for each rule.
---@field band ls.Domain All the frequencies that any link may take.
local plan = require "lslua.frequency.instance" (param.file(1), partial)

local domains, numbers, all = {}, {}, {}
for i, link in ipairs(plan.links) do
  domains[i], numbers[i] = link.domain, link.number
  if link.domain ~= domains[i - 1] then
    for _, f in ipairs(link.domain) do all[#all + 1] = f end
  end
end

local m = ls.model()
local freq, soft = m:int_each("freq", domains), m:satisfaction_system()
plan.m, plan.freq, plan.obeys, plan.band = m, freq, {}, ls.values(all)
local METHODS = { [">"] = "gt", ["="] = "eq", ["<"] = "lt" }
for i, rule in ipairs(plan.rules) do
  local distance = (freq[rule.a] - freq[rule.b]):abs()
  plan.obeys[i] = distance[METHODS[rule.relation]](distance, rule.gap)
      :named(("|link %d - link %d| %s %d"):format(numbers[rule.a], numbers[rule.b], rule.relation, rule.gap))
  if partial and rule.level > 0 then
    soft:post_weighted(plan.break_price[rule.level], plan.obeys[i])
  else
    m:require(plan.obeys[i]:satisfaction())
  end
end
for i, link in ipairs(plan.links) do
  if partial and link.mobility > 0 then
    local stays = freq[i]:eq(link.initial):named(("link %d stays at %d"):format(link.number, link.initial))
    soft:post_weighted(plan.move_price[link.mobility], stays)
  end
end
m:minimize(partial and soft or freq:min_nb_distinct())

local search = partial and "rebuilding" or p.method == "paper" and "guided" or "narrowing"
ls.search(m, require("lslua.frequency." .. search)(plan))

show.groups("links on %d", freq:values(), numbers)
