-- UNSUPPORTED: sanitizers
-- RUN: %luac %s -o %t
-- RUN: sh -c 'ulimit -v 200000 && exec "$0"' %t | FileCheck %s
-- Running out of memory is caught, and the program can go on.

local function exhaust(name, make)
  local ok, message = pcall(function()
    local all = {}
    for n = 1, math.maxinteger do all[n] = make(n) end
  end)
  collectgarbage()
  print(name, ok, message, #("x"):rep(1 << 20))
end

exhaust("strings", function(n) return ("x"):rep(1000) .. n end)
-- CHECK: strings false not enough memory 1048576
exhaust("tables", function(n) return { n, { n } } end)
-- CHECK: tables false not enough memory 1048576
exhaust("finalizers", function() return setmetatable({}, { __gc = type, __mode = "k" }) end)
-- CHECK: finalizers false not enough memory 1048576
exhaust("coroutines", function()
  local co = coroutine.wrap(function() coroutine.yield() end)
  co()
  return co
end)
-- CHECK: coroutines false not enough memory 1048576
