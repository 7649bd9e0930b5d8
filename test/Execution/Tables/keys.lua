-- RUN: %check-output %s
-- Any value but nil and NaN is a key. A float with an integer value is that integer.

local function store(t, key, value) t[key] = value end
local function fetch(t, key) return t[key] end

local keys = {
  true, false, 0, 1, -1, 1.5, 2 ^ 63, math.huge, math.maxinteger, math.mininteger,
  "", "1", "a\0b", "a\0c", ("long"):rep(30), {}, {}, store, fetch, print,
}
local t = {}
for i, key in ipairs(keys) do store(t, key, i) end
local found = 0
for i, key in ipairs(keys) do
  if fetch(t, key) == i then found = found + 1 end
end
print(#keys, found) --> 20	20
print(t[1.0], t[-0.0], t[-2 ^ 63], t[3 / 2], t[("longlong"):rep(15)], t["a"])
--> 4	3	10	6	15	nil

local normalized = {}
normalized[2 ^ 53] = "float"
print(next(normalized)) --> 9007199254740992	float
print(normalized[1 << 53], normalized[(1 << 53) + 1]) --> float	nil

print(t[nil], t[0 / 0], fetch(t, nil)) --> nil	nil	nil
print(pcall(store, t, nil, 1)) --> false	keys.lua:4: table index is nil
print(pcall(store, t, 0 / 0, 1)) --> false	keys.lua:4: table index is NaN
print(pcall(store, t, nil, nil)) --> false	keys.lua:4: table index is nil

-- Indices that match an element's in their low bits only.
local list = { "a", "b" }
print(fetch(list, 0), fetch(list, (1 << 32) + 1), fetch(list, math.mininteger + 1))
--> nil	nil	nil
