-- Code that exists only at run time: formulas, a template and a generated
-- simulation, all put together as text and passed to load.

local function compile(source, environment)
  return assert(load(source, "=generated", "t", environment))
end

local OPERATORS = { "+", "-", "*" }

local function formula(n, depth)
  if depth == 0 then
    return ({ "x", "y", "abs(x - y)", tostring(n % 9) })[n % 4 + 1]
  end
  local left, right = formula(n * 3 + 1, depth - 1), formula(n + depth, depth - 1)
  return "(" .. left .. OPERATORS[(n + depth) % 3 + 1] .. right .. ") % 1009"
end

local total = 0
for n = 1, 8000 do
  local f = compile("local x, y = ... return " .. formula(n, 3), { abs = math.abs })
  for x = 1, 500 do
    total = total + f(x, n)
  end
end
print("formulas", total)

local function template(text)
  local code = { "local out, data = {}, ..." }
  for literal, mark, inside in (text .. "<% %>"):gmatch("(.-)<%%(=?)(.-)%%>") do
    code[#code + 1] = string.format("out[#out + 1] = %q", literal)
    code[#code + 1] = mark == "=" and "out[#out + 1] = " .. inside or inside
  end
  return compile(table.concat(code, "\n") .. "\nreturn table.concat(out)", _G)
end

local render = template([[
<% for i, item in ipairs(data) do %><%= i %>. <%= item.name:upper() %>
<% if item.stock > 0 then %> <%= item.stock %> left<% else %> sold out<% end %>
<% end %>]])
local stock, length = {}, 0
for i = 1, 40 do
  stock[i] = { name = "item" .. i, stock = i % 4 }
end
for _ = 1, 25000 do
  length = length + #render(stock)
end
print("template", length)

local AUTOMATON = [[
  local function rule(left, centre, right) return %s end
  local cells, alive = {}, 0
  for i = 1, 400 do cells[i] = i == 200 and 1 or 0 end
  for _ = 1, 10000 do
    local new = {}
    for i = 1, #cells do
      new[i] = rule(cells[i - 1] or 0, cells[i], cells[i + 1] or 0)
      alive = alive + new[i]
    end
    cells = new
  end
  return alive
]]
for _, terms in ipairs({ "left + right", "left + centre + right + centre * right" }) do
  print("automaton", compile(AUTOMATON:format("(" .. terms .. ") % 2"), {})())
end
