-- Prints every name that a script can reach at run time, one a line. The arguments are the modules to load.
local function list(prefix, t)
  for name, value in pairs(t) do
    if type(name) == "string" then print(prefix .. name .. " " .. type(value)) end
  end
end

list("global ", _G)
for _, library in ipairs { "ls", "coroutine", "debug", "io", "math", "os", "package", "string", "table" } do
  list("library " .. library .. ".", _G[library])
end
for _, name in ipairs(ls.args) do
  local module = require(name)
  print("module " .. name .. " " .. type(module))
  if type(module) == "table" then list("module " .. name .. ".", module) end
end

local m = ls.model()
local x = m:int("x", 2, 1, 2)
m:require(x:all_different())
m:minimize(x[1])
list("result.", ls.solve(m, { iterations = 100, threads = 1 }))
list("level.", m:goals()[1])
local explanation = m:explain { x = { 1, 1 } }
list("explanation.", explanation)
list("explanation.goals.", explanation.goals[1])
list("explanation.violated.", explanation.violated[1])
list("explanation.violated.blamed.", explanation.violated[1].blamed[1])
