-- RUN: %check-output %s
-- Tail calls run in constant space.

local DEPTH = 3000000

local function count(n, total)
  if n == 0 then return total end
  return count(n - 1, total + 1)
end
print(count(DEPTH, 0), count(DEPTH, 0.5)) --> 3000000	3000000.5

local is_odd
local function is_even(n)
  if n == 0 then return true, "even" end
  return is_odd(n - 1)
end
function is_odd(n)
  if n == 0 then return false, "odd" end
  return is_even(n - 1)
end
print(is_even(DEPTH + 1)) --> false	odd

-- The two differ in their parameters, and one has more than fit in registers.
function narrow(n)
  if n == 0 then return "narrow" end
  return wide(n - 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)
end
function wide(n, a, b, c, d, e, f, g, h, i, j, k)
  if n == 0 then return a + k end
  return narrow(n - 1)
end
print(narrow(DEPTH), narrow(DEPTH + 1)) --> narrow	12

local function from_loop(n, list)
  for _, step in ipairs(list) do
    if n > 0 then return from_loop(n - step, list) end
  end
  return n
end
print(pcall(count, DEPTH, 0)) --> true	3000000
print(from_loop(100, { 7 })) --> -5

local function swap(n, a, b)
  if n == 0 then return a, b end
  return swap(n - 1, b, a)
end
print(swap(DEPTH + 1, 1, "two")) --> two	1

-- Each call has its own parameters, even if it reuses the frame.
local function capture(n, getters)
  if n == 0 then return getters end
  getters[n] = function() return n end
  return capture(n - 1, getters)
end
local getters = capture(3, {})
print(getters[1](), getters[2](), getters[3]()) --> 1	2	3
