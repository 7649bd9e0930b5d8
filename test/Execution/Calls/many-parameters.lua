-- RUN: %check-output %s
-- Arguments and results beyond those that fit in registers.

local function reverse(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
  return t, s, r, q, p, o, n, m, l, k, j, i, h, g, f, e, d, c, b, a
end
local function join(...)
  local parts = {}
  for i = 1, select("#", ...) do parts[i] = tostring((select(i, ...))) end
  return table.concat(parts, " ")
end
print(join(reverse(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20)))
--> 20 19 18 17 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1
print(join(reverse(reverse(1, 2.5, "c", true, 5, 6.5, "g", false, 9, 10.5, "k", 12, 13))))
--> 1 2.5 c true 5 6.5 g false 9 10.5 k 12 13 nil nil nil nil nil nil nil
print(join(select(2, pcall(reverse, string.byte("abcdefghijklmnopqrstuvwxyz", 1, -1)))))
--> 116 115 114 113 112 111 110 109 108 107 106 105 104 103 102 101 100 99 98 97

local function weigh(a, b, c, d, e, f, g, h, i, j)
  return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j
end
print(weigh(0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5)) --> 357.5

-- A call among the arguments does not disturb those already evaluated.
local function nested(f)
  return f(1, 2, 3, 4, 5, 6, 7, f(9, 9, 9, 9, 9, 9, 9, 9, 9, 9), 9, f(1, 1, 1, 1, 1, 1, 1, 1, 1, 1))
end
print(nested(weigh), nested(math.max)) --> 4731	9

-- Nor does a call made before the callee reads its last parameters.
local function late(a, b, c, d, e, f, g, h, i, j)
  local inner = a > 0 and late(a - 1, 0, 0, 0, 0, 0, 0, h * 2, i * 2, j * 2) or ""
  return inner .. join(h, i, j) .. ";"
end
print(({ late })[1](2, 0, 0, 0, 0, 0, 0, 1, 2, 3)) --> 4 8 12;2 4 6;1 2 3;
