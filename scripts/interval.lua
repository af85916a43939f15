-- an all-interval series: 0 to n-1 with all steps of different sizes
local param, show = require "lslua.param", require "lslua.show"
param.file(0)
local n = param.int("n", 12, 2, 10000)

local m = ls.model()
local v = m:int("v", n, 0, n - 1)
local distance = m:array_of(n - 1, function(i) return (v[i + 1] - v[i]):abs() end)
local each_note_once = v:all_different():named("notes")
m:require(each_note_once, distance:all_different():named("distances"))
-- Few pairs are far apart, so the long distances are the hard ones to find.
local missing = distance:max_nb_distinct_weighted(1, n - 1, m:array_of(n - 1, function(d) return d ^ 3 end))

---Takes a note beside a repeated distance and makes its best swap. It restarts after n^3 swaps.
---@param walk ls.Walk
local function search(walk)
  local moves, patience = 0, n ^ 3
  walk:start(function() v:permute() end)
  if not each_note_once:holds() then -- swaps cannot mend a warm start that repeats a note
    walk:record()
    v:permute()
  end
  while walk:next() do
    local x = ls.random_blamed(missing)
    if not x then break end
    local y = ls.best_swap(missing, x, v)
    if y then x:swap(y) end
    moves = moves + 1
    if moves == patience and missing:cost() > 0 then
      v:permute()
      moves = 0
    end
  end
end
ls.search(m, search)

show.list("series", v:values())
show.list("distances", distance:values())
