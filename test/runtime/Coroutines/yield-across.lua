-- RUN: %check-output %s
-- A yield crosses protected calls, metamethods, iterators and closing methods.

local yield = coroutine.yield
local function run(body)
  local co, seen = coroutine.create(body), {}
  repeat
    local _, value = assert(coroutine.resume(co, #seen))
    seen[#seen + 1] = tostring(value)
  until coroutine.status(co) == "dead"
  print(table.concat(seen, " "))
end

run(function() return select(2, pcall(function() error(yield("a") + yield("b")) end)) end)
run(function() return select(3, xpcall(pcall, print, yield, "deep")) end)
--> a b 3
--> deep 1

local object = setmetatable({}, {
  __index = function(_, key) return yield(key) end,
  __add = function() return yield("add") end,
  __concat = function() return yield("concat") end,
  __lt = function() return yield("lt") end,
  __call = function() return yield("call") end,
  __close = function(_, pending) yield(pending or "close") end,
  __pairs = function() yield("pairs") return next, {} end,
})
run(function() return object.key + (object + 1) + ("x" .. object) + object() end)
run(function() return object < object end)
run(function() for _ in pairs(object) do end end)
run(function() for n in yield, "step" do if n == 2 then return n end end end)
run(function() local held <close> = object return "result" end)
run(function() return (pcall(function() local held <close> = object error("why", 0) end)) end)
--> key add concat call 10
--> lt true
--> pairs nil
--> step step 2
--> close result
--> why false
