-- RUN: %check-output %s --no-gc-stress
-- Equal strings stay one key while many others come and go.

for _, keepEvery in ipairs { 1000, 2 } do
  local kept, found = {}, 0
  for i = 1, 300000 do
    local text = ("key %d"):format(i)
    if i % keepEvery == 0 then kept[text] = i end
  end
  for i = 1, 300000 do
    if kept["key " .. i] == i then found = found + 1 end
  end
  print(found)
end
--> 300
--> 150000
