-- RUN: %check-output %s
-- Closures share the variables that they capture, and keep them alive.

local function counter(count)
  return function(by) count = count + by end, function() return count end
end
local add_a, get_a = counter(0)
local add_b, get_b = counter(100)
add_a(1) add_a(2) add_b(0.5)
print(get_a(), get_b()) --> 3	100.5

local function three_levels(a)
  return function(b)
    return function(c)
      a, b = a + 1, b + 1
      return a, b, c
    end
  end
end
local middle = three_levels(0)
local left, right = middle(10), middle(20)
left()
print(right("r")) --> 2	21	r
print(left("l")) --> 3	12	l

local function assigned_after_capture()
  local value = 1
  local function get() return value end
  local before = get()
  value = "later"
  return before, get()
end
print(assigned_after_capture()) --> 1	later

local function per_activation(depth, getters)
  local own = depth
  getters[depth] = function() return own end
  if depth < 3 then per_activation(depth + 1, getters) end
  own = own * 10
  return getters
end
local getters = per_activation(1, {})
print(getters[1](), getters[2](), getters[3]()) --> 10	20	30

local escaped
pcall(function()
  local value = "before"
  escaped = function() return value end
  value = "at the error"
  error("stop")
end)
print(escaped()) --> at the error

local function makes_distinct_closures()
  local function make() return function() end end
  return make() ~= make()
end
print(makes_distinct_closures()) --> true
