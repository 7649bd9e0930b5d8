-- RUN: %check-output %s --gc-stress=500
-- An operator gives the same with a constant on either side as with variables.

local VALUES = {
  "0", "1", "(-1)", "7", "64", "0.0", "0.5", "2.0", "(-2.5)", "1e308", "'3'",
  "9007199254740993", "9007199254740992.0", "0x7fffffffffffffff",
  "0x8000000000000000", "9223372036854775808.0", "nil", "true",
}
local OPERATORS = "+ - * / // % ^ & | ~ << >> == ~= < <= > >= and or"

local function outcome(ok, value)
  return ok and (value ~= value and "nan" or ("%q"):format(value)) or "error"
end

local checked = 0
for operator in OPERATORS:gmatch("%S+") do
  for _, left in ipairs(VALUES) do
    local source = {}
    for _, right in ipairs(VALUES) do
      source[#source + 1] = ([[
        check(L, R, function(a, b) return a @ b end, function(a) return a @ R end,
          function(_, b) return L @ b end, function() return L @ R end)
      ]]):gsub("[LR@]", { L = left, R = right, ["@"] = operator })
    end
    local function check(a, b, general, ...)
      for _, special in ipairs({ ... }) do
        assert(outcome(pcall(special, a, b)) == outcome(pcall(general, a, b)), operator)
        checked = checked + 1
      end
    end
    assert(load(table.concat(source), "=s", "t", { check = check }))()
  end
end
print(checked) --> 19440
