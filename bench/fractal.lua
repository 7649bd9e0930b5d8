-- Floating-point loops: escape times over a family of Julia sets.

local function escape_time(x, y, cx, cy, limit)
  for i = 1, limit do
    if x * x + y * y > 4 then
      return i
    end
    x, y = x * x - y * y + cx, 2 * x * y + cy
  end
  return limit
end

local function survey(cx, cy, size, limit)
  local inside, total = 0, 0
  for row = 0, size - 1 do
    local y = 3 * row / size - 1.5
    for column = 0, size - 1 do
      local time = escape_time(3 * column / size - 1.5, y, cx, cy, limit)
      total = total + time
      if time == limit then
        inside = inside + 1
      end
    end
  end
  return inside, total
end

for i = 0, 5 do
  local cx, cy = -0.8 + 0.1 * i, 0.156 + 0.08 * i
  local inside, total = survey(cx, cy, 440, 200)
  print(string.format("%.3f%+.3fi: %d inside, %d steps", cx, cy, inside, total))
end
