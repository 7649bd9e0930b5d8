-- RUN: %check-output %s
-- while tests before its body. repeat tests after it, and sees the body's locals.

local function collatz(n)
  local steps = 0
  while n ~= 1 do
    n = n % 2 == 0 and n // 2 or 3 * n + 1
    steps = steps + 1
  end
  return steps
end
print(collatz(1), collatz(27), collatz(27.0)) --> 0	111	111

local function digits(n)
  local count = 0
  repeat
    local rest = n // 10
    n, count = rest, count + 1
  until rest == 0
  return count
end
print(digits(0), digits(12345)) --> 1	5

local getters = {}
repeat
  local n = #getters + 1
  getters[n] = function() return n end
until getters[n]() == 3
print(getters[1](), getters[2](), getters[3]()) --> 1	2	3

local function breaks_inner_loop_only()
  local log = ""
  for i = 1, 3 do
    while 0 do
      repeat
        if i == 2 then break end
        log = log .. "r"
      until true
      log = log .. "w"
      do break end
      log = log .. "never"
    end
    log = log .. i
  end
  return log
end
print(breaks_inner_loop_only()) --> rw1w2rw3

local function grade(n)
  if n > 90 then return "a" elseif n > 50 then return "b" elseif n > 10 then else return "d" end
  return "c"
end
print(grade(95), grade(60), grade(20), grade(0)) --> a	b	c	d
