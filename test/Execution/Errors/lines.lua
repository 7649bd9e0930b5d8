-- RUN: %check-output %s
-- An error in a statement of several lines is blamed on the operation's line.

local function line_of(f, ...)
  return (select(2, pcall(f, ...)):match("^lines%.lua:(%d+):"))
end

local function sum(a, b, c)
  return a
    +
    b
    +
    c
end
print(line_of(sum, nil, 1, 1), line_of(sum, 1, 1, nil)) --> 10	12

local function path(t)
  return t
    .first
    .second
end
print(line_of(path, nil), line_of(path, {})) --> 19	20

local function call(f, x)
  f(
    1,
    -x
  )
end
print(line_of(call, nil, 1), line_of(call, print, nil), line_of(call, string.rep, 0.5))
--> 25	27	25

local function constructor(a, b)
  return {
    first = a.x,
    second = #b,
  }
end
print(line_of(constructor, nil, ""), line_of(constructor, {}, nil)) --> 35	36

local function conditions(a, b)
  local text = [[
    a long string
  ]]
  if a < 1 then
    return text
  elseif b < 1 then
    return text
  end
end
print(line_of(conditions, nil, 1), line_of(conditions, 1, nil)) --> 45	47

local function loop(step)
  for _ in step do
    step = nil
  end
end
print(line_of(loop, 1)) --> 54
