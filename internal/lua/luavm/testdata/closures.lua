local function same(got, want) assert(got == want, tostring(got) .. " ~= " .. tostring(want)) end
local function clobber() local a, b, c, d, e, f = 0, 0, 0, 0, 0, 0 return a + b + c + d + e + f end

local catchers = {
  pcall,
  function(f) return xpcall(f, function(e) return e end) end,
  function(f) return xpcall(f, function() pcall(error) error("again") end) end,
  function(f) return coroutine.resume(coroutine.create(f)) end,
  function(f) return pcall(coroutine.wrap(f)) end,
  function(f) return pcall(function() pcall(error) pcall(type, 1) f() end) end,
  function(f) return pcall(table.sort, { 1, 2 }, f) end,
}
local function overflow() return 1 + overflow() end
local faults = { error, function() error("text") end, function() error({}) end, function() return nil + 1 end, overflow }

for _, catch in ipairs(catchers) do
  for _, fault in ipairs(faults) do
    local shared, escaped = 0, nil
    local function count() shared = shared + 1 end
    same(catch(function()
      local own = 10
      escaped = function() own = own + 1 return own end
      fault()
    end), false)
    count()
    same(shared, 1) -- a frame that survives stays attached
    clobber()
    same(escaped(), 11) -- and one that died keeps its value
    same(escaped(), 12)
  end
end

do -- Each turn of a loop has its own locals, however it ends.
  local made = {}
  for i = 1, 3 do made[#made + 1] = function() return i end end
  for _, v in ipairs { 4, 5 } do made[#made + 1] = function() return v end end
  while true do
    do
      local deep = 6
      made[#made + 1] = function() return deep end
      if deep then break end
    end
  end
  local n = 6
  repeat
    n = n + 1
    local copy = n
    made[#made + 1] = function() return copy end
  until (function() return copy end)() == 9
  clobber()
  same(#made, 9)
  for i, f in ipairs(made) do same(f(), i) end
end

do -- Coroutines pass exactly what they are given.
  local co = coroutine.wrap(function(...)
    local a, b, c = coroutine.yield(select("#", ...))
    return coroutine.yield(a, b, c)
  end)
  same(co(nil, nil), 2)
  same(select("#", co(1)), 3)
  same(select(2, co("x", "y")), "y")
  assert(select(2, pcall(co)):find("cannot resume dead coroutine"))

  local outer
  outer = coroutine.create(function()
    same(coroutine.running(), outer)
    same(coroutine.wrap(function() return coroutine.status(outer) end)(), "normal")
    same(coroutine.resume(outer), false)
  end)
  same(type(outer), "thread")
  assert(coroutine.resume(outer))
  same(coroutine.status(outer), "dead")
  same(coroutine.running(), nil)
  same(pcall(coroutine.yield), false)

  local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
  same(coroutine.wrap(depth)(10000), 10000)
  for nesting = 0, 20 do -- an error at each depth of a coroutine's stack
    local function nest(n) if n == 0 then return (pcall(depth)) end return (nest(n - 1)) end
    same(coroutine.wrap(nest)(nesting), false)
  end
end

do -- Errors carry any value, and the line that their level asks for.
  local token = {}
  same(select(2, pcall(error, token)), token)
  same(select(2, pcall(error)), nil)
  same(select(2, pcall(error, "100%d", 0)), "100%d")
  local chunk = loadstring("local function f(level) error('x', level) end\nf(...)", "=c")
  same(select(2, pcall(chunk, 1)), "c:1: x")
  same(select(2, pcall(chunk, 2)), "c:2: x")
  same(select(2, xpcall(overflow, function() return "handled" end)), "handled")
end

local function old(...) return arg.n, arg[2] end
same(select(2, old(4, 5)), 5)
local function countdown(n, a, b) if n == 0 then return a + b end return countdown(n - 1, a, b) end
same(countdown(100000, 1, 2), 3)
