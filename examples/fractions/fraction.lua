-- Exact fractions, kept in lowest terms.

local Fraction = {}

local function gcd(a, b)
  if b == 0 then
    return a
  end
  return gcd(b, a % b)
end

function Fraction.new(top, bottom)
  bottom = bottom or 1
  assert(bottom ~= 0, "the denominator is zero")
  local common = gcd(top, bottom)
  return setmetatable({ top = top // common, bottom = bottom // common }, Fraction)
end

function Fraction.__add(a, b)
  return Fraction.new(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom)
end

function Fraction.__tostring(fraction)
  return fraction.top .. "/" .. fraction.bottom
end

return Fraction
