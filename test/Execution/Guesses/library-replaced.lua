-- RUN: %check-output %s
-- Library functions that the compiler knows are replaced while in use.

local saved_floor = math.floor
local function numeric(change)
  local total = 0
  for i = 1, 100 do
    total = total + math.floor(i / 2) + math.sqrt(4) + math.max(i, 0)
    if i == 50 then change() end
  end
  return total
end
print(numeric(os.time)) --> 7750.0
print(numeric(function() math.floor = math.ceil end)) --> 7775.0
print(numeric(function() rawset(math, "sqrt", math.abs) end)) --> 7900.0
print(numeric(function() package.loaded.math["m" .. "ax"] = math.min end)) --> 4225
local zero = function() return 0 end
print(numeric(function() math = { floor = zero, sqrt = zero, max = zero } end)) --> 850
print(saved_floor(2.5)) --> 2

local function strings(text) return text:sub(1, 1), text:byte(), string.len(text), #text end
print(strings("abc")) --> a	97	3	3
for _, name in ipairs({ "sub", "byte", "len" }) do
  string[name] = function() return name end
end
print(strings("abc")) --> sub	byte	len	3

local function append(list)
  table.insert(list, "value")
  return list[1]
end
local library = table
print(append({})) --> value
function library.insert(list) list[1] = "patched" end
print(append({})) --> patched
