-- Warehouse location problems: read from an OR-Library file, or generated.
local dice = require "lslua.dice"

local MOST_SITES, MOST_CUSTOMERS, MOST_DECIMALS = 100000, 1000000, 6

---@class Sites
---@field fixed integer[] The cost of opening each site.
---@field serve integer[][] The cost of serving, by customer and site.
---@field decimals integer Costs are in units of 10^-decimals.

---@param sites Sites
local function drop_idle_decimals(sites)
  local rows, unit = { sites.fixed, unpack(sites.serve) }, 10 ^ sites.decimals
  for _, row in ipairs(rows) do
    for i = 1, #row do
      while unit > 1 and row[i] % unit ~= 0 do unit = unit / 10 end
    end
  end
  for _, row in ipairs(rows) do
    for i = 1, #row do row[i] = row[i] / unit end
  end
  sites.decimals = sites.decimals - math.log10(unit)
end

---Drops capacities and demands.
---@param path string
---@return Sites
local function read(path)
  local file, sites = ls.read_words(path), { fixed = {}, serve = {}, decimals = MOST_DECIMALS }
  local count, customers = file:int("the number of sites", 1, MOST_SITES), file:int("the number of customers", 1, MOST_CUSTOMERS)
  file:holds(customers, count + 1, "customers")
  for i = 1, count do
    if not file:accept("capacity") then file:number("a site's capacity") end
    sites.fixed[i] = file:decimal("a site's fixed cost", MOST_DECIMALS)
  end
  for c = 1, customers do
    file:number("a customer's demand")
    sites.serve[c] = {}
    for i = 1, count do sites.serve[c][i] = file:decimal("the cost of serving a customer", MOST_DECIMALS) end
  end
  file:finish()
  drop_idle_decimals(sites)
  return sites
end

---Places 12 sites and then 40 customers, and then prices the sites.
---@return Sites
local function generate()
  local roll = dice.new(2)
  local places = dice.points(roll, 12)
  local sites = { fixed = {}, serve = dice.distances(dice.points(roll, 40), places), decimals = 0 }
  for i = 1, #places do sites.fixed[i] = roll(50, 150) end
  return sites
end

---@param path? string
---@return Sites
return function(path) return path and read(path) or generate() end
