-- RUN: %check-output %s
-- Nested captures, positions, back-references, balances and frontiers.

print(("abc"):match("((a)(b))()(c)")) --> ab	a	b	3	c
print(([[say "it's" ok]]):match("(['\"])(.-)%1")) --> "	it's
print(("abab"):match("^(.+)%1$"), ("aa"):match("()%1")) --> ab	nil
print(("f(a(b)c) (d"):match("%b()"), ("(d"):match("%b()"), ("|a|b|"):match("%b||"))
--> (a(b)c)	nil	|a|
print(("THE (quick) fox"):gsub("%f[%a]%a", "_")) --> _HE (_uick) _ox	3
print(("word"):find("%f[%z]")) --> 5	4
print(select("#", ("x"):rep(32):match(("(x)"):rep(32)))) --> 32
