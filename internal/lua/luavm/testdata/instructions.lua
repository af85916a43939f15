-- The edges between the cases that the main loop does itself and those that it leaves to gopher-lua.
local function same(got, want) assert(got == want, tostring(got) .. " ~= " .. tostring(want)) end

local function check()
  local zero, half, text = 0, 0.5, "2"
  local nan = zero / zero
  same(1 / (zero * -1), -math.huge)
  same(text * half, 1)
  same(nan == nan or nan < zero or nan <= zero or zero <= nan, false)
  local kept = {}
  for i = -1100, 3200, 21.5 do kept[#kept + 1] = i + half end
  for i, v in ipairs(kept) do same(v, -1099.5 + 21.5 * (i - 1)) end
  for i = 1, nan do error(i) end

  local written
  local list = setmetatable({ 1, 2, false }, { __index = function(_, k) return k end, __newindex = function(_, k) written = k end })
  list[2] = nil
  list[2], list[3] = 5, 6
  same(written, 2)
  same(list[2] + list[3] + list[1 + half] + list[zero], 9.5)

  local object = { name = "root", no = false }
  for _ = 1, 7 do
    object = setmetatable({}, { __index = object })
    same(object.name, "root")
    same(object.no, false)
    same(object.missing, nil)
  end

  local a, b, c = select(2, 1, 2)
  same(a, 2)
  same(b or c, nil)
  local function down(n) -- through the places where the stack of values grows
    if n == 0 then return 0 end
    local x, y = math.modf(n + half)
    return down(n - 1) + math.max(x, y)
  end
  same(down(5000), 5000 * 5001 / 2)
end
check()
coroutine.wrap(check)()
