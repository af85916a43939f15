-- a 0-1 integer program, such as the ACC basketball schedule
--
-- It takes a pseudo-Boolean file, and runs Walser's integer search, or ls.solve if there is an objective.
local param, show = require "lslua.param", require "lslua.show"
local program = require "lslua.program" (param.file(1))

local m = ls.model()
local x = m:bool("x", program.variables)

---@param number integer
---@return ls.Expr
local function literal(number) return number > 0 and x[number] or 1 - x[-number] end

---@param terms Term[]
---@return ls.Expr
local function sum(terms)
  local products, coefficients = {}, {}
  for i, term in ipairs(terms) do
    products[i], coefficients[i] = literal(term[1]), term.coefficient
    for j = 2, #term do products[i] = products[i] * literal(term[j]) end
  end
  return m:array(products):weighted_sum(coefficients)
end

local METHODS = { ["="] = "eq", ["<="] = "le", ["<"] = "lt", [">="] = "ge", [">"] = "gt", ["min:"] = "minimize", ["max:"] = "maximize" }
for i, row in ipairs(program.rows) do
  local left = sum(row.terms)
  m:require(left[METHODS[row.relation]](left, row.bound):named("row " .. i))
end
if program.objective then m[METHODS[program.objective.relation]](m, sum(program.objective.terms)) end

ls.search(m, program.objective and "auto" or "walser")

show.list("variables at 1", show.places(x:values(), 1))
