-- pcall and error: validating records, of which many are bad.

local function check_range(name, value, low, high)
  if type(value) ~= "number" then
    error(name .. " is not a number", 2)
  elseif value < low or value > high then
    error({ field = name, value = value })
  end
  return value
end

local function validate(order)
  local quantity = check_range("quantity", order.quantity, 1, 8)
  assert(order.customer.name, "the customer has no name")
  return quantity * check_range("price", order.price, 0, 90)
end

local function with_cleanup(cleanup, f, argument)
  local ok, result = pcall(f, argument)
  cleanup()
  if not ok then
    error(result, 0)
  end
  return result
end

local function classify(problem)
  return type(problem) == "table" and problem.field or "message"
end

local orders = {}
for i = 1, 1000 do
  orders[i] = {
    quantity = i % 10,
    price = i % 7 == 0 and "free" or i % 100,
    customer = i % 11 ~= 0 and { name = i % 13 ~= 0 and "Ada" or nil } or nil,
  }
end

local cleanups, revenue = 0, 0
local problems = { quantity = 0, price = 0, message = 0 }
local function cleanup() cleanups = cleanups + 1 end

for _ = 1, 2500 do
  for _, order in ipairs(orders) do
    local ok, result = xpcall(with_cleanup, classify, cleanup, validate, order)
    if ok then
      revenue = revenue + result
    else
      problems[result] = problems[result] + 1
    end
  end
end
print(revenue, cleanups, problems.quantity, problems.price, problems.message)
