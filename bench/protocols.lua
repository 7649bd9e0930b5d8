-- Code that goes through Lua's protocols: iterators, comparisons and calls of
-- objects, and protected calls.

local Version = {}
function Version.__lt(a, b)
  return a.major < b.major or (a.major == b.major and a.minor < b.minor)
end
function Version.__eq(a, b) return a.major == b.major and a.minor == b.minor end

local function backwards(list)
  return function(_, i)
    if i > 1 then
      return i - 1, list[i - 1]
    end
  end, list, #list + 1
end

local Counter = {}
function Counter.__call(self, amount)
  self.total = self.total + amount
  return self.total
end

local function checked(value)
  assert(value.minor >= 0)
  return value.minor
end

local versions = {}
for i = 1, 500 do
  versions[i] = setmetatable({ major = i * 7 % 11, minor = i * 5 % 13 }, Version)
end
local tally = setmetatable({ total = 0 }, Counter)
for round = 1, 8000 do
  local wanted = versions[round % 500 + 1]
  for i, version in backwards(versions) do
    if version < wanted then
      tally(1)
    elseif version == wanted then
      tally(i)
    end
    if i % 4 == 0 then
      local _, minor = pcall(checked, version)
      tally(minor)
    end
  end
end
print("tally", tally.total)
