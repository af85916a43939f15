-- Lowers the number of frequencies. From a plan without interference it closes a rare frequency, moves its links away
-- and repairs the plan. Where that fails, it trades frequencies for others and tries again.
local duplex = require "lslua.frequency.duplex"

local FIRST_EFFORT, EFFORT = 500, 5 -- the steps that a repair may take, for each pair
local PATIENCE = 100 -- tries to do with fewer frequencies before a restart
local HEAVIEST = 2 ^ 30

---@param plan Plan
---@return fun(walk: ls.Walk)
return function(plan)
  local m, freq, band = plan.m, plan.freq, plan.band:values()
  local all, pair_of = duplex.pair_up(plan, false)
  local weight, outer, joins = m:params("rule_weight", #plan.rules, 1, HEAVIEST), m:satisfaction_system(), {}
  for i, rule in ipairs(plan.rules) do
    if pair_of[rule.a] ~= pair_of[rule.b] then
      joins[#joins + 1] = { pair_of[rule.a], pair_of[rule.b] }
      outer:post_weighted(weight[#joins], plan.obeys[i])
    end
  end
  local uses, open = {}, {} -- by frequency

  ---The best open option other than the current one, if any, and its delta.
  ---@param pair Pair
  ---@return integer?
  ---@return number
  local function best(pair)
    local costs, now, values, choice, least, ties = pair:weigh(outer), pair:current(), pair.values, nil, math.huge, 0
    for k = 1, #values do
      if costs[k] <= least and k ~= now and open[values[k][1]] and open[values[k][2]] then
        if costs[k] < least then
          choice, least, ties = k, costs[k], 1
        elseif choice then
          ties = ties + 1
          if ls.random(ties) == 1 then choice = k end
        end
      end
    end
    return choice, least
  end

  ---Takes a broken rule and moves the better of its two pairs; if that does not help, the rule grows heavier.
  ---@param walk ls.Walk
  ---@param steps integer
  ---@return boolean mended
  local function repair(walk, steps)
    for _ = 1, steps do
      if outer:holds() or not walk:next() then break end
      local r = outer:random_violated()
      local pair, k, delta = joins[r][1], best(joins[r][1])
      local other, less = best(joins[r][2])
      if less < delta then pair, k, delta = joins[r][2], other, less end
      if delta >= 0 then weight[r]:set(math.min(weight[r]:value() + 1, HEAVIEST)) end
      if delta <= 0 then pair:tune(m, k) end
    end
    return outer:holds()
  end

  local function close_unused()
    for _, f in ipairs(band) do uses[f], open[f] = 0, false end
    for _, f in ipairs(freq:values()) do uses[f], open[f] = uses[f] + 1, true end
  end

  local function open_another()
    local option = ls.select_random(all[ls.random(#all)].values, function(o) return not (open[o[1]] and open[o[2]]) end)
    if option then open[option[1]], open[option[2]] = true, true end
  end

  ---Closes a frequency, with a chance in inverse proportion to its uses, and moves its links away.
  ---@return boolean moved Whether all had somewhere to go.
  local function close_rare()
    local rare = ls.select_min(band,
      function(f) return math.floor(1000 * duplex.exponential() * uses[f]) end, function(f) return uses[f] > 0 end)
    open[rare] = false
    for _, pair in ipairs(all) do
      if pair.links[1]:value() == rare or pair.links[2]:value() == rare then
        local k = best(pair)
        if not k then return false end
        pair:tune(m, k)
      end
    end
    return true
  end

  ---Goes from one plan without interference to another that uses no more frequencies.
  ---@param walk ls.Walk
  local function narrow(walk)
    local kept, fewest, tries = m:save(), m:goal_value(), 0
    while tries < PATIENCE and walk:next() do
      close_unused()
      if tries > 0 and ls.random(3) > 1 then open_another() end
      tries = tries + 1
      if close_rare() and repair(walk, EFFORT * #all) and m:goal_value() <= fewest then
        m:save(kept)
        if m:goal_value() < fewest then fewest, tries = m:goal_value(), 0 end
      else
        m:restore(kept)
      end
    end
  end

  return function(walk)
    duplex.start(walk, all, outer)
    while walk:next() do
      weight:fill(1)
      for _, f in ipairs(band) do open[f] = true end
      if repair(walk, FIRST_EFFORT * #all) then narrow(walk) end
      duplex.start(walk, all, outer)
    end
  end
end
