-- string.format and patterns: writes a server's log, then parses and edits it.

local METHODS = { "GET", "GET", "POST", "GET", "PUT" }
local PAGES = { "/index.html", "/search", "/api/v2/orders", "/img/logo.png" }

local function log_line(n)
  return string.format(
    'user%03d [2024-%02d-%02d %02d:%02d] "%s %s?id=%d&q=red%%20fox" %d %.3f  ',
    n * 7 % 500, n % 12 + 1, n % 28 + 1, n % 24, n % 60,
    METHODS[n % #METHODS + 1], PAGES[n % #PAGES + 1], n,
    n % 17 == 0 and 404 or 200, n * 37 % 1000 / 250)
end

local function trim(text)
  return text:match("^%s*(.-)%s*$")
end

local function unescape(text)
  return (text:gsub("%%(%x%x)", function(hex)
    return string.char(tonumber(hex, 16))
  end))
end

local function parse(line)
  local user, date, method, url, status, time =
    trim(line):match('^(%w+) (%b[]) "(%u+) ([^"]+)" (%d+) ([%d.]+)$')
  local path, query = url:match("([^?]*)%??(.*)")
  local entry = {
    user = user,
    date = date:gsub("%[(%d+)-(%d+)-(%d+).*", "%3/%2/%1"),
    method = method,
    path = path,
    status = tonumber(status),
    time = tonumber(time),
  }
  for key, value in query:gmatch("(%w+)=([^&]*)") do
    entry[key] = unescape(value)
  end
  return entry
end

local missing, images, time, length, summary = 0, 0, 0, 0, nil
for n = 1, 200000 do
  local entry = parse(log_line(n))
  time = time + entry.time
  if entry.status == 404 then
    missing = missing + 1
  end
  if entry.path:find("%.png$") or entry.path:find("/photos/", 1, true) then
    images = images + 1
  end
  summary = ("$user sent $method for '$q' on $date"):gsub("%$(%a+)", entry)
  length = length + #summary
end
print(string.format("%d missing, %d images, %.2f s, %d bytes", missing, images, time, length))
print(summary)
