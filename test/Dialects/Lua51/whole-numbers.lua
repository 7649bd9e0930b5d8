-- Whole numbers give a double's results wherever machine integers would not.
-- RUN: %check-output -std=lua5.1 %s

local function exact(x) return string.format("%.17g", x) end

local sum, product = 1, 1
for _ = 1, 70 do sum = sum + sum + 1 end
for i = 1, 25 do product = product * i end
print(exact(sum), exact(product))

local below = 0
for _ = 1, 70 do below = below - 3 + below end
print(exact(below))

local seed = 42
for _ = 1, 1000 do seed = (seed * 1103515245 + 12345) % 2147483648 end
print(seed)

-- Only the sign of an infinity shows a negative zero everywhere.
local signs = {}
for i = -1, 1 do
  local zero = i - i
  signs[#signs + 1] = 1 / (zero * i) .. " " .. 1 / -zero .. " " .. 1 / (zero % 2)
end
print(table.concat(signs, ", "))

for divisor = -3, 3, 3 do
  local rest = 7 % divisor
  print(rest ~= rest or rest, 7.5 % divisor ~= 7.5 % divisor or 7.5 % divisor)
end
print(5 % math.huge ~= 5 % math.huge, exact(1e300 % 7), exact(-2 ^ 53 % 3))

for i = 1, 2 do print(1 / math.floor(-(i - i) / 2), 1 / math.ceil(-0.25 * i)) end

print(10 / 2, 99999999999999, 99999999999999 + 1, -100000000000000 .. "", 2 ^ 31)

-- A key comes back as the double that it was.
local key = next({[2 ^ 53] = true})
print(exact(key + 1), exact(key * key))
local list = {"a", "b", "c"}
for i = 2, 6, 2 do io.write(list[i / 2]) end
print()

local differing = 0
for i = 1, 20000 do
  local x = i / 7
  if x ^ 2 ~= math.pow(x, 2) then differing = differing + 1 end
end
print(differing, 1 / (-differing - 0))
--> 2.3611832414348226e+21	1.5511210043330986e+25
--> -3.5417748621522339e+21
--> 1301764352
--> -inf -inf inf, inf -inf inf, inf -inf inf
--> -2	-1.5
--> true	true
--> 1	1.5
--> true	0	0
--> -inf	-inf
--> -inf	-inf
--> 5	99999999999999	1e+14	-1e+14	2147483648
--> 9007199254740992	8.1129638414606682e+31
--> abc
--> 0	-inf
