local function area(shape)
  return shape.width * shape.height
end

local total = 0.0
for side = 1, 1000 do
  local square = { width = side, height = side + 0.5 }
  total = total + area(square)
end
print(total)
