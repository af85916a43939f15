-- Pseudo-Boolean programs: read from an OPB file, or generated.
local MOST_VARIABLES, LARGEST = 10000000, 2 ^ 53 - 1

---A coefficient times the literals in its list: numbers of variables, with a minus for a negation.
---@alias Term { coefficient: integer, [integer]: integer }
---@alias Row { terms: Term[], relation: string?, bound: integer? }

---@class Program
---@field variables integer
---@field rows Row[]
---@field objective? Row Its relation is "min:" or "max:".

-- Real files run tokens together, as in "min:+2*x1>=1;".
local TOKENS = { "^~?x%d+", "^[+-]?%s*%d+", "^[<>]=?", "^[=;]", "^min:", "^max:", "^%S+" }

---@param line string
---@param take fun(token: string)
local function split(line, take)
  line = line:lower():gsub("\194\160", " ")
  local at = line:find("[^%s*]")
  while at do
    for _, pattern in ipairs(TOKENS) do
      local token = line:match(pattern, at)
      if token then
        take(token)
        at = line:find("[^%s*]", at + #token)
        break
      end
    end
  end
end

---Takes the format of the Pseudo-Boolean Competition, with products, and with any of the five relations.
---@param path string
---@return Program
local function read(path)
  local file, program, row = ls.read_words(path), { variables = 0, rows = {} }, { terms = {} }
  local declared, stated = MOST_VARIABLES, nil

  local function number(token, what, lo, hi)
    local v = tonumber(token:gsub("%s", ""):match("^[+-]?%d+$") or "")
    if not v or v < lo or v > hi then file:fail(("expected %s, a whole number from %d to %d, found "):format(what, lo, hi), token) end
    return v
  end

  local function literal(token, term)
    local negation, digits = token:match("^(~?)x(%d+)$")
    local variable = tonumber(digits or 0)
    if variable < 1 or variable > declared then file:fail(("expected a variable from x1 to x%d, found "):format(declared), token) end
    if not term then file:fail("expected a coefficient such as +1, found ", token) end
    program.variables, term[#term + 1] = math.max(program.variables, variable), negation == "" and variable or -variable
  end

  local function take(token)
    local term, in_objective = row.terms[#row.terms], row.relation == "min:" or row.relation == "max:"
    if row.bound then
      if token ~= ";" then file:fail('expected ";" after the bound, found ', token) end
      program.rows[#program.rows + 1], row = row, { terms = {} }
    elseif row.relation and not in_objective then
      row.bound = number(token, "the row's bound", -LARGEST, LARGEST)
    elseif token:find("^[x~]") then
      literal(token, term)
    elseif term and #term == 0 then
      file:fail("expected a variable such as x1 or ~x1, found ", token)
    elseif in_objective and token == ";" then
      program.objective, row = row, { terms = {} }
    elseif not row.relation and (token:find("^[<>=]") or (token == "min:" or token == "max:") and not term and not program.objective) then
      row.relation = token
    elseif token == ";" then
      file:fail('expected ">=", "<=" or "=" and a bound, found ', token)
    else
      row.terms[#row.terms + 1] = { coefficient = number(token, "a coefficient", -LARGEST, LARGEST) }
    end
  end

  while file:peek() do
    local line = file:rest()
    local variables, rows = line:match("^%*.-#variable=%s*(%S+)%s+#constraint=%s*(%S+)")
    if line:sub(1, 1) ~= "*" then
      split(line, take)
    elseif variables and not stated and program.variables == 0 then
      declared, stated = number(variables, "the number of variables", 0, MOST_VARIABLES), number(rows, "the number of rows", 0, LARGEST)
      program.variables = declared
    end
  end
  if #row.terms > 0 or row.relation then
    file:fail('expected the rest of a row and its ";", found the end of the file')
  elseif stated and stated ~= #program.rows then
    file:fail(("expected %d rows, as the header says, found %d"):format(stated, #program.rows))
  elseif program.variables == 0 then
    file:fail('expected a row such as "+1 x1 +2 x2 >= 2;", found the end of the file')
  end
  return program
end

---Schedules a round robin of 6 teams in 5 rounds, with a variable for each game in each round.
---@return Program
local function generate()
  local TEAMS, ROUNDS = 6, 5
  local program, playing = { variables = 0, rows = {} }, {}
  for slot = 1, TEAMS * ROUNDS do playing[slot] = {} end
  for a = 0, TEAMS - 1 do
    for b = a + 1, TEAMS - 1 do
      local dates = {}
      for round = 1, ROUNDS do
        program.variables = program.variables + 1
        dates[round] = { program.variables, coefficient = 1 }
        table.insert(playing[a * ROUNDS + round], dates[round])
        table.insert(playing[b * ROUNDS + round], dates[round])
      end
      table.insert(program.rows, { terms = dates, relation = "=", bound = 1 })
    end
  end
  for _, games in ipairs(playing) do table.insert(program.rows, { terms = games, relation = "<=", bound = 1 }) end
  return program
end

---@param path? string
---@return Program
return function(path) return path and read(path) or generate() end
