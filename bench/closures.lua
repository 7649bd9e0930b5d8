-- Functions as values: lazy pipelines, currying, and objects made of closures.

local function range(first, last)
  local n = first - 1
  return function()
    if n < last then
      n = n + 1
      return n
    end
  end
end

local function map(source, transform)
  return function()
    local value = source()
    return value and transform(value)
  end
end

local function filter(source, keep)
  return function()
    for value in source do
      if keep(value) then
        return value
      end
    end
  end
end

local function reduce(source, combine, result)
  for value in source do
    result = combine(result, value)
  end
  return result
end

local function compose(f, g)
  return function(x) return g(f(x)) end
end

local function plus(n)
  return function(x) return x + n end
end

local function times(n)
  return function(x) return x * n end
end

local function account(balance)
  local self = {}
  function self.deposit(amount) balance = balance + amount end
  function self.withdraw(amount)
    if amount > balance then
      return false
    end
    balance = balance - amount
    return true
  end
  function self.balance() return balance end
  return self
end

local total = 0
for round = 1, 75000 do
  local divisor = round % 5 + 2
  local scaled = map(range(1, 80), compose(times(round % 7 + 1), plus(round)))
  local kept = filter(scaled, function(x) return x % divisor ~= 0 end)
  total = (total + reduce(kept, function(a, b) return a + b end, 0)) % 1000000007
end
print("pipelines", total)

local refused, saved = 0, 0
for customer = 1, 550000 do
  local savings = account(customer % 100)
  for month = 1, 6 do
    savings.deposit(month * 5)
    if not savings.withdraw(customer % 50) then
      refused = refused + 1
    end
  end
  saved = saved + savings.balance()
end
print("accounts", refused, saved)
