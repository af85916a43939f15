-- Lowers the cost of the broken rules by ruin and recreate. A step gives a pair and a few of its neighbours random
-- options, and descends to a local minimum. The result is kept as in simulated annealing.
local duplex = require "lslua.frequency.duplex"

local WIDEST_RUIN = 5 -- neighbours
local FIRST_SWEEPS = 100 -- over all pairs, in the first cooling; each later one takes a tenth more
local HARD_FACTOR = 1000 -- what a hard rule weighs, in dearest prices

---@param plan Plan
---@return integer cheapest
---@return integer dearest
local function price_range(plan)
  local prices = {}
  for _, by_level in ipairs { plan.break_price, plan.move_price } do
    for _, price in ipairs(by_level) do
      if price > 0 then prices[#prices + 1] = price end
    end
  end
  table.sort(prices)
  return prices[1] or 1, prices[#prices] or 1
end

---@param plan Plan
---@return fun(walk: ls.Walk)
return function(plan)
  local m, all, pair_of = plan.m, duplex.pair_up(plan, true)
  local cheapest, dearest = price_range(plan)
  local hot, cold = math.max(dearest / 10, cheapest / 2), cheapest / 4
  local outer, neighbours, joined = m:satisfaction_system(), {}, {}
  for _, pair in ipairs(all) do neighbours[pair], joined[pair] = {}, {} end
  for i, rule in ipairs(plan.rules) do
    local a, b = pair_of[rule.a], pair_of[rule.b]
    if a ~= b then outer:post_weighted(rule.level == 0 and HARD_FACTOR * dearest or plan.break_price[rule.level], plan.obeys[i]) end
    if a ~= b and not joined[a][b] then
      joined[a][b], joined[b][a] = true, true
      table.insert(neighbours[a], b)
      table.insert(neighbours[b], a)
    end
  end
  local queue, queued = {}, {} -- the pairs that may have a better option

  ---@param pair Pair
  local function wake(pair)
    local around = neighbours[pair]
    for i = 1, #around do
      local other = around[i]
      if not queued[other] and #other.values > 1 then queue[#queue + 1], queued[other] = other, true end
    end
  end

  local function descend()
    while #queue > 0 do
      local at = ls.random(#queue)
      local pair = queue[at]
      queue[at], queued[pair] = queue[#queue], false
      queue[#queue] = nil
      local now, costs, least = pair:current(), pair:weigh(outer)
      if now and least < costs[now] then
        pair:tune(m, ls.select_random(#pair.values, function(k) return costs[k] == least end))
        wake(pair)
      end
    end
  end

  ---Holds a pair at its new option until the others have adapted, or it would just go back.
  ---@param pair Pair
  local function rebuild(pair)
    if #pair.values == 1 then return end
    local around = neighbours[pair]
    queued[pair] = true
    pair:shake(m)
    wake(pair)
    for _ = 1, ls.random(0, math.min(WIDEST_RUIN, #around)) do
      local other = around[ls.random(#around)]
      other:shake(m)
      wake(other)
    end
    descend()
    queue[1] = pair
    descend()
  end

  return function(walk)
    duplex.start(walk, all, outer)
    local kept, violations, cost, sweeps = m:save(), m:violations(), m:goal_value(), FIRST_SWEEPS
    while true do
      for sweep = 0, sweeps - 1 do
        local temperature = hot * (cold / hot) ^ (sweep / sweeps)
        for _, pair in ipairs(all) do
          if not walk:next() then return end
          rebuild(pair)
          local tolerated = m:goal_value() - cost <= temperature * duplex.exponential()
          if m:violations() < violations or m:violations() == violations and tolerated then
            kept, violations, cost = m:save(kept), m:violations(), m:goal_value()
          else
            m:restore(kept)
          end
        end
      end
      sweeps = sweeps + math.floor(sweeps / 10)
    end
  end
end
