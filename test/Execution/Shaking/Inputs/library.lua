local library = {}
for key, value in pairs(require "Inputs.base") do library[key] = value end
local function evaluates(text) return library.load(text)() end
function library.wrap(f) return function(...) return f(...) end end
library.evaluates = library.wrap(evaluates)
return library
