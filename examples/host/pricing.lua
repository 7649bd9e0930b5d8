-- The shop's rules. The host supplies `unit_price`, and calls `total`.
local pricing = {}

local function discount(quantity)
  return quantity >= 100 and 0.2 or quantity >= 10 and 0.05 or 0
end

function pricing.total(order)
  local sum = 0
  for item, quantity in pairs(order) do
    sum = sum + unit_price(item) * quantity * (1 - discount(quantity))
  end
  return sum
end

return pricing
