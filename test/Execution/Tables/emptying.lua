-- RUN: %check-output %s
-- `next` finds every key among many that were cleared, whichever come back.

local seed = 7
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit + 1
end

local function count(t)
  local n = 0
  for _ in pairs(t) do n = n + 1 end
  return n
end

-- Clears keys in the order that pick gives, and now and then sets one again.
local function drain(make_key, pick)
  local keys, t, size, wrong = {}, {}, 300, 0
  for i = 1, size do
    keys[i] = make_key(i)
    t[keys[i]] = i
  end
  local function set(i, value)
    size = size + (value and 1 or 0) - (t[keys[i]] and 1 or 0)
    t[keys[i]] = value
    local key, found = next(t)
    if (key == nil) ~= (size == 0) or (key and keys[found] ~= key) then wrong = wrong + 1 end
    if count(t) ~= size then wrong = wrong + 1 end
  end
  for i = 1, #keys do
    set(pick(i, #keys), nil)
    if i % 5 == 0 then
      local back = random(#keys)
      set(back, back)
      if i % 3 ~= 0 then set(back, nil) end
    end
  end
  for i = 1, #keys do set(i, nil) end
  for i = 1, #keys do
    set(i, i)
    set(i, nil)
  end
  return wrong
end

for _, make_key in ipairs {
  function() return {} end,
  function(i) return "key " .. i end,
  function(i) return -i end,
  function(i) return i end,
} do
  print(drain(make_key, function(i) return i end),
        drain(make_key, function(i, n) return n + 1 - i end),
        drain(make_key, function(_, n) return random(n) end))
end
--> 0	0	0
--> 0	0	0
--> 0	0	0
--> 0	0	0

-- A traversal goes on from a key in the middle of those that were cleared.
local t, keys = {}, {}
for i = 1, 100 do t[-i] = true end
for key in pairs(t) do keys[#keys + 1] = key end
for i = 1, 90 do t[keys[i]] = nil end
local wrong = next(t) == keys[91] and 0 or 1
for i = 1, 90 do
  if next(t, keys[i]) ~= keys[91] then wrong = wrong + 1 end
end
print(wrong) --> 0
