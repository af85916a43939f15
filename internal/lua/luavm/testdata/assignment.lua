-- Every script in this folder passes under Lua 5.1 too.
local function same(got, want) assert(got == want, tostring(got) .. " ~= " .. tostring(want)) end
local function list(...) return table.concat({ ... }, " ") end

do -- Right sides are all read before anything is written.
  local a, b, c = 1, 2, 3
  a, b = b, a
  same(list(a, b), "2 1")
  a, b, c = b, c, a
  same(list(a, b, c), "1 3 2")
  a, b = b, a + b
  same(list(a, b), "3 4")
  a, b = { b }, a
  same(list(a[1], b), "4 3")
  a, b = b and 7, a and a[1]
  same(list(a, b), "7 4")
  a, b, c = b
  same(a, 4) same(b, nil) same(c, nil)
  a, b = 1, a, error
  same(list(a, b), "1 4")
end

do -- So are the tables and keys on the left.
  local t, i = { 10, 20, 30 }, 1
  t[i], t[i + 1] = t[i + 1], t[i]
  same(list(unpack(t)), "20 10 30")
  t[i], i = 5, 3
  same(list(i, unpack(t)), "3 5 10 30")
  local old = t
  t, t.x = {}, 1
  same(old.x, 1) same(t.x, nil)
  t.x, i, t.y = i, 9, i
  same(list(t.x, i, t.y), "3 9 3")
end

do -- Upvalues, globals, fields and locals mix.
  local up = 1
  glob = 2
  local t = { f = 3 }
  local function rotate(x)
    up, glob, t.f, x = x, up, glob, t.f
    return x
  end
  same(rotate(4), 3)
  same(list(up, glob, t.f), "4 1 2")
end

do -- A call may be assigned to any parameter.
  local function last(a, b)
    local kept = "kept"
    b = math.max(a, b)
    a = ("%d"):format(a)
    return list(a, b, kept)
  end
  same(last(5, 2), "5 5 kept")
  local function dots(a, ...)
    local b, c = "b", "c"
    a = ...
    b = (...)
    return list(a, b, c)
  end
  same(dots(0, 1, 2), "1 1 c")
end

do -- An assignment reads the old value until its end.
  local x, y = 1, nil
  x = y and 2 or x
  same(x, 1)
  x = tostring(nil) and x
  same(x, 1)
  x = { x, x }
  same(x[2], 1)
  local f = 5
  local f = function() return f end
  same(f(), 5)
end

do -- Constructors of any length and mix.
  local function three() return 1, 2, 3 end
  for _, n in ipairs { 0, 1, 49, 50, 51, 100, 26000 } do
    local items = string.rep("7,", n)
    same(#loadstring("return {" .. items .. "(...)()}")(three), n + 3)
    local t = loadstring("return {" .. items .. "k = (...)(), j = 2}")(three)
    same(list(#t, t.k, t.j), n .. " 1 2")
  end
  same(#{ three(), three() }, 4)
  same(#{ (three()) }, 1)
end

do -- More constants and names than an instruction can address.
  local lines = { "local t = {}" }
  for i = 1, 600 do lines[#lines + 1] = ("t.k%d = %d.5 g%d = t.k%d + 1"):format(i, i, i, i) end
  lines[#lines + 1] = "function t:method() return self.k600 end for i = g1, g1 do t.i = i end return t:method(), g600, t.i"
  same(list(setfenv(loadstring(table.concat(lines, "\n")), {})()), "600.5 601.5 2.5")
end

do -- Loaded chunks are compiled alike.
  local source = "local a, b = ... a, b = b, a return a, b"
  same(list(loadstring(source)(1, 2)), "2 1")
  local pieces = source:gmatch(".")
  same(list(load(pieces)(1, 2)), "2 1")
end
