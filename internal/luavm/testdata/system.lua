local function same(got, want) assert(got == want, tostring(got) .. " ~= " .. tostring(want)) end

local noon = 1709296496
same(os.date("!%a %x %X %j %w 100%%", noon), "Fri 03/01/24 12:34:56 061 5 100%")
same(os.date("!%c", noon), "Fri Mar  1 12:34:56 2024")
same(os.date("!*t", noon).yday, 61)
same(os.time(os.date("*t", noon)), noon)

local path = os.tmpname()
local file = assert(io.open(path, "w"))
file:write(0.1 + 0.2, " 1e3 010\n", "second\n", "\n", "last")
file:close()

file = assert(io.open(path))
same(table.concat({ file:read("*n", "*n", "*n") }, " "), "0.3 1000 10")
same(file:read(), "")
same(file:read("*l"), "second")
same(file:read("*a"), "\nlast")
same(file:read(), nil)
file:close()

local lines = {}
for line in io.lines(path) do lines[#lines + 1] = line end
same(table.concat(lines, "|"), "0.3 1e3 010|second||last")

file = assert(io.open(path, "w"))
file:write(("x"):rep(100000), "\nend\n")
file:close()
local next_line = io.lines(path)
same(#next_line(), 100000)
same(next_line(), "end")
same(next_line(), nil)
file = assert(io.open(path))
same(#file:lines()(), 100000)
same(file:read(), "end")
file:close()
assert(os.remove(path))
same(io.open(path), nil)
same(pcall(io.lines, path), false)
