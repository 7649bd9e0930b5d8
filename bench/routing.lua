-- Patterns that are many or used once, and short slices as keys.

local routes = {}
for i = 1, 1500 do
  routes[i] = "^/api/v" .. i .. "/([%w_]+)/(%d+)$"
end
local sum = 0
for request = 1, 1500 do
  local path = "/api/v" .. (request * 7 % #routes + 1) .. "/user/" .. request
  for i = 1, #routes do
    local _, id = path:match(routes[i])
    if id then
      sum = sum + i + tonumber(id)
    end
  end
end
print(sum)

local matched = 0
for i = 1, 300000 do
  local key = "key" .. i
  if (key .. "=value;"):find("^" .. key .. "=%a+;$") then
    matched = matched + 1
  end
end
print(matched)

local state, letters = 1, {}
for i = 1, 400000 do
  state = state * 16807 % 2147483647
  letters[i] = string.char(97 + state % 4)
end
local text = table.concat(letters)
for width = 3, 9, 2 do
  local counts, distinct = {}, 0
  for i = 1, #text - width + 1 do
    local slice = text:sub(i, i + width - 1)
    distinct = distinct + (counts[slice] and 0 or 1)
    counts[slice] = (counts[slice] or 0) + 1
  end
  print(width, distinct)
end
