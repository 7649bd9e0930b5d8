-- RUN: %check-output --gc-stress=2000 %s
-- Short slices are remembered by their bytes and their length, until the next
-- collection.

local function spell(text, first, last)
  return string.char(text:byte(first, last))
end

-- Zero bytes make slices of different lengths look alike.
local state, letters = 1, {}
for i = 1, 3000 do
  state = state * 16807 % 2147483647
  letters[i] = ({ "\0", "\0", "\1", "\255" })[state % 4 + 1]
end
local text, wrong = table.concat(letters), 0
for round = 1, 3 do
  for first = 1, #text do
    for last = first - 1, first + 8 do
      if text:sub(first, last) ~= spell(text, first, last) then wrong = wrong + 1 end
    end
    if text:match("...", first) ~= (first + 2 <= #text and spell(text, first, first + 2) or nil) then
      wrong = wrong + 1
    end
  end
  collectgarbage()
end
print(wrong) --> 0

-- With many strings alive, a moving window looks ahead, but not past the end.
local alive = {}
for i = 1, 70000 do alive[i] = "s" .. i end
for step = 0, 45, 5 do
  for n = 0, 200 do
    local first = #text - (200 - n) * step // 15
    if text:sub(first - 11, first) ~= spell(text, first - 11, first) then wrong = wrong + 1 end
  end
end
print(wrong, #alive) --> 0	70000
