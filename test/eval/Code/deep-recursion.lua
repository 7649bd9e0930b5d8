-- RUN: %check-output %s --no-gc-stress
-- Recursion goes as deep as under lua5.4, and past that is an ordinary error.

local depth = load([[
  local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
  return depth
]], "=s")()
print(depth(190000), coroutine.wrap(depth)(150000)) --> 190000	150000
print(select(2, pcall(depth, -1)):match("^s:1: stack overflow")) --> s:1: stack overflow
print(depth(10)) --> 10
