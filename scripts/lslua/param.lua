-- Checks of the values that -p gives, and of the arguments.
local param = {}

---Ends the script with a complaint about a parameter.
---@param name string
---@param value any
---@param mend string
function param.refuse(name, value, mend)
  error(("-p %s=%s: %s"):format(name, value, mend), 0)
end

---A parameter that must be a whole number from `lo` to `hi`.
---@param name string
---@param default? integer
---@param lo integer
---@param hi integer
---@return integer
function param.int(name, default, lo, hi)
  local value = ls.params[name]
  if value == nil then return default end
  if type(value) ~= "number" or value % 1 ~= 0 or value < lo or value > hi then
    param.refuse(name, value, ("give a whole number from %d to %d"):format(lo, hi))
  end
  return value
end

---The file that the script was given, if any. More arguments than `most` are refused.
---@param most 0|1
---@return string?
function param.file(most)
  local extra = ls.args[most + 1]
  if extra then error(("this script reads %s file, but got %q"):format(most == 0 and "no" or "one", extra), 0) end
  return ls.args[1]
end

return param
