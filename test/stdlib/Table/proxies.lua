-- RUN: %check-output %s
-- The table functions go through metamethods, in a fixed order.

local function trace(action)
  local data, log = { 30, 10, 20 }, {}
  local proxy = setmetatable({}, {
    __len = function() return #data end,
    __index = function(_, k) log[#log + 1] = "r" .. k; return data[k], "extra" end,
    __newindex = function(_, k, v) log[#log + 1] = "w" .. k; data[k] = v end,
  })
  local result = table.concat({ action(proxy) }, ",")
  print(table.concat(log, " "), table.concat(data, ","), "[" .. result .. "]")
end
trace(function(t) table.insert(t, 2, 0) end) --> r3 w4 r2 w3 w2	30,0,10,20	[]
trace(function(t) return table.remove(t, 1) end) --> r1 r2 w1 r3 w2 w3	10,20	[30]
trace(function(t) table.move(t, 1, 2, 2) end) --> r2 w3 r1 w2	30,30,10	[]
trace(function(t) table.move(t, 2, 3, 1) end) --> r2 w1 r3 w2	10,20,20	[]
trace(function(t) return table.concat(t, "+") end) --> r1 r2 r3	30,10,20	[30+10+20]
trace(table.unpack) --> r1 r2 r3	30,10,20	[30,10,20]
trace(table.sort) --> r1 r3 w1 w3 r2 r1 w2 w1	10,20,30	[]
print(pcall(table.insert, setmetatable({}, { __len = function() return 0.5 end }), 1))
--> false	object length is not an integer
print(pcall(table.concat, "text"))
--> false	bad argument #1 to 'table.concat' (table expected, got string)
