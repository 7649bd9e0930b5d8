local base = {load = load, name = "base"}
function base.inherited() return "inherited" end
function base.reflects() return debug.getlocal(1, 1) end
return base
