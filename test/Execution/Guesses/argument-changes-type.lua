-- RUN: %check-output %s
-- A function that looks numeric is called with something else.

local Big = {}
local function big(n) return setmetatable({ n = n }, Big) end
function Big.__mul(a, b) return big(a.n * b.n) end
function Big.__add(a, b) return big(a.n + b) end
function Big.__tostring(a) return "big " .. a.n end

local function polynomial(x) return x * x + 1 end
local total = 0
for i = 1, 1000 do total = total + polynomial(i) end
print(total, polynomial(1.5), polynomial("3"), polynomial(big(4)))
--> 333834500	3.25	10	big 17
print(pcall(polynomial))
--> false	argument-changes-type.lua:10: attempt to perform arithmetic on a nil value (local 'x')

local function fibonacci(n)
  if n < 2 then return n end
  return fibonacci(n - 1) + fibonacci(n - 2)
end
print(fibonacci(15), fibonacci(15.0), fibonacci(2.5)) --> 610	610.0	2.0

-- Each of these has a caller that is hard to see.
local function by_table(n) return n + n end
local function by_library(n) return n + n end
local function by_metamethod(_, n) return n + n end
local function by_result(n) return n + n end
local function by_varargs(n) return n + n end
print(by_table(1), by_library(1), by_metamethod(nil, 1), by_result(1), by_varargs(1))
--> 2	2	2	2	2
print(select(2, next({ by_table }))(0.25), (("1.5"):gsub(".+", by_library))) --> 0.5	3.0
print(setmetatable({}, { __index = by_metamethod })[0.75]) --> 1.5
print((function() return by_result end)()(1.25), select(2, 0, by_varargs)(1.75))
--> 2.5	3.5

local function sometimes(n)
  if n % 500 ~= 0 then return n elseif n == 500 then return 0.5 end
end
local function sum_to(limit)
  local sum = 0
  for i = 1, limit do sum = sum + sometimes(i) end
  return sum
end
print(sum_to(499), sum_to(999), (pcall(sum_to, 1000))) --> 124750	499000.5	false
