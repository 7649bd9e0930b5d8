-- RUN: %check-output %s
-- xpcall's handler runs where the error happened, and its result is the error.

local function tag(message) return "handled: " .. tostring(message), "dropped" end
print(xpcall(function(...) return ... end, tag, 1, nil, 3, 4, 5, 6, 7))
--> true	1	nil	3	4	5	6	7
print(xpcall(error, tag, "thrown")) --> false	handled: thrown
print(xpcall(function() return 1 + nil end, tag))
--> false	handled: xpcall.lua:8: attempt to perform arithmetic on a nil value
print(xpcall(nil, tag)) --> false	handled: attempt to call a nil value
print(xpcall(error, function() end, "swallowed")) --> false	nil

-- Only the innermost protected call counts, and the outer one returns after it.
local function nested()
  local _, plain = pcall(error, "a")
  local _, upper = xpcall(error, string.upper, "b")
  error(plain .. upper, 0)
end
print(xpcall(nested, tag)) --> false	handled: aB

local function handler_catches(message)
  return message .. select(2, pcall(error, " and another"))
end
print(xpcall(error, handler_catches, "one")) --> false	one and another

-- An error in the handler calls the handler again.
local calls = 0
local function fails_once(message)
  calls = calls + 1
  if calls == 1 then error("from the handler", 0) end
  return message
end
print(xpcall(error, fails_once, "original")) --> false	from the handler
print((xpcall(error, error, "never settles"))) --> false

local state = "before"
local function sees_state()
  local restore <close> = setmetatable({}, { __close = function() state = "closed" end })
  state = "at the error"
  error()
end
print(xpcall(sees_state, function() return state end)) --> false	at the error
print(state) --> closed
