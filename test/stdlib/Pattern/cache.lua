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
