-- A hard rule of equality ties the two directions of a duplex link together: neither can move alone without breaking it.
-- The searches move such a pair as one, and so never break it. A link that is tied to none is paired with itself.
local duplex = {}

---Two links, and their options: the ways to tune them that break no hard rule between them.
---@class Pair
---@field links ls.Expr[]
---@field values integer[][] By option, the two frequencies.
---@field first integer[] By option, the place of the first frequency in its domain.
---@field second integer[]
---@field price integer[] By option, the cost of what it breaks between the two, and of moving them.
---@field option_at table<integer, integer> By the key of the two frequencies.
local Pair = {}
Pair.__index = Pair

-- Being negative keeps these keys, which are far apart, out of a table's list part.
local function key(f, g) return -(f * 2 ^ 20 + g) end

---@param rules Rule[]
---@param distance integer
---@param break_price? table<integer, integer> Nil if every rule is hard.
---@return integer? price Nil if a hard rule breaks.
local function price_of(rules, distance, break_price)
  local price = 0
  for _, rule in ipairs(rules) do
    if rule.relation ~= (distance < rule.gap and "<" or distance > rule.gap and ">" or "=") then
      if not break_price or rule.level == 0 then return nil end
      price = price + break_price[rule.level]
    end
  end
  return price
end

---@param plan Plan
---@param a integer
---@param b integer
---@param inner Rule[]
---@param partial boolean
---@return Pair
local function new_pair(plan, a, b, inner, partial)
  local pair = { links = { plan.freq[a], plan.freq[b] }, values = {}, first = {}, second = {}, price = {}, option_at = {} }
  local function moving(link, f) return partial and f ~= link.initial and plan.move_price[link.mobility] or 0 end
  local one, other, break_price = plan.links[a], plan.links[b], partial and plan.break_price or nil
  for i, f in ipairs(one.domain) do
    for j = a == b and i or 1, a == b and i or #other.domain do
      local g = other.domain[j]
      local price, k = price_of(inner, math.abs(f - g), break_price), #pair.values + 1
      if price then
        pair.values[k], pair.first[k], pair.second[k], pair.option_at[key(f, g)] = { f, g }, i, j, k
        pair.price[k] = price + moving(one, f) + (a == b and 0 or moving(other, g))
      end
    end
  end
  return setmetatable(pair, Pair)
end

---@param plan Plan
---@param partial boolean Unless set, every rule is hard and moving is free.
---@return Pair[] all
---@return Pair[] pair_of By link.
function duplex.pair_up(plan, partial)
  local all, pair_of, between = {}, {}, {}
  local function rules_between(a, b)
    local ends = math.min(a, b) .. " " .. math.max(a, b)
    between[ends] = between[ends] or {}
    return between[ends]
  end
  local function join(a, b)
    if pair_of[a] or pair_of[b] then return end
    local pair = new_pair(plan, a, b, a == b and {} or rules_between(a, b), partial)
    if #pair.values > 0 then all[#all + 1], pair_of[a], pair_of[b] = pair, pair, pair end
  end
  for _, rule in ipairs(plan.rules) do table.insert(rules_between(rule.a, rule.b), rule) end
  for _, rule in ipairs(plan.rules) do
    if rule.relation == "=" and (rule.level == 0 or not partial) then join(rule.a, rule.b) end
  end
  for a = 1, #plan.links do join(a, a) end
  return all, pair_of
end

---@return integer? option
function Pair:current() return self.option_at[key(self.links[1]:value(), self.links[2]:value())] end

local first_row, second_row, costs = {}, {}, {}

---For each option, its price plus the delta of the rules between different pairs. None of those joins the two links
---of one pair, so their deltas add up. The list is valid until the next call, and may be longer than the options.
---@param outer ls.System
---@return number[] costs
---@return number least
function Pair:weigh(outer)
  local x, y, first, second, price = self.links[1], self.links[2], self.first, self.second, self.price
  local x_row, y_row, by_option, least = outer:assign_deltas(x, first_row), x ~= y and outer:assign_deltas(y, second_row), costs, math.huge
  for k = 1, #price do
    local cost = price[k] + x_row[first[k]]
    if y_row then cost = cost + y_row[second[k]] end
    if cost < least then least = cost end
    by_option[k] = cost
  end
  return by_option, least
end

---Takes an option, unless a pin forbids it.
---@param m ls.Model
---@param k integer
function Pair:tune(m, k)
  local links, values = self.links, self.values[k]
  if links[1]:allows(values[1]) and links[2]:allows(values[2]) then m:assign(links, values) end
end

---@param m ls.Model
function Pair:shake(m) self:tune(m, ls.random(#self.values)) end

---Takes the warm start or random options, and then gives its best option to any pair that still has none.
---@param walk ls.Walk
---@param all Pair[]
---@param outer ls.System
function duplex.start(walk, all, outer)
  local m = walk:model()
  walk:start(function()
    for _, pair in ipairs(all) do pair:shake(m) end
  end)
  walk:record()
  for _, pair in ipairs(all) do
    if not pair:current() then
      local k, by_option, least = 1, pair:weigh(outer)
      while by_option[k] ~= least do k = k + 1 end
      pair:tune(m, k)
    end
  end
end

---A random number from the exponential distribution with mean 1.
---@return number
function duplex.exponential() return -math.log(1 - ls.random()) end

return duplex
