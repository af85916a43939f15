-- What the bundled searches share, so that each works on any model, with a goal or without.
local generic = {}

---What a search should lower: the violations and, for far less, the cost of the first goal.
---Call it once the model has its first assignment, whose cost sets the scale.
---@param m ls.Model
---@return ls.Differentiable
function generic.cost(m)
  local goal = m:goals()[1]
  if not goal then return m:required() end
  return (1 + math.min(math.abs(goal.guide:cost()), 2 ^ 40)) * m:required() + goal.guide
end

---A random variable that can move, or nil if there is none.
---@param m ls.Model
---@return ls.Expr?
function generic.any_variable(m)
  local variables = m:variables()
  local x = #variables > 0 and variables[ls.random(#variables)]
  return x and x:movable() and x or ls.select_random(variables, function(y) return y:movable() end)
end

---Gives a variable a random value.
---@param x ls.Expr
function generic.shake(x)
  local domain = x:domain()
  x:set(domain[ls.random(#domain)])
end

---A step for when no constraint gives a lead: a random variable gets its best value or, rarely, any value.
---@param m ls.Model
---@param cost ls.Differentiable
---@return boolean moved False if no variable can move.
function generic.wander(m, cost)
  local x = generic.any_variable(m)
  if not x then return false end
  if ls.random(20) == 1 then generic.shake(x) else x:set((ls.best_value(cost, x))) end
  return true
end

---Ends a search that follows violated constraints, if the model has only a goal.
---@param m ls.Model
---@param name string
function generic.need_constraints(m, name)
  if m:required():len() == 0 and #m:goals() > 0 then
    error(name .. " does not apply: it follows violated constraints, and this model has only an objective; try tabu.lua", 0)
  end
end

return generic
