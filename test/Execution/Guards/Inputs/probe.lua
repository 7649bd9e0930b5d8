-- Feeds a hot loop values that the compiler does not expect:
--
--   local x = {v = 2}
--   for _ in rounds(x, 2.5, "7") do see(x.v + 1) end
--
-- x.v keeps its first value for a while, then has each of the others, and then
-- the first again. The loop prints "3 | 3.5 | 8 | 3".

local probe = {}

local WARM_UP, REPEATS = 20, 3
-- Guesses do not follow a store with a computed key.
local KEY = ("V"):lower()
local stages, stage

function probe.rounds(cell, ...)
  local values, count = {...}, select("#", ...) + 1
  values[count] = cell[KEY]
  local at, left = 0, WARM_UP
  stage = {}
  stages = {stage}
  return function()
    if left == 0 and at == count then
      for i = 1, #stages do stages[i] = table.concat(stages[i], ", ") end
      print(table.concat(stages, " | "))
      return nil
    elseif left == 0 then
      at, left, stage = at + 1, REPEATS, {}
      stages[at + 1] = stage
      cell[KEY] = values[at]
    end
    left = left - 1
    return true
  end
end

-- Notes values, unless they repeat the last ones of this stage.
function probe.see(...)
  local words = {...}
  for i = 1, select("#", ...) do
    words[i] = type(words[i]) == "table" and "table" or tostring(words[i])
  end
  local text = table.concat(words, " ")
  if text ~= stage[#stage] then stage[#stage + 1] = text end
end

-- Notes f's results, or just that it failed.
function probe.try(f)
  local function report(ok, ...)
    if ok then probe.see(...) else probe.see("error") end
  end
  report(pcall(f))
end

return probe
