-- The paper's guided local search. A step makes the broken rules heavier or, if there is none, the rarest frequencies,
-- and then descends to a local minimum.
local HEAVIEST = 2 ^ 30

---@param weight ls.Expr
local function raise(weight) weight:set(math.min(weight:value() + 1, HEAVIEST)) end

---@param plan Plan
---@return fun(walk: ls.Walk)
return function(plan)
  local m, freq, band = plan.m, plan.freq, plan.band
  local rule_weight = m:params("rule_weight", #plan.rules, 0, HEAVIEST)
  local frequency_weight = m:params("frequency_weight", #band, 0, HEAVIEST)
  local weighted = m:satisfaction_system()
  for i, c in ipairs(plan.obeys) do weighted:post_weighted(rule_weight[i], c) end
  local cost = freq:min_nb_distinct_weighted(band, frequency_weight) + weighted

  local function raise_rarest()
    local rarity, least = {}, math.huge -- uses times (1 + weight)
    for _, f in ipairs(freq:values()) do
      local at = band:index(f)
      rarity[at] = (rarity[at] or 0) + 1 + frequency_weight[at]:value()
    end
    for _, r in pairs(rarity) do least = math.min(least, r) end
    for at = 1, #band do
      if rarity[at] == least then raise(frequency_weight[at]) end
    end
  end

  return function(walk)
    local rules, broken = m:required(), {}
    rule_weight:fill(0)
    frequency_weight:fill(0)
    walk:start(function() freq:randomize() end)
    while walk:next() do
      for _, i in ipairs(rules:violated(broken)) do raise(rule_weight[i]) end
      if #broken == 0 then raise_rarest() end
      repeat
        local before = cost:cost()
        for _, x in ipairs(freq) do
          if cost:blame(x) > 0 then x:set((ls.best_value(cost, x))) end
        end
      until cost:cost() == before
    end
  end
end
