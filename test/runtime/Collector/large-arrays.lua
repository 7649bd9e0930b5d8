-- RUN: %check-output %s --gc-stress=997
-- The collector skips a large array of numbers, but not one that has gained a
-- single object, wherever that is.

local function numbers(count)
  local t = {}
  for i = 1, count do t[i] = i + 0.5 end
  return t
end
local function churn()
  for _ = 1, 2 do
    collectgarbage()
    for i = 1, 3000 do local _ = {-i, ("y"):rep(50) .. i} end
  end
end

local arrays, places = {}, {1, 63, 64, 65, 511, 512, 1024, 4095, 4096}
for n, place in ipairs(places) do
  local count = math.max(place, 512)
  local a, b = numbers(count), numbers(count)
  a[place], b[place] = {place, ""}, ("x"):rep(50) .. place
  arrays[n] = {a, b}
end
churn()
local kept = 0
for n, place in ipairs(places) do
  local a, b = table.unpack(arrays[n])
  if a[place][1] == place and b[place] == ("x"):rep(50) .. place then kept = kept + 1 end
end
print(kept)
--> 9

-- The marker of ephemerons has to look inside one too.
local key, weak = {}, setmetatable({}, {__mode = "k"})
coroutine.wrap(function() weak[key] = numbers(2048) end)()
weak[key][2000] = {7, ""}
churn()
print(weak[key][2000][1])
--> 7
