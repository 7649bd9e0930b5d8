-- The runtime's libFuzzer targets. Each takes an input, and whether the dialect
-- has integers. The library may refuse any input; an error from here is a fault.

local name, checksum = ...
local targets = {}

local function lines(input)
  local list, from = {}, 1
  repeat
    local stop = input:find("\n", from, true) or #input + 1
    list[#list + 1] = input:sub(from, stop - 1)
    from = stop + 1
  until from > #input or #list == 16
  return list
end

-- The first line, and then values: numbers for numerals, otherwise strings.
local function arguments(input)
  local list = lines(input)
  for i = 2, #list do list[i] = tonumber(list[i]) or list[i] end
  return list
end

-- Lua 5.1's `load` takes only a reader.
local function compile(text)
  return load(function()
    local piece = text
    text = nil
    return piece
  end, "=input")
end

local function count(text, class) return select(2, text:gsub(class, "")) end

-- The lines are a pattern, a subject, a replacement and a position.
function targets.pattern(input)
  local pattern, subject, replacement, start = table.unpack(lines(input))
  subject, start = (subject or ""):sub(1, 48), tonumber(start or "")
  -- Backtracking takes exponential time in any implementation.
  if count(pattern, "[*+-]") > 4 or count(pattern, "?") > 6 then return end

  local found, first, last = pcall(string.find, subject, pattern, start)
  if found and first then
    assert(first >= 1 and last >= first - 1 and last <= #subject)
    local matched, capture = pcall(string.match, subject, pattern, start)
    -- find takes a pattern with no special character for plain text.
    assert(not matched or capture or pattern:find("[%z)]"))
  end
  local replaced, same = pcall(string.gsub, subject, pattern, function() end)
  assert(not replaced or same == subject)
  pcall(string.gsub, subject, pattern, replacement or "%0")
  pcall(string.gsub, subject, pattern, {a = 1, [2] = "b"}, 3)
  pcall(function()
    for _ in subject:gmatch(pattern, start) do end
  end)
end

-- The lines are a format and its arguments.
function targets.format(input, hasIntegers)
  local list = arguments(input)
  pcall(string.format, table.unpack(list))
  local value = list[#list]
  -- Lua 5.3 writes infinity as "inf", and 5.1 quotes a number.
  if type(value) == "string" or (hasIntegers and value - value == 0) then
    assert(compile("return " .. ("%q"):format(value))() == value)
  end
end

-- The lines are a format and its values. The whole input is data to unpack.
function targets.pack(input, hasIntegers)
  if not hasIntegers then return end
  local list = arguments(input)
  local format = list[1]
  local sized, size = pcall(string.packsize, format)
  pcall(string.unpack, format, input:sub(#format + 2))
  pcall(string.unpack, format, input, list[#list])
  -- "c2000000000" asks for that much padding.
  if format:find("%d%d%d%d%d") then return end

  local packed, bytes = pcall(string.pack, table.unpack(list))
  if not packed then return end
  assert(not sized or size == #bytes)
  local values = table.pack(pcall(string.unpack, format, bytes))
  assert(not values[1] or values[values.n] == #bytes + 1)
end

-- A dump, whose checksum is put right; or text, which is dumped and reloaded.
function targets.dump(input)
  local chunk
  if input:byte() == 27 then
    -- Each line before the first costs a byte, so keep that number small.
    input = input:sub(1, 18) .. input:sub(19, 20):gsub(".", "\0") .. input:sub(21)
    compile(input)
    local body = input:sub(13)
    local sum = ("<I4"):pack(checksum(body))
    chunk = compile(input:sub(1, 8) .. sum .. body)
  else
    chunk = compile(input)
  end
  if not chunk then return end
  for _, strip in ipairs {false, true} do
    local dumped, bytes = pcall(string.dump, chunk, strip)
    if dumped then assert(compile(bytes)) end
  end
end

return assert(targets[name], "LUAC_FUZZ_TARGET names no target")
