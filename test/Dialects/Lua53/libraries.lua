-- RUN: %check-output -std=lua5.3 %s
-- Where lua5.3's functions differ from lua5.4's.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
print(math.random(), math.random(100), why(math.random, 0))
--> 0.84018771676347	40	bad argument #1 to 'math.random' (interval is empty)
math.randomseed(42.5)
print(math.random(1 << 40), why(math.random, math.mininteger, 0))
--> 362799482881	bad argument #1 to 'math.random' (interval too large)

print(("%05s|%#d|%3q|%q"):format("a", 1, "b", 1 / 0), why(string.format, "%p", 1))
-->     a|1|"b"|inf	invalid option '%p' to 'format'
print(("abc"):gmatch(".", 3)(), why(string.unpack, "b", "abc", -9))
--> a	bad argument #3 to 'string.unpack' (initial position out of string)
print(utf8.len("\u{D800}"), utf8.len("\xF4\x90\x80\x80", 1, -1, true), why(utf8.char, 0x110000))
--> 1	nil	bad argument #1 to 'utf8.char' (value out of range)
print(why(function() for _ in utf8.codes("a\x80") do end end), why(utf8.len, "", 5))
--> invalid UTF-8 code	bad argument #2 to 'utf8.len' (initial position out of string)

print(why(coroutine.resume, 1), coroutine.isyieldable(1))
--> bad argument #1 to 'coroutine.resume' (thread expected)	false
print(why(collectgarbage, "generational"), collectgarbage("setstepmul", 200))
--> bad argument #1 to 'collectgarbage' (invalid option 'generational')	200
print(select("#", io.lines()), why(os.time, {})) --> 1	field 'day' missing in date table

local saved = tostring
tostring = function(v) return "<" .. type(v) .. ">" end
print(1, nil) --> <number>	<nil>
tostring = saved
