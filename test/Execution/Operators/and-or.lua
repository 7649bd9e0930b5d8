-- RUN: %check-output %s
-- `and` and `or` give one of their operands, and evaluate no more than they need.

print(1 and 2, nil and 2, false and 2, 0 or 2, nil or false, false or nil)
--> 2	nil	false	0	false	nil
print(1 or 2 and nil, (1 or 2) and nil, not 1 == 2, nil and 1 or "else")
--> 1	nil	false	else

local function choose(test, a, b) return test and a or b end
print(choose(true, 1, 2.5), choose(false, 1, 2.5), choose(true, false, "fallback"))
--> 1	2.5	fallback

local function trace(a, b, c)
  local log = ""
  local function note(name, value)
    log = log .. name
    return value
  end
  local value = note("a", a) and note("b", b) or note("c", c)
  log = log .. " "
  if not (note("a", a) or note("b", b)) and note("c", c) then log = log .. "!" end
  return value, log
end
print(trace(1, 2, 3)) --> 2	ab a
print(trace(1, false, nil)) --> nil	abc a
print(trace(nil, false, 3)) --> 3	ac abc!

local function two() return 1, 2 end
print(true and two()) --> 1
print(nil or two()) --> 1

local function keep_false(flag)
  local result = flag and 1
  return result, flag == false, result == nil
end
print(keep_false(false)) --> false	true	false
print(keep_false(nil)) --> nil	false	true
