-- RUN: %check-output %s
-- Operators group as the manual's table says. Each one here records its operands.

local Term = {}
local function term(text) return setmetatable({ text = text }, Term) end
function Term.__tostring(self) return self.text end

local binary = {
  add = "+", sub = "-", mul = "*", div = "/", mod = "%", idiv = "//", pow = "^",
  concat = "..", band = "&", bor = "|", bxor = "~", shl = "<<", shr = ">>",
}
for event, symbol in pairs(binary) do
  Term["__" .. event] = function(x, y) return term("(" .. x.text .. symbol .. y.text .. ")") end
end
for event, symbol in pairs({ unm = "-", bnot = "~", len = "#" }) do
  Term["__" .. event] = function(x) return term("(" .. symbol .. x.text .. ")") end
end

local a, b, c, d = term("a"), term("b"), term("c"), term("d")
print(a - b - c + d) --> (((a-b)-c)+d)
print(a / b * c % d // a) --> ((((a/b)*c)%d)//a)
print(a + b * c ^ d) --> (a+(b*(c^d)))
print(a ^ b ^ -c) --> (a^(b^(-c)))
print(-a ^ b * #c) --> ((-(a^b))*(#c))
print(a .. b .. c + d) --> (a..(b..(c+d)))
print(a << b .. c >> d) --> ((a<<(b..c))>>d)
print(a | b ~ c & d << a) --> (a|(b~(c&(d<<a))))
print(~a ~ ~b) --> ((~a)~(~b))
print(1 | 2 == 3, 1 < 2 == true, not 1 == nil, "a" .. "b" == "ab" and 1 or 2)
--> true	true	false	1
