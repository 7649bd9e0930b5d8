-- RUN: %check-output -std=lua5.1 %s
-- An inlined function's `arg` is made of its own arguments.

local function count(...) return arg.n, arg[arg.n] end
local function outer(...)
  local n, last
  for i = 1, 2 do n, last = count(i) end
  return n, last, ...
end
print(pcall(outer, 7, 8, 9))
--> true	1	2	7	8	9

-- The position is cut to a C int.
local function pick(n, ...) return (select(n, ...)) end
for _, n in ipairs {2, 2 ^ 32 + 1, 4294967297} do print(pick(n, "a", "b")) end
--> b
--> a
--> a
