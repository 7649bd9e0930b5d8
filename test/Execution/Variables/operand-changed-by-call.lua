-- RUN: %check-output %s
-- The manual leaves open when a local operand is read. lua5.4 reads it when the
-- operator runs, but copies an argument or an operand of .. at once.

local function own_locals()
  local n
  local function change()
    n = 10
    return 1
  end
  local results = {}
  n = 1
  results[1] = n + change()
  n = 1
  results[2] = n > change()
  n = 1
  results[3] = n .. change()
  n = 1
  results[4] = math.max(n, change())
  return table.unpack(results)
end
print(own_locals()) --> 11	true	11	1

local outer = 1
local function change()
  outer = 10
  return 1
end
local function upvalue() return outer + change() end
print(upvalue()) --> 2
