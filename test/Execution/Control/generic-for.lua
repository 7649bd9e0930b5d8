-- RUN: %check-output %s
-- A generic for loop calls its iterator with the state and the last control value.

local function squares(limit, n)
  if n < limit then return n + 1, (n + 1) * (n + 1) end
end
local function show(...)
  local seen = {}
  for a, b, c in ... do
    seen[#seen + 1] = tostring(a) .. ":" .. tostring(b) .. ":" .. tostring(c)
  end
  return table.concat(seen, " ")
end
print(show(squares, 3, 0)) --> 1:1:nil 2:4:nil 3:9:nil
print(show(squares, 3, 2, nil, "ignored")) --> 3:9:nil
print(show(next, { "only" })) --> 1:only:nil
print(show(("k=v"):gmatch("(%a)(=)(%a)"))) --> k:=:v

-- Only nil ends it.
print(show(function(_, last) if last == nil then return false, 1, 2, 3 end end))
--> false:1:2

local callable = setmetatable({ "x", "y" }, {
  __call = function(self, _, i) return next(self, i) end,
})
print(show(callable)) --> 1:x:nil 2:y:nil

local function reassigned()
  local seen = ""
  for i, square in squares, 3, 0 do
    i = "#" .. i
    seen = seen .. i .. square
  end
  return seen
end
print(reassigned()) --> #11#24#39

local function fixed_iterator()
  local step, limit, trips = squares, 3, 0
  for _ in step, limit, 0 do step, limit, trips = nil, 0, trips + 1 end
  return trips
end
print(fixed_iterator()) --> 3

print(pcall(show, nil))
--> false	generic-for.lua:9: attempt to call a nil value (for iterator 'for iterator')
print(pcall(function() for _ in { 1, 2 } do end end))
--> false	generic-for.lua:47: attempt to call a table value (for iterator 'for iterator')
