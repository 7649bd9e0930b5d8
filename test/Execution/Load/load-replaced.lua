-- RUN: %check-output %s
-- A call that looks like `load` of a constant runs whatever `load` now is.

local function run() return load("return 'loaded'")() end
print(run()) --> loaded
local original = load
load = function(text) return function() return "replaced: " .. text end end
print(run()) --> replaced: return 'loaded'
load = nil
print(pcall(run)) --> false	load-replaced.lua:4: attempt to call a nil value (global 'load')
load = original
print(run(), (loadstring or load)("return 'either'")()) --> loaded	either
