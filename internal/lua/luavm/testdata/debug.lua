local function same(got, want)
  if got ~= want then error(tostring(got) .. " ~= " .. tostring(want), 2) end
end

local main = debug.getinfo(1)
same(main.what, "main")
same(main.source, "@" .. main.short_src)
same(main.short_src:match("%a+%.lua$"), "debug.lua")
same(main.currentline, 5)
same(main.linedefined, 0)

local function called_as()
  local info = debug.getinfo(1, "n")
  return info.namewhat .. " " .. tostring(info.name)
end
local t = { f = called_as }
same(called_as(), "local called_as")
same(t.f(), "field f")
same(t:f(), "method f")
same(select(2, pcall(called_as)), " nil")

local info = debug.getinfo(called_as)
same(info.what, "Lua")
same(info.linedefined, 12)
same(info.lastlinedefined, 15)
same(info.currentline, -1)
same(info.func, called_as)
same(debug.getinfo(function() return t, same end, "u").nups, 2)
same(debug.getinfo(called_as, "L").activelines[13], true)
same(debug.getinfo(print).short_src, "[C]")
same(debug.getinfo(print, "S").func, nil)
same(debug.getinfo(100), nil)
same(pcall(debug.getinfo, 1, "X"), false)

local text = "return debug.getinfo(1, 'S'), 1"
same(loadstring(text)().source, text)
same(loadstring(text)().short_src, '[string "' .. text .. '"]')
same(loadstring(text, "=name")().source, "=name")
same(loadstring(text, "@file")().what, "main")

local function replaced() return (debug.getinfo(2, "S").what) end
local function replacing() return replaced() end
same(replacing(), "tail")

local function trace(message) return (message:gsub("[^\n\t<]*debug%.lua", "F")) end
local function inner() error("oops") end
function t.outer() inner() end
local _, message = xpcall(function() t.outer() end, debug.traceback)
same(trace(message):match("^.-main chunk"), [[
F:46: oops
stack traceback:
	[C]: in function 'error'
	F:46: in function 'inner'
	F:47: in function 'outer'
	F:48: in function <F:48>
	[C]: in function 'xpcall'
	F:48: in main chunk]])

local co = coroutine.create(function(first)
  coroutine.yield()
  inner()
end)
coroutine.resume(co, 7)
same(debug.getinfo(co, 1, "l").currentline, 60)
same(table.concat({ debug.getlocal(co, 1, 1) }, "="), "first=7")
same(trace(debug.traceback(co)), "stack traceback:\n\t[C]: in function 'yield'\n\tF:60: in function <F:59>")
coroutine.resume(co)
assert(debug.traceback(co):find("in function 'inner'"))

local function deep(n) return n == 0 and debug.traceback() or deep(n - 1) .. "" end
assert(deep(100):find("\n\t...\n.*main chunk"))

same(debug.gethook(), nil)
debug.sethook()
local meta = { __metatable = "hidden" }
same(debug.getmetatable(setmetatable({}, meta)), meta)
