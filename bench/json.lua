-- A JSON encoder and decoder, passing a document back and forth.

local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\t"] = "\\t" }
local UNESCAPES = { ['"'] = '"', ["\\"] = "\\", n = "\n", t = "\t" }
local LITERALS = { ["true"] = true, ["false"] = false }

local function encode(value)
  local kind = type(value)
  if kind == "string" then
    return '"' .. value:gsub('["\\\n\t]', ESCAPES) .. '"'
  elseif kind ~= "table" then
    return tostring(value)
  end
  local parts = {}
  if #value > 0 or next(value) == nil then
    for i, element in ipairs(value) do
      parts[i] = encode(element)
    end
    return "[" .. table.concat(parts, ", ") .. "]"
  end
  for key, field in pairs(value) do
    parts[#parts + 1] = encode(key) .. ": " .. encode(field)
  end
  table.sort(parts)
  return "{" .. table.concat(parts, ", ") .. "}"
end

local function skip_space(text, at)
  at = text:find("%S", at) or error("unexpected end of text")
  return text:sub(at, at), at
end

local function decode_string(text, at)
  local result = ""
  while true do
    local stop = text:find('["\\]', at) or error("unfinished string")
    result = result .. text:sub(at, stop - 1)
    if text:sub(stop, stop) == '"' then
      return result, stop + 1
    end
    result = result .. UNESCAPES[text:sub(stop + 1, stop + 1)]
    at = stop + 2
  end
end

local decode

local function decode_members(text, at, closer)
  local result, char = {}, nil
  char, at = skip_space(text, at)
  while char ~= closer do
    local key = #result + 1
    if closer == "}" then
      key, at = decode(text, at)
      char, at = skip_space(text, at)
      assert(char == ":", "expected a colon")
      at = at + 1
    end
    result[key], at = decode(text, at)
    char, at = skip_space(text, at)
    if char == "," then
      at = at + 1
    end
  end
  return result, at + 1
end

function decode(text, from)
  local char, at = skip_space(text, from)
  if char == '"' then
    return decode_string(text, at + 1)
  elseif char == "[" then
    return decode_members(text, at + 1, "]")
  elseif char == "{" then
    return decode_members(text, at + 1, "}")
  end
  local word = text:match("^[%w.+-]+", at)
  return tonumber(word) or LITERALS[word], at + #word
end

local orders = {}
for id = 1, 500 do
  local items = {}
  for i = 1, id % 5 do
    items[i] = { sku = "part-" .. id * i, quantity = i, price = id % 90 + 0.25 }
  end
  orders[id] = {
    id = id,
    paid = id % 3 == 0,
    customer = { name = "Customer " .. id, note = 'Ring twice,\n\tthen say "hello"' },
    items = items,
  }
end

local text
for _ = 1, 90 do
  text = encode(orders)
  orders = decode(text, 1)
end
print(#text)
print(encode(orders[42]))
