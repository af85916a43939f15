-- Places n queens on a board so that none attacks another.
local n = ls.params { n = 8 }.n

local m = ls.model()
local queen = m:int("queen", n, 1, n)
local S = m:require(queen:all_different(), queen:plus_index(1):all_different(), queen:plus_index(-1):all_different())
m:close()

ls.search(m, function(walk)
  walk:start(function() queen:randomize() end)
  while walk:next() do
    local q = ls.most_violated(S, queen)
    q:set((ls.best_value(S, q)))
  end
end)
print(table.concat(queen:values(), " "))
