-- With the argument "program", prints a program that applies every operator to
-- edge values. With "results", prints what that program should print, by
-- applying the runtime's operators to values that nothing is known about.

local has_integers = math.type ~= nil
local load = loadstring or load

-- The constants of one group are tried in one function, so an operator should
-- fail for all of them or for none.
local integer_groups = {
  {"0"},
  has_integers and {"1", "-1", "2", "-7", "64", "9007199254740993",
                    "0x7fffffffffffffff", "0x8000000000000000"}
    or {"1", "-1", "2", "-7", "64", "94906267", "2251799813685248",
        "-2251799813685248"},
}
local float_groups = {
  has_integers and {"-0.0", "2.0", "9007199254740992.0"} or {"-0.0"},
  {"-2.5", "5e-324", "9223372036854775808.0", "1e999", "-1e999", "1e999 - 1e999"},
}
local binary = {"+", "-", "*", "/", "%", "^", "==", "~=", "<", "<=", ">", ">="}
local unary = {"-"}
if has_integers then
  for op in ("// & | ~ << >>"):gmatch("%S+") do binary[#binary + 1] = op end
  unary[2] = "~"
end

local function join(lists)
  local all = {}
  for _, list in ipairs(lists) do
    for _, item in ipairs(list) do all[#all + 1] = item end
  end
  return all
end

local groups = join {integer_groups, float_groups}
local lists = {integer = join(integer_groups), float = join(float_groups),
               number = join(groups)}

-- Both sides print with this. Lua 5.1 gives the constant zeros of a function
-- one sign, so there a row of constants is shown without the signs of zeros.
local prelude = [[
local function show(label, is_folded, ok, ...)
  local words = {label, not ok and "fails" or nil}
  for i = 1, ok and select("#", ...) or 0 do
    local v = select(i, ...)
    if v ~= v then v = "nan"
    elseif v == 0 and is_folded and not math.type then v = "0"
    elseif type(v) == "number" and not (math.type and math.type(v) == "integer") then
      v = ("%.17gf"):format(v)
    end
    words[#words + 1] = tostring(v)
  end
  print(table.concat(words, " "))
end
]]
local show = load(prelude .. "return show")()
local wants_program = ... == "program"

-- An operand is a constant, or a variable that takes each value of a list. The
-- result of a function is proved to be of the type of all that it returns, and
-- the element of a table is guessed to be.
local function constant(text) return {texts = {text}, code = "(" .. text .. ")"} end
local function variable(how, list)
  return {texts = lists[list], source = how == "proved" and list .. "(%s)" or list .. "s[%s]"}
end

local function define_variables()
  for _, name in ipairs {"integer", "float"} do
    print(("local function %s(n)"):format(name))
    for n, text in ipairs(lists[name]) do
      print(("  if n == %d then return %s end"):format(n, text))
    end
    print(("  return %s\nend"):format(lists[name][1]))
  end
  print(("local function number(n) return n <= %d and integer(n) or float(n - %d) end"):format(
    #lists.integer, #lists.integer))
  for _, name in ipairs {"integer", "float", "number"} do
    print(("local %ss = {} for n = 1, %d do %ss[n] = %s(n) end"):format(
      name, #lists[name], name, name))
  end
  print [[
local function run(label, is_folded, rows, columns, f)
  for i = 1, rows do
    for j = 1, columns do show(label .. " " .. i .. " " .. j, is_folded, pcall(f, i, j)) end
  end
end]]
end

local loaded = setmetatable({}, {__index = function(cache, text)
  cache[text] = assert(load("local a, b = ... return " .. text))
  return cache[text]
end})

local function apply(op, left, right, i, j)
  local function value(operand, n) return loaded[operand.texts[n] or operand.texts[1]]() end
  if not left then return loaded[op .. " b"](nil, value(right, j)) end
  -- Lua 5.4 subtracts a constant zero by adding it.
  if op == "-" and right.code == "(0)" and _VERSION == "Lua 5.4" then op = "+" end
  return loaded["a " .. op .. " b"](value(left, i), value(right, j))
end

-- One function, which returns the operator's result for each pair of operands.
-- Its pairs have the same variables, if any.
local count = 0
local function case(op, operand_pairs)
  count = count + 1
  local label = op .. " #" .. count
  local left, right = operand_pairs[1][1], operand_pairs[1][2]
  local rows, columns = left and #left.texts or 1, #right.texts
  local is_folded = rows * columns == 1
  if wants_program then
    local terms = {}
    for n, pair in ipairs(operand_pairs) do
      terms[n] = ("%s %s %s"):format(left and (pair[1].code or "a") or "", op, pair[2].code or "b")
    end
    print(("run(%q, %s, %d, %d, function(i, j) local a, b = %s, %s return %s end)"):format(
      label, tostring(is_folded), rows, columns,
      left and left.source and left.source:format("i") or "nil",
      right.source and right.source:format("j") or "nil", table.concat(terms, ", ")))
    return
  end
  local function results(i, j, n)
    local pair = operand_pairs[n]
    if pair then return apply(op, pair[1], pair[2], i, j), results(i, j, n + 1) end
  end
  for i = 1, rows do
    for j = 1, columns do show(label .. " " .. i .. " " .. j, is_folded, pcall(results, i, j, 1)) end
  end
end

local function constants(group)
  local operands = {}
  for n, text in ipairs(group) do operands[n] = constant(text) end
  return operands
end

local function product(lefts, rights)
  local operand_pairs = {}
  for _, left in ipairs(lefts) do
    for _, right in ipairs(rights) do operand_pairs[#operand_pairs + 1] = {left, right} end
  end
  return operand_pairs
end

if wants_program then
  print(prelude)
  define_variables()
end
local proved = {variable("proved", "integer"), variable("proved", "float"),
                variable("proved", "number")}
local guessed = {variable("guessed", "integer"), variable("guessed", "float"),
                 variable("guessed", "number")}
for _, op in ipairs(binary) do
  for _, pair in ipairs(join {product(proved, proved), product(guessed, guessed)}) do
    case(op, {pair})
  end
  for _, group in ipairs(groups) do
    for _, operand in ipairs {proved[1], proved[2], guessed[3]} do
      case(op, product({operand}, constants(group)))
      case(op, product(constants(group), {operand}))
    end
    for _, other in ipairs(groups) do case(op, product(constants(group), constants(other))) end
  end
end
for _, op in ipairs(unary) do
  for _, operand in ipairs(join {proved, guessed}) do case(op, {{false, operand}}) end
  for _, group in ipairs(groups) do case(op, product({false}, constants(group))) end
end
