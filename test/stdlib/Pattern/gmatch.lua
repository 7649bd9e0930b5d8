-- RUN: %check-output %s
-- gmatch never matches twice at one end, and has no anchor.

local function all(...)
  local found = {}
  for a, b in string.gmatch(...) do found[#found + 1] = "<" .. a .. (b or "") .. ">" end
  return table.concat(found)
end
print(all("one two", "%a+"), all("a=1, b=2", "(%w)=(%w)")) --> <one><two>	<a1><b2>
print(all("a,,b", "[^,]*"), all("ab", "()")) --> <a><><b>	<1><2><3>
print(all("abc", ".", 2), all("abc", ".", -1), #all("abc", "", 5)) --> <b><c>	<c>	0
print(("^a"):match("^a"), all("a^a", "^a"), ("a"):match("^a")) --> nil	<^a>	a
local step = ("a"):gmatch(".")
print(step(), select("#", step()), select("#", step())) --> a	0	0
