-- RUN: %check-output %s
-- Each trip through a loop has its own variables, however the trip ends.

local function call_all(functions)
  local results = {}
  for i, f in ipairs(functions) do results[i] = f() end
  return table.concat(results, " ")
end

local numeric = {}
for i = 1, 3 do numeric[i] = function() i = i + 10 return i end end
print(call_all(numeric), call_all(numeric)) --> 11 12 13	21 22 23

local function generic()
  local made = {}
  for i, name in ipairs({ "a", "b", "c" }) do
    made[i] = function() return name .. i end
    name = name:upper()
  end
  return made
end
print(call_all(generic())) --> A1 B2 C3

local function with_jumps()
  local made, shared = {}, 0
  while true do
    shared = shared + 1
    local own = shared
    made[own] = function() return own .. "/" .. shared end
    if own == 2 then goto continue end
    own = -own
    if shared == 4 then break end
    ::continue::
  end
  return made
end
print(call_all(with_jumps())) --> -1/4 2/4 -3/4 -4/4

local function previous_trip()
  local before, seen = nil, ""
  for i = 1, 4 do
    local square = i * i
    if before then seen = seen .. before() .. ";" end
    before = function() return square end
  end
  return seen
end
print(previous_trip()) --> 1;4;9;

local function uninitialized()
  local seen = ""
  for i = 1, 3 do
    local value
    if i == 1 then value = "set" end
    seen = seen .. tostring(value) .. ";"
  end
  return seen
end
print(uninitialized()) --> set;nil;nil;
