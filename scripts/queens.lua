-- n queens on a board, none attacking another
local param, show = require "lslua.param", require "lslua.show"
param.file(0)
local n = param.int("n", 8, 1, 10000000)

local m = ls.model()
local queen = m:int("queen", n, 1, n)
local attacks = m:require(
  queen:all_different():named("rows"),
  queen:plus_index(1):all_different():named("rising diagonals"),
  queen:plus_index(-1):all_different():named("falling diagonals"))

---Moves the most attacked queen to its best row. Small boards can stall, so it restarts now and then.
---@param walk ls.Walk
local function search(walk)
  local step, most_violated, best_value, set = walk.next, ls.most_violated, ls.best_value, queen[1].set -- looked up once
  local moves, patience = 0, math.max(100, 10 * n)
  walk:start(function() queen:randomize() end)
  while step(walk) do
    local q = most_violated(attacks)
    if not q then break end
    set(q, (best_value(attacks, q)))
    moves = moves + 1
    if moves == patience and not attacks:holds() then
      queen:randomize()
      moves = 0
    end
  end
end
ls.search(m, search)

local rows = queen:values()
if n > 50 then return show.list("row of each queen", rows) end
for row = 1, n do
  local squares = {}
  for column = 1, n do squares[column] = rows[column] == row and "Q" or "." end
  print(table.concat(squares, " "))
end
