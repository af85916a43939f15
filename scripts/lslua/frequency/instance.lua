-- Frequency assignment problems: read from a CELAR folder, or generated.
local dice = require "lslua.dice"

local HIGHEST_FREQUENCY, HIGHEST_PRICE = 1000000, 1000000000

---A link may have a frequency already. With a mobility of 1 to 4 it can be moved; if it cannot, its domain has no other.
---@alias Link { number: integer, domain: integer[], initial: integer, mobility: integer }
---A rule compares the distance between the frequencies of links a and b to a gap. At level 0 it is hard.
---@alias Rule { a: integer, b: integer, relation: string, gap: integer, level: integer }

---@class Instance
---@field links Link[]
---@field rules Rule[]
---@field break_price table<integer, integer> By a rule's level: a1 to a4 in cst.txt.
---@field move_price table<integer, integer> By a link's mobility: b1 to b4.

---@return Instance
local function empty()
  return { links = {}, rules = {}, break_price = { [0] = 0, 0, 0, 0, 0 }, move_price = { [0] = 0, 0, 0, 0, 0 } }
end

---The value of a statement, with any groups of digits that a slip has split off it, as in "1 000" or "1,5".
---@param text string
---@return string
local function price_in(text)
  local price = text:match("^%d+%f[^%w_]")
  while price do
    local group = text:match("^[.,%s]%d+%f[^%w_]", #price + 1)
    if not group then return price end
    price = price .. group
  end
  return text:match("^%S*")
end

---@param folder string
---@param priced boolean Every level in use needs its price.
---@return Instance
local function read(folder, priced)
  -- Numbers in the files may be large and far apart, so these tables take them as strings.
  local instance, stated, domains, places = empty(), {}, {}, {}

  local function prices(line) -- the statements in a line of prose
    local text = line:rest():lower():gsub("\194\160", " ")
    for kind, level, at in text:gmatch("%f[%w_]([ab])([1-4])%s*=%s*()") do
      local word = price_in(text:sub(at))
      local price = tonumber(word:match("^%+?%d+$") or "")
      if not price or price > HIGHEST_PRICE then
        line:fail(("expected %s%s, a whole number from 0 to %d, found "):format(kind, level, HIGHEST_PRICE), word)
      end
      instance[kind == "a" and "break_price" or "move_price"][tonumber(level)], stated[kind .. level] = price, true
    end
  end

  local function number_of(line, what) return ("%d"):format(line:int("the number of a " .. what, 0)) end

  local function domain(line)
    local number, values = number_of(line, "domain"), {}
    if domains[number] then line:fail("expected a new domain, found " .. number .. " again") end
    for i = 1, line:int("the size of the domain", 1, HIGHEST_FREQUENCY) do
      values[i] = line:int("a frequency", 0, HIGHEST_FREQUENCY)
    end
    domains[number] = ls.values(values):values()
  end

  local function link(line)
    local number = number_of(line, "link")
    if places[number] then line:fail("expected a new link, found " .. number .. " again") end
    local domain_number = number_of(line, "domain")
    local l = { number = tonumber(number), domain = domains[domain_number], initial = 0, mobility = 0 }
    if not l.domain then line:fail("expected a domain from dom.txt, found " .. domain_number) end
    if line:peek() then l.initial = line:int("the link's frequency", 0, HIGHEST_FREQUENCY) end
    if line:peek() then
      l.mobility = line:int("the link's mobility", 0, 4)
      if l.mobility == 0 and not ls.values(l.domain):contains(l.initial) then
        line:fail(("expected a frequency from domain %s for a fixed link, found %d"):format(domain_number, l.initial))
      end
      if l.mobility == 0 then l.domain = { l.initial } end
    end
    table.insert(instance.links, l)
    places[number] = #instance.links
  end

  local function place(line)
    local number = number_of(line, "link")
    return places[number] or line:fail("expected a link from var.txt, found " .. number)
  end

  local function rule(line)
    local r = { a = place(line), b = place(line) }
    line:word("the type of the constraint")
    r.relation = line:word('">", "=" or "<"')
    if not r.relation:find("^[<=>]$") then line:fail('expected ">", "=" or "<", found ', r.relation) end
    r.gap = line:int("a distance", 0, HIGHEST_FREQUENCY)
    r.level = line:peek() and line:int("the constraint's weight index", 0, 4) or 0
    if priced and r.level > 0 and not stated["a" .. r.level] then
      line:fail(('expected a line "a%d = COST" in cst.txt for this weight index'):format(r.level))
    end
    table.insert(instance.rules, r)
  end

  local function read_file(name, take, needs)
    local file = ls.read_words(folder .. "/" .. name)
    if needs and not file:peek() then file:fail("expected " .. needs .. ", found the end of the file") end
    for line in file:lines() do
      take(line)
      line:finish()
    end
  end

  if not ls.find_file(folder .. "/.") then error(folder .. ": expected a folder with var.txt, dom.txt, ctr.txt and cst.txt", 0) end
  folder = folder:gsub("[/\\]+$", "")
  if priced or ls.find_file(folder .. "/cst.txt") then read_file("cst.txt", prices) end
  read_file("dom.txt", domain, "a domain")
  read_file("var.txt", link, "a link")
  read_file("ctr.txt", rule, "a constraint")
  return instance
end

---Makes 20 duplex pairs of links, 238 apart, on 24 frequencies, and 120 rules between the pairs.
---@param crowded boolean The gaps are five times as wide, and some rules must break.
---@return Instance
local function generate(crowded)
  local LINKS, DUPLEX = 40, 238
  local instance, roll, band = empty(), dice.new(8), {}
  instance.break_price = { [0] = 0, 1000, 100, 10, 1 }
  for i = 1, 12 do band[i], band[12 + i] = 2 + 14 * i, 2 + 14 * i + DUPLEX end
  for i = 1, LINKS do
    instance.links[i] = { number = i, domain = band, initial = 0, mobility = 0 }
    if i % 2 == 0 then table.insert(instance.rules, { a = i - 1, b = i, relation = "=", gap = DUPLEX, level = 0 }) end
  end
  while #instance.rules < LINKS / 2 + 120 do
    local r = { a = roll(1, LINKS), b = roll(1, LINKS), relation = ">", gap = roll(1, 60) * (crowded and 5 or 1), level = roll(1, 4) }
    if math.ceil(r.a / 2) ~= math.ceil(r.b / 2) then table.insert(instance.rules, r) end
  end
  return instance
end

---@param folder? string
---@param partial boolean Rules may break, at a price.
---@return Instance
return function(folder, partial) return folder and read(folder, partial) or generate(partial) end
