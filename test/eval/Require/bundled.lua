-- RUN: %check-output %s -I Inputs
-- A bundled module loads when first required, once, with its name and path.

print("start") --> start
print(require("lazy"))
--> lazy is loading
--> true	Inputs/lazy/init.lua
print(require("lazy")) --> true

local counted, path = require("counted")
print(counted[1], counted[2], path) --> counted	Inputs/counted.lua	Inputs/counted.lua
print(require("counted") == counted, loads) --> true	1
package.loaded.counted = nil
print(require("counted") == counted, loads) --> false	2

package.loaded.counted = nil
package.preload.counted = function() return "preload comes first" end
print(require("counted")) --> preload comes first	:preload:
