-- RUN: %check-output %s --gc-stress=50000
-- Ordinary recursion goes as deep as under lua5.4.

local function depth(n)
  if n == 0 then return 0 end
  return 1 + depth(n - 1)
end
print(depth(190000)) --> 190000

local function build(n)
  if n > 0 then return { value = n, rest = build(n - 1) } end
end
local function sum(list) return list and list.value + sum(list.rest) or 0 end
print(sum(build(100000))) --> 5000050000

local function protected(n)
  if n == 0 then return 0 end
  return 1 + select(2, pcall(protected, n - 1))
end
print(protected(150)) --> 150
