-- RUN: %check-output %s
-- A closing method receives the pending error, and may replace it.

local function guard(name, failure)
  return setmetatable({}, {
    __close = function(_, pending)
      print(name, pending)
      if failure then error(failure, 0) end
    end,
  })
end

local function body_fails()
  local a <close> = guard("a")
  local b <close> = guard("b", "from b")
  local c <close> = guard("c")
  error("from the body", 0)
end
print(pcall(body_fails))
--> c	from the body
--> b	from the body
--> a	from b
--> false	from b

local function closing_fails()
  local a <close> = guard("a")
  local b <close> = guard("b", "from b")
  return "lost"
end
print(pcall(closing_fails))
--> b	nil
--> a	from b
--> false	from b

local function nested(depth)
  local held <close> = guard(depth)
  if depth == 2 then error("deep", 0) end
  nested(depth + 1)
end
print(xpcall(nested, function(message) return "handled " .. message end, 1))
--> 2	handled deep
--> 1	handled deep
--> false	handled deep

print(pcall(function() local value <close> = {} end))
--> false	close-errors.lua:45: variable 'value' got a non-closable value
print(pcall(function() for _ in next, {}, nil, 42 do end end))
--> false	close-errors.lua:47: variable '(for state)' got a non-closable value

-- The method is looked up when the block ends.
local function method_replaced()
  local held <close> = guard("old")
  getmetatable(held).__close = function() print("new") end --> new
end
method_replaced()
