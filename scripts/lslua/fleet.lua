-- The 42 boats of the progressive party. The figures are those of Smith, Brailsford, Hubbard and Williams (1996),
-- as listed in CSPLib problem 13 (CC BY 4.0).
local param = require "lslua.param"

local CAPACITY = {
  6, 8, 12, 12, 12, 12, 12, 10, 10, 10, 10, 10, 8, 8, 8, 12, 8, 8, 8, 8, 8,
  8, 7, 7, 7, 7, 7, 7, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 9, 0, 0, 0,
}
local CREW = {
  2, 2, 2, 2, 4, 4, 4, 1, 2, 2, 2, 3, 4, 2, 3, 6, 2, 2, 4, 2, 4,
  5, 4, 4, 2, 2, 4, 5, 2, 4, 2, 2, 2, 2, 2, 2, 4, 5, 7, 2, 3, 4,
}

---@class Fleet
---@field hosts integer[]
---@field spare integer[] The places that each host's own crew leaves.
---@field guests integer[]
---@field crew integer[] The size of each guest's crew.

---Divides the boats into hosts and guests.
---@param list string The hosts, as in "1-12,16".
---@return Fleet
return function(list)
  local is_host = {}
  for part in (list .. ","):gmatch("([^,]*),") do
    local first, last = part:match("^%s*(%d+)%s*%-%s*(%d+)%s*$")
    local lo = tonumber(first or part:match("^%s*(%d+)%s*$") or 0)
    local hi = tonumber(last or lo)
    if lo < 1 or hi < lo or hi > #CREW then
      param.refuse("hosts", list, ("give boats from 1 to %d, as in 1-12,16"):format(#CREW))
    end
    for boat = lo, hi do is_host[boat] = true end
  end
  local fleet = { hosts = {}, spare = {}, guests = {}, crew = {} }
  for boat, crew in ipairs(CREW) do
    if not is_host[boat] then
      table.insert(fleet.guests, boat)
      table.insert(fleet.crew, crew)
    elseif CAPACITY[boat] < crew then
      param.refuse("hosts", list, ("boat %d has no room even for its own crew; leave it out"):format(boat))
    else
      table.insert(fleet.hosts, boat)
      table.insert(fleet.spare, CAPACITY[boat] - crew)
    end
  end
  return fleet
end
