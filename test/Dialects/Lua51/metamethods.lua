-- RUN: %check-output -std=lua5.1 %s
-- Which handlers run, and which are ignored.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
local function with(handlers, t) return setmetatable(t or {}, handlers) end
local function yes() return true end

print(#with({ __len = yes }, { 1, 2 }), tostring(with { __name = "N" }):match("%a+"))
--> 2	table
for k, v in pairs(with({ __pairs = error }, { key = 1 })) do print(k, v) end --> key	1
for i, v in ipairs(with({ __index = yes, __ipairs = error }, { 5 })) do print(i, v) end
--> 1	5
print(why(function() ipairs("text") end), why(function() pairs(nil) end))
--> bad argument #1 to 'ipairs' (table expected, got string)	bad argument #1 to 'pairs' (table expected, got nil)

-- Both operands of a comparison need the same handler.
local a, b = with { __eq = yes, __lt = yes }, with { __eq = yes, __lt = yes }
local other = with { __eq = function() return true end, __lt = function() return true end }
print(a == b, a == other, a == {}, a < b, a <= b) --> true	false	false	true	false
print(why(function() return a < other end), why(function() return a < 1 end))
--> attempt to compare two table values	attempt to compare table with number

local callable = with { __call = with { __call = yes } }
print(why(function() callable() end)) --> attempt to call upvalue 'callable' (a table value)
print(why(function() with({ __newindex = yes })[nil] = 1 end)) --> table index is nil
local loop = {}
with({ __index = loop, __newindex = loop }, loop)
print(why(function() return loop.x end), why(function() loop.x = 1 end))
--> loop in gettable	loop in settable

-- A chain may have 99 links to tables, and then one to a function.
local function chain(links, last)
  for _ = 1, links do last = with { __index = last, __newindex = last } end
  return last
end
local function works(links, last)
  local t = chain(links, last)
  print((pcall(function() return t.x end)), (pcall(function() return t[1] end)),
    (pcall(function() t.x = 2 end)), (pcall(function() t[1] = 2 end)))
end
works(99, { 1, x = 1 }) --> true	true	true	true
works(100, { 1, x = 1 }) --> false	false	false	false
works(100, yes) --> true	true	true	true
works(101, yes) --> false	false	false	false

print("10" + 1, "3" * "4", -"2", "0x10" % 7, "1" + with { __add = yes })
--> 11	12	-2	2	true
