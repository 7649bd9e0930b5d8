-- RUN: %check-output %s --no-gc-stress
-- Keys that differ in only a few bits. If they shared a chain, each family
-- would take billions of comparisons, and this would not finish.

local function fill(key)
  local t, found = {}, 0
  for i = 1, 100000 do t[key(i)] = i end
  for i = 1, 100000 do
    if t[key(i)] == i then found = found + 1 end
  end
  return found
end

local short, long = ("x"):rep(16), ("x"):rep(40)
print(fill(function(i) return short .. i .. short end)) --> 100000
print(fill(function(i) return long .. i .. long end)) --> 100000
print(fill(function(i) return i << 20 end)) --> 100000
print(fill(function(i) return i << 32 | i end)) --> 100000
print(fill(function(i) return i * 2 ^ 100 end)) --> 100000
