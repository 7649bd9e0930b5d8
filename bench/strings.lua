-- Building strings: concatenation, buffers, slices and bytes.

local NAMES = { "anvil", "bucket", "candle", "drum", "easel", "funnel", "gimlet" }

local function tag(name, content)
  return "<" .. name .. ">" .. content .. "</" .. name .. ">"
end

local function pad(text, width)
  return string.rep(" ", width - #text) .. text
end

local function with_commas(number)
  local digits, result = tostring(number), ""
  while #digits > 3 do
    result = "," .. digits:sub(-3) .. result
    digits = digits:sub(1, -4)
  end
  return digits .. result
end

local function render(page)
  local out = { tag("h1", "Page " .. page), "<table>" }
  for row = 1, 100 do
    local name = NAMES[(page + row) % #NAMES + 1]
    local line = tag("td", name:sub(1, 1):upper() .. name:sub(2))
    line = line .. tag("td", pad(with_commas(page * row * 37), 12))
    out[#out + 1] = tag("tr", line)
  end
  out[#out + 1] = "</table>"
  return table.concat(out, "\n")
end

local function shift_letters(text, by)
  local out = {}
  for i = 1, #text do
    local byte = text:byte(i)
    if byte >= 97 and byte <= 122 then
      byte = (byte - 97 + by) % 26 + 97
    end
    out[i] = string.char(byte)
  end
  return table.concat(out)
end

local function run_lengths(text)
  local result, i = "", 1
  while i <= #text do
    local char, count = text:sub(i, i), 1
    while text:sub(i + count, i + count) == char do
      count = count + 1
    end
    result = result .. (count > 1 and count .. char or char)
    i = i + count
  end
  return result
end

local length, last = 0, nil
for page = 1, 4000 do
  local html = render(page)
  last = run_lengths(shift_letters(html:sub(1, 600), page))
  length = length + #html + #last
end
print(length)
print(last:sub(1, 120))
