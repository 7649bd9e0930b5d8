-- RUN: %check-output %s
-- goto continues, leaves nested loops, and makes loops of its own.

local function odd_numbers(limit)
  local seen = ""
  for i = 1, limit do
    if i % 2 == 0 then goto continue end
    local text = i .. ";"
    seen = seen .. text
    ::continue::
  end
  return seen
end
print(odd_numbers(7)) --> 1;3;5;7;

local function find(grid, wanted)
  local where = "nowhere"
  for y, row in ipairs(grid) do
    for x = 1, #row do
      if row[x] == wanted then
        where = x .. "," .. y
        goto done
      end
    end
  end
  ::done::
  return where
end
print(find({ { 1, 2 }, { 3, 4 } }, 3), find({ { 1 } }, 9)) --> 1,2	nowhere

-- A loop with two entries, in which a variable changes its type.
local function two_entries(start_in_middle)
  local n, trips = 1, 0
  if start_in_middle then goto middle end
  ::top::
  n = n * 3
  ::middle::
  trips = trips + 1
  if trips == 3 then n = n / 2 end
  if trips < 5 then goto top end
  return n
end
print(two_entries(false), two_entries(true)) --> 121.5	40.5

-- Jumping back over a declaration makes a new variable, nil again.
local getters = {}
do
  ::again::
  local value
  value = (value or 0) + #getters + 1
  getters[#getters + 1] = function() return value end
  if #getters < 3 then goto again end
end
print(getters[1](), getters[2](), getters[3]()) --> 1	2	3
