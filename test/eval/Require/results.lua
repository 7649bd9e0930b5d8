-- RUN: %check-output %s
-- What require makes of a loader's result.

package.preload.silent = function(...) print(...) end
print(require("silent"))
--> silent	:preload:
--> true	:preload:

package.preload.registers = function(name) package.loaded[name] = "own entry" end
print(require("registers")) --> own entry	:preload:

local runs = 0
package.preload.falsy = function() runs = runs + 1 return false end
print(require("falsy"), require("falsy"), runs) --> false	false	2

package.preload.fails = function() error("broken", 0) end
print(select(2, pcall(require, "fails")), package.loaded.fails) --> broken	nil
print(require("string") == string, package.loaded._G == _G) --> true	true
