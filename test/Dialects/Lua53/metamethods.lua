-- RUN: %check-output -std=lua5.3 %s
-- The operators convert strings themselves, and ipairs has a handler.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
local function with(handlers) return setmetatable({}, handlers) end
local six, word = "6", "x"
print(six + 1, six * "2", -six, six // 4, six | 1, ~"0", "1.0" << 4)
--> 7.0	12.0	-6.0	1.0	7	-1	16
print(why(function() return word + 1 end))
--> attempt to perform arithmetic on a string value (upvalue 'word')
print(why(function() return six + {} end)) --> attempt to perform arithmetic on a table value
print(why(function() return "1.5" | 1 end)) --> number has no integer representation
print(why(function() return 1 & word end))
--> attempt to perform bitwise operation on a string value (upvalue 'word')

local function step(_, i) if i < 2 then return i + 1, "made" end end
for i, v in ipairs(with { __ipairs = function(t) return step, t, 0 end }) do print(i, v) end
--> 1	made
--> 2	made
print(why(with { __call = with { __call = print } })) --> attempt to call a table value
print(why(function() return with { __add = 1 } + 1 end)) --> attempt to call a number value
print(why(function() return with { __index = string.rep }.x end))
--> bad argument #1 to '__index' (string expected, got table)
print(why(coroutine.wrap(pairs), with { __pairs = coroutine.yield }))
--> attempt to yield across a C-call boundary

-- An error in a finalizer is raised where that ran.
local failing = {}
function failing.__gc()
  failing.__gc = nil
  error("late", 0)
end
print(why(function()
  for _ = 1, 100 do with(failing) end
  collectgarbage()
end)) --> error in __gc metamethod (late)
