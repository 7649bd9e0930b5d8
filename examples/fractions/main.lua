-- A program of two files. `luac-llvm main.lua` follows the require and makes
-- one executable that needs neither of them.

local Fraction = require("fraction")

local sum = Fraction.new(0)
for n = 1, 20 do
  sum = sum + Fraction.new(1, n)
  if n % 5 == 0 then
    print(("1 + ... + 1/%d = %s"):format(n, sum))
  end
end
