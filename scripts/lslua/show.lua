-- Prints solutions for a person to read.
local show = {}

local LINE_WIDTH, MOST_LISTED = 100, 1000

---@param count integer
local function more(count)
  if count > MOST_LISTED then print(("  and %d more; --json gives them all"):format(count - MOST_LISTED)) end
end

---Prints a label and numbers, in lines of limited width.
---@param label string
---@param values integer[]
function show.list(label, values)
  local line = label .. ":"
  for i = 1, math.min(#values, MOST_LISTED) do
    local word = " " .. values[i]
    if #line + #word > LINE_WIDTH then
      print(line)
      line = " "
    end
    line = line .. word
  end
  print(line)
  more(#values)
end

---The places at which a list has `v`.
---@param values integer[]
---@param v integer
---@return integer[]
function show.places(values, v)
  local places = {}
  for i, value in ipairs(values) do
    if value == v then places[#places + 1] = i end
  end
  return places
end

---Prints, for each distinct value in rising order, those that have it.
---@param label string A format for the value.
---@param values integer[]
---@param names? integer[] By default 1, 2 and so on.
function show.groups(label, values, names)
  local members, distinct = {}, {}
  for i, v in ipairs(values) do
    if not members[v] then members[v], distinct[#distinct + 1] = {}, v end
    table.insert(members[v], names and names[i] or i)
  end
  table.sort(distinct)
  for i = 1, math.min(#distinct, MOST_LISTED) do show.list(label:format(distinct[i]), members[distinct[i]]) end
  more(#distinct)
end

---Prints the open sites, and the customers for whom each is the first of the cheapest.
---@param open integer[]
---@param cost integer[][] By customer and site.
function show.sites(open, cost)
  local sites, server = show.places(open, 1), {}
  show.list("open sites", sites)
  for customer, row in ipairs(cost) do
    for _, site in ipairs(sites) do
      if not server[customer] or row[site] < row[server[customer]] then server[customer] = site end
    end
  end
  show.groups("site %d serves", server)
end

return show
