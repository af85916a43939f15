local function list(...)
  local texts = {}
  for i = 1, select("#", ...) do texts[i] = tostring((select(i, ...))) end
  return table.concat(texts, " ")
end
local function gives(want, ...) if list(...) ~= want then error(list(...) .. " ~= " .. want, 2) end end

-- Text to numbers.
gives("1000 10 255 -16 0.5 5 100", tonumber("1e3"), tonumber("010"), tonumber("0xff"), tonumber("-0x10"), tonumber(".5"), tonumber(" 5.\r\n"), tonumber("1E+2"))
gives("nil nil nil nil nil nil", tonumber(""), tonumber("1e"), tonumber("1_000"), tonumber("0b1"), tonumber("1 2"), tonumber({}))
gives("255 35 nil 5", tonumber("ff", 16), tonumber("Z", 36), tonumber("8", 8), tonumber(101, 2))
gives("10 -10 20 1 100 9 10", "010" + 0, -"010", "010" * "2", "010" % 3, "010" ^ 2, "09" - 0, 0010)
gives("10 ab 1e+20", math.floor("010"), ("abc"):sub("1", "2"), tonumber("100000000000000000000"))
do
  local sum = 0
  for i = "1", "010", "3" do sum = sum + i end
  gives("22", sum)
end

-- Numbers to text.
gives("0.3 0.33333333333333 1e+15 1e+14 99999999999999 inf -inf 1e-05", 0.1 + 0.2, 1 / 3, 1e15, 1e14, 1e14 - 1, 1 / 0, -math.huge, 1e-5)
gives("0.3|1e+100 0.3,1 3", 0.1 + 0.2 .. "|" .. 1e100, table.concat({ 0.1 + 0.2, 1 }, ","), string.len(0.1 + 0.2))
gives("3 -3 3", math.log10(1000), math.log10(0.001), math.floor(math.log10(1000)))
gives("2 -2 0.5 -1", -7 % 3, 7 % -3, 5.5 % 1, math.fmod(-7, 3))

-- string.format is C's.
gives("3|   42|42   |00042|+1|ff|FF|17|A|%", ("%d|%5d|%-5d|%05d|%+d|%x|%X|%o|%c|%%"):format(3.9, 42, 42, "42", 1, 255, 255, 15, 65))
gives("0.333333 1e+20 100000 1e+06 1.500000e+00 0.10 inf", ("%g %g %g %g %e %.2f %f"):format(1 / 3, 1e20, 1e5, 1e6, 1.5, 0.1, 1 / 0))
gives("ab|  é|0.3|7 7", ("%.2s|%4s|%s|%i %u"):format("abc", "é", 0.1 + 0.2, 7, 7))
gives('"a\\"b\\\n\\000"', ("%q"):format('a"b\n\0'))
gives("false false", pcall(string.format, "%d"), (pcall(string.format, "%y", 1)))

-- Strings are bytes.
gives("97 97 98 99", ("abc"):byte(), ("abc"):byte(1, -1))
gives("", ("abc"):byte(10))
gives("bc abc  c", ("abc"):sub(-2), ("abc"):sub(-10, 10), ("abc"):sub(3, 2), ("abc"):sub(3))
gives("Aé\255 false", ("aé\255"):upper(), (pcall(string.char, 256)))

-- Patterns.
gives("3 2", ("abc"):find("", 3))
gives("4 3", ("abc"):find("", 10))
gives("2 2", ("a.c"):find(".", 1, true))
gives("nil", ("abc"):match("x"))
gives("key value", (" key = value "):match("^%s*(%w+)%s*=%s*(.-)%s*$"))
gives("(a(b)) 2 3", ("x(a(b))y"):match("%b()"), ("abc"):match("()b()"))
gives("X (X) X 3", ("the (quick) fox"):gsub("%f[%a]%a+", "X"))
gives("-a-b- 3", ("ab"):gsub("", "-"))
gives("baa 1", ("aaa"):gsub("^a", "b"))
gives("b=a%a=b 1", ("a=b"):gsub("(%w)=(%w)", "%2=%1%%%0"))
gives("1 b 2", ("a b"):gsub("%a", { a = 1 }))
gives("5b 1", ("ab"):gsub("a", 5))
gives("x - ]", ("axx"):match("(.)%1"), ("a-"):match("[%d-]"), ("a]"):match("[]]"))
do
  local word = ("one two"):gmatch("%a+")
  gives("one two", word(), word(), word())
end
gives("false false", pcall(string.find, "a", "[a"), (pcall(string.find, "a", "(a")))
gives("200000", select(2, ("ab"):rep(200000):gsub("a", "cc")))

-- Tables.
do
  local t = { 3, 1, 2, 9 }
  t[4] = nil
  table.sort(t, nil)
  gives("1 2 3", unpack(t))
  gives("", table.remove(t, 7))
  gives("", table.remove({}))
  t[3] = nil
  gives("2 1", table.remove(t), #t)
  table.insert(t, 1, 0)
  t[0] = "zero"
  gives("zero 0 1", unpack(t, 0, 2))
  gives("zero,0 false", table.concat(t, ",", 0, 1), (pcall(table.concat, t, ",", 1, 5)))
  gives("7.5 true", table.maxn({ [7.5] = 1, 1 }), rawset(t, 1, 1) == t)

  local mixed, visited = { 1, 2, a = 1, b = 2 }, 0
  for key in pairs(mixed) do
    visited = visited + 1
    if key == 2 then mixed[2] = nil gives("1", #mixed) end
  end
  gives("4", visited)

  local stack = {}
  for i = 1, 200000 do stack[#stack + 1] = i end
  gives("7000", select("#", unpack(stack, 1, 7000)))
  for i = 1, #stack do stack[i] = nil end
  for i = 1, 200000 do stack[#stack + 1] = i end
  while #stack > 0 do stack[#stack] = nil end
end

-- Metamethods.
do
  local object = setmetatable({}, {
    __concat = function(a, b) return type(a) .. "+" .. type(b) end,
    __add = function(a) return "added " .. type(a) end,
    __call = function(_, x) return x end,
  })
  gives("1string+table table+string added string", 1 .. "a" .. object, object .. 1 .. 2, "1" + object)
  gives("true 5", pcall(object, 5))
end
gives("c", select(-1, "a", "b", "c"))
gives("number", type(collectgarbage("count")))
