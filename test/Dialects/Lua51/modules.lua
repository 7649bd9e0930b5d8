-- RUN: %check-output -std=lua5.1 %s
-- `module`, and the loaders of `require`.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
package.preload["shapes.round"] = function(...)
  module(..., package.seeall)
  count = select("#", ...)
  function area(r) return math.floor(math.pi * r * r) end
end
local round, extra = require "shapes.round"
print(round == shapes.round, extra, round.area(2), round.count, area)
--> true	nil	12	1	nil
print(round._NAME, round._PACKAGE, round._M == round) --> shapes.round	shapes.	true
print(why(function() module("print.x") end), why(module, "native"))
--> name conflict for module 'print.x'	'module' not called from a Lua function

function package.preload.cycle() require "cycle" end
print(why(require, "cycle")) --> loop or previous error loading module 'cycle'
print(#package.loaders, package.searchers, package.searchpath) --> 4	nil	nil
package.path, package.cpath = "?.a;;?.b", ""
package.loaders[5] = function(name) return "\n\tnot in " .. name end
print(why(require, "absent"))
--> module 'absent' not found:
--> 	no field package.preload['absent']
--> 	no file 'absent.a'
--> 	no file 'absent.b'
--> 	not in absent
