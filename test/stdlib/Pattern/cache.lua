-- RUN: %check-output %s --gc-stress=101
-- A pattern in use survives any number of others, and collections.

local function churn()
  local found = 0
  for i = 1, 600 do
    if ("x" .. i):find("^[x]" .. i .. "$") then found = found + 1 end
  end
  return found
end
for word in ("ab cd"):gmatch("[a-" .. ("d"):rep(1) .. "]+") do
  print(word, churn())
end
--> ab	600
--> cd	600
print(("1 2"):gsub("[0-" .. ("9"):rep(1) .. "]", churn)) --> 600 600	2

-- Long patterns are not interned, and are told apart by their text.
for _, last in ipairs { "a", "b", "a" } do
  print(("a"):rep(50):find(("%a"):rep(30) .. last))
end
--> 1	31
--> nil
--> 1	31
