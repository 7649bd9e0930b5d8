-- RUN: %check-output %s
-- A comparator may be inconsistent, or change the table.

local function range(n)
  local t = {}
  for i = 1, n do t[i] = i * 37 % n end
  return t
end
print(pcall(table.sort, range(5), function() return true end))
--> false	invalid order function for sorting
print(pcall(table.sort, { 1, 1, 1, 1, 1 }, function(a, b) return a <= b end))
--> false	invalid order function for sorting

local growing = range(50)
table.sort(growing, function(a, b)
  growing[#growing + 1] = "more"
  return a < b
end)
print(growing[1], growing[25], growing[50], growing[51]) --> 0	24	49	more

local emptied, calls = range(50), 0
print(pcall(table.sort, emptied, function(a, b)
  calls = calls + 1
  if calls == 10 then
    for i = 1, 50 do emptied[i] = nil end
    for i = 1, 50 do emptied[-i] = true end
  end
  return (a or 0) < (b or 0)
end)) --> true
