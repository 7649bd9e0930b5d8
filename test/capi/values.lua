-- The stack, conversions, operators, buffers and closures. Everything is run
-- again in a coroutine, where C code has a stack of its own.
-- RUN: %check-output-with(values) --gc-stress=31

local c = require "c_values"

local lines = {}
local function run(show)
  show(c.rotate(2, 1, "a", "b", "c", "d")) --> a	d	b	c
  show(c.rotate(-3, -1, "a", "b", "c", "d")) --> a	c	d	b
  show(c.settop(3, "a")) --> a	nil	nil
  show(c.settop(-2, "a", "b")) --> a
  show(select(-1, c.spread(5000))) --> 5000
  show(pcall(c.spread, 1000001)) --> false	stack overflow (no room to spread)

  show(c.describe()) --> no value 000000 0:0.0 0:0
  show(c.describe(false)) --> boolean 000000 0:0.0 0:0
  show(c.describe(7)) --> number 111001 1:7.0 1:7
  show(c.describe(2.5)) --> number 101001 1:2.5 0:0
  show(c.describe(" 0x10 ")) --> string 101001 1:16.0 1:16
  show(c.describe(print)) --> function 000101 0:0.0 0:0
  show(c.describe(run)) --> function 000001 0:0.0 0:0
  show(c.describe(io.stdout)) --> userdata 000011 0:0.0 0:0
  show(c.inPlace(1e3)) --> 1000.0	6	string
  show(c.inPlace({})) --> nil	0	table
  show(c.numeral "1e1") --> 10.0	4
  show(c.numeral "1e") --> 0

  local odd = setmetatable({1}, {
    __add = function() return "sum" end,
    __concat = function() return "joined" end,
    __len = function() return "3" end,
    __eq = function() return true end,
    __lt = function() return false end,
    __le = function() return 1 end,
  })
  show(c.arith(0, 1, odd), c.arith(6, -7, 2), c.arith(12, "4"), c.arith(13, 0)) --> sum	-4	-4	-1
  show(pcall(c.arith, 1, {}, 1)) --> false	attempt to perform arithmetic on a table value
  show(c.compare(1, 1.5)) --> false	true	true
  show(c.compare(odd, {})) --> true	false	true
  show(c.compare(nil)) --> false	false	false
  show(c.concat("a", 1, 2.0), c.concat(), c.concat(5), c.concat("a", odd)) --> a12.0		5	joined
  show(pcall(c.concat, "a", {})) --> false	attempt to concatenate a table value
  show(c.lengths(odd)) --> 1	3	3

  show(c.format "%c %d %I %f %U %s %s %%") --> x -7 1099511627776 2.0 € text (null) %
  show(pcall(c.format, "%q")) --> false	invalid option '%q' to 'lua_pushfstring'
  show(c.buffer(2, "a", 1)) --> a,1; a,1; end	1
  local long = ("x"):rep(700)
  show(c.buffer(300, long, 1.5) == (long .. ",1.5; "):rep(300) .. "end") --> true
  show(c.gsub("a..b..", "..", "/")) --> a/b/

  show(c.check "3", c.check(1, 2, 3, "red")) --> 3 0.5 none 1	1 2.0 3 0
  show(pcall(c.check)) --> false	bad argument #1 to 'c_values.check' (number expected, got no value)
  show(pcall(c.check, 1.5)) --> false	bad argument #1 to 'c_values.check' (number has no integer representation)
  show(pcall(c.check, 1, io.stdin)) --> false	bad argument #2 to 'c_values.check' (number expected, got FILE*)
  show(pcall(c.check, 1, 2, 3, "blue")) --> false	bad argument #4 to 'c_values.check' (invalid option 'blue')
  show(pcall(function() c:check() end)) --> false	values.lua:58: calling 'check' on bad self (number expected, got table)
  show(pcall(c.checkLast)) --> false	bad argument #1 to 'c_values.checkLast' (value expected)
  show(pcall(c.checkLast, 1, 2)) --> false	bad argument #-1 to 'c_values.checkLast' (table expected, got number)

  local first, second = c.counter(0), c.counter(10)
  show(first(), first(), second()) --> 1	2	11	true
  local byPointer = c.makeByPointer()
  show(byPointer(c.concat, "a", "b")) --> ab	true
  show(byPointer(math.max, 3, 9)) --> 9	true
  show(select("#", byPointer(run))) --> 0
end

local function text(...)
  local all = table.pack(...)
  for i = 1, all.n do all[i] = tostring(all[i]) end
  return table.concat(all, "\t")
end
run(function(...) lines[#lines + 1] = text(...); print(...) end)
coroutine.wrap(run)(function(...) assert(text(...) == table.remove(lines, 1)) end)
print(#lines) --> 0
