-- RUN: %check-output %s
-- An integer loop never wraps around, whatever its limit and step.

local max, min = math.maxinteger, math.mininteger
local function trips(first, last, step)
  local count, final = 0, nil
  for i = first, last, step do
    count, final = count + 1, i
    if count == 100 then break end
  end
  return count, final
end
print(trips(max - 2, max, 1)) --> 3	9223372036854775807
print(trips(min + 2, min, -1)) --> 3	-9223372036854775808
print(trips(max - 5, max, 4)) --> 2	9223372036854775806
print(trips(min, max, max)) --> 3	9223372036854775806
print(trips(max, min, min)) --> 2	-1
print(trips(min, max, 1)) --> 100	-9223372036854775709
print(trips(max, min, 1)) --> 0	nil

-- A float limit is rounded towards the start, and clipped.
print(trips(1, 3.9, 1)) --> 3	3
print(trips(-1, -3.9, -1)) --> 3	-3
print(trips(1, 0.5, 1)) --> 0	nil
print(trips(max - 1, math.huge, 1)) --> 2	9223372036854775807
print(trips(min + 1, -1e100, -1)) --> 2	-9223372036854775808
print(trips(max, 2 ^ 63, -1)) --> 0	nil
print(trips(min, -math.huge, 1)) --> 0	nil
print(trips(1, 0 / 0, 1)) --> 0	nil

local count = 0
for _ = 9223372036854775805, 9223372036854775807 do count = count + 1 end
print(count) --> 3
