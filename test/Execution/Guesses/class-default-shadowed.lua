-- RUN: %check-output %s
-- A field hides its class's default only while it is not nil.

local Widget = { color = "grey", width = 10 }
Widget.__index = Widget
function Widget.new(width) return setmetatable({ width = width }, Widget) end
function Widget:paint(color) self.color = color end
function Widget:grow() self.width = self.width + 1 end
function Widget:describe() return tostring(self.color) .. " " .. self.width end

local plain, wide = Widget.new(), Widget.new(50)
local function show()
  local texts = {}
  for i, widget in ipairs({ plain, wide, Widget.new() }) do texts[i] = widget:describe() end
  print(table.concat(texts, ", "))
end
show() --> grey 10, grey 50, grey 10
wide:paint("red")
plain:grow()
show() --> grey 11, red 50, grey 10
Widget.color, Widget.width = "blue", 0.5
show() --> blue 11, red 50, blue 0.5
wide:paint(false)
show() --> blue 11, false 50, blue 0.5
wide:paint(nil)
wide.width = nil
show() --> blue 11, blue 0.5, blue 0.5
print(rawget(wide, "color"), next(wide), next(plain)) --> nil	nil	width	11

function plain.describe() return "its own" end
Widget.color = nil
show() --> its own, nil 0.5, nil 0.5

-- A slot that is waiting for its field does not hide __newindex.
Widget.__newindex = function(widget, key, value) rawset(widget, key, value .. "!") end
wide:paint("green")
show() --> its own, green! 0.5, nil 0.5
wide:paint("green")
show() --> its own, green 0.5, nil 0.5
