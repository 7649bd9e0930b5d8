-- RUN: %check-output %s
-- A module from package.preload calls what the bundled one would ignore.

package.preload[("Inputs.PLAIN"):gsub("PLAIN", "plain")] = function()
  return {ignores = function(f) return f() end}
end
local plain = require "Inputs.plain"
print(plain.ignores(function() return "called" end))
--> called
