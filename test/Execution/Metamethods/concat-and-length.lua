-- RUN: %check-output %s
-- __concat is applied from the right, and __len may return anything.

local meta = {}
local function node(text) return setmetatable({ text = text }, meta) end
local function show(x) return type(x) == "table" and x.text or type(x) .. " " .. x end
function meta.__concat(a, b) return node("(" .. show(a) .. ", " .. show(b) .. ")") end

local n = node("n")
print((n .. 1).text, (1.5 .. n).text, (n .. n).text)
--> (n, number 1)	(number 1.5, n)	(n, n)
print(("a" .. "b" .. n .. "c" .. 4).text) --> (string a, (string b, (n, string c4)))
print((("a" .. "b") .. n).text, (n .. "").text) --> (string ab, n)	(n, string )

local function append_all(start)
  for i = 1, 2 do start = start .. i end
  return start
end
print(append_all("s"), append_all(n).text) --> s12	((n, number 1), number 2)

local function length(t) return #t end
local list = setmetatable({ 1, 2, 3 }, {})
print(length(list)) --> 3
getmetatable(list).__len = function(a, b) return a == b and "anything", "dropped" end
print(length(list), rawlen(list)) --> anything	3

local window = setmetatable({ "a", "b", "c" }, { __len = function() return 2.0 end })
local function push(t, value) t[#t + 1] = value end
push(window, "pushed")
print(#window, window[3], window[4]) --> 2.0	pushed	nil
print(pcall(length, 5))
--> false	concat-and-length.lua:21: attempt to get length of a number value (local 't')
