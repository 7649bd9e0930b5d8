-- RUN: %check-output --gc-stress=500 %s
-- A pattern means the same on its first use, when it is only drafted, as once
-- it is in the cache.

for i = 1, 100 do assert(("x" .. i):match("^x" .. i .. "$")) end

local function show(...)
  local values = table.pack(...)
  for i = 1, values.n do values[i] = tostring(values[i]) end
  return table.concat(values, " ")
end
local function check(method, subject, pattern, ...)
  local first = show(pcall(string[method], subject, pattern, ...))
  for _ = 1, 70 do
    assert(show(pcall(string[method], subject, pattern, ...)) == first)
  end
  print(first)
end

-- The last byte of a literal prefix may be optional.
check("match", "ac", "^ab?c") --> true ac
check("match", "ac", "^ab*c") --> true ac
check("match", "ac", "^ab-c") --> true ac
check("match", "xac", "xab-c") --> true xac
check("find", "zabc", "^abc", 2) --> true 2 4
check("match", "ab", "^abc[") --> true nil
check("match", "abc", "^abc[") --> false malformed pattern (missing ']')
check("match", "ab)", "^ab)") --> false invalid pattern capture

-- One text is three patterns.
check("match", "a)", "a)") --> false invalid pattern capture
check("find", "a)", "a)") --> true 1 2
check("match", "^q", "^q") --> true nil
for _ = 1, 70 do assert(("^q"):gmatch("^q")() == "^q") end

-- A single byte.
check("find", "ab\0", "%z") --> true 3 3
check("find", "ab", "[^ab]") --> true nil
check("find", "a b", "^%s") --> true nil
check("gsub", "a b ", "%s", "_") --> true a_b_ 2

-- A long pattern is first tried by its head.
local long = ("%a%d"):rep(100)
check("find", "-" .. ("a1"):rep(100), long) --> true 2 201
check("find", ("a1"):rep(99), long .. "$") --> true nil
check("match", "a1a", "%a%d(%a%2" .. long) --> false invalid capture index %2

-- A replacement function may use patterns of its own.
local total = 0
for i = 1, 300 do
  local result = ("<" .. i .. "a><" .. i .. "b>"):gsub("<" .. i .. "(%a)>", function(c)
    return (c .. i):match("^(%l)" .. i .. "$")
  end)
  assert(result == "ab")
  total = total + #result
end
print(total) --> 600

-- More patterns than the cache holds take turns.
local hits = 0
for round = 1, 3 do
  for i = 1, 6000 do
    local word = ("w%d,%d"):format(i + i % 2, round):match("^[vw]" .. i .. "[,.](%d+)$")
    if word then hits = hits + word end
  end
end
print(hits) --> 18000

-- A cached pattern is run without a frame only if it cannot raise an error,
-- which needs the frame for its position.
local function failures(pattern, subject)
  local messages = {}
  for _ = 1, 100 do
    local _, message = pcall(function() return (subject:find(pattern)) end)
    messages[message] = true
  end
  print(next(messages), next(messages, (next(messages))))
end
failures("a[", "a") --> uncached.lua:74: malformed pattern (missing ']')	nil
failures("(a", "a") --> uncached.lua:74: unfinished capture	nil
failures(("a?"):rep(300), ("a"):rep(300)) --> uncached.lua:74: pattern too complex	nil
