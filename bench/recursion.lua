-- Calls: tree recursion, deep recursion and mutual recursion.

local function fibonacci(n)
  if n < 2 then
    return n
  end
  return fibonacci(n - 1) + fibonacci(n - 2)
end

local function ways_to_pay(amount, coins, first)
  if amount == 0 then
    return 1
  elseif amount < 0 or first > #coins then
    return 0
  end
  return ways_to_pay(amount - coins[first], coins, first)
    + ways_to_pay(amount, coins, first + 1)
end

local moves = 0
local function hanoi(discs, from, to, spare)
  if discs > 0 then
    hanoi(discs - 1, from, spare, to)
    moves = moves + 1
    hanoi(discs - 1, spare, to, from)
  end
end

-- Hofstadter's pair of sequences, as global functions.
function female(n)
  return n == 0 and 1 or n - male(female(n - 1))
end

function male(n)
  return n == 0 and 0 or n - female(male(n - 1))
end

print("fibonacci", fibonacci(34))
print("ways to pay", ways_to_pay(250, { 100, 50, 20, 10, 5, 2, 1 }, 1))
hanoi(22, "left", "right", "middle")
print("hanoi", moves)
print("hofstadter", female(100), male(100))
