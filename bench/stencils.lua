-- Counted loops over rows of floats: heat in a plate, and a smoothed signal.

local function grid(size, value)
  local rows = {}
  for y = 1, size do
    local row = {}
    for x = 1, size do
      row[x] = value
    end
    rows[y] = row
  end
  return rows
end

local function diffuse(into, from, size)
  for y = 2, size - 1 do
    local above, row, below, result = from[y - 1], from[y], from[y + 1], into[y]
    for x = 2, size - 1 do
      result[x] = 0.25 * (above[x] + below[x] + row[x - 1] + row[x + 1])
    end
  end
end

local size = 160
local plate, spare = grid(size, 20.5), grid(size, 20.5)
for x = 1, size do
  plate[1][x], spare[1][x] = 99.5, 99.5
end
for _ = 1, 900 do
  diffuse(spare, plate, size)
  plate, spare = spare, plate
end
print(string.format("plate %.6f", plate[20][80]))

local signal, smooth, weights = {}, {}, { 0.1, 0.2, 0.4, 0.2, 0.1 }
for i = 1, 5000 do
  signal[i] = math.sin(i * 0.37)
end
for _ = 1, 700 do
  for i = 1, #signal do
    smooth[i] = 0.5
  end
  for tap = 1, #weights do
    for i = 3, #signal - 2 do
      smooth[i] = smooth[i] + weights[tap] * signal[i + tap - 3]
    end
  end
end
print(string.format("signal %.6f", smooth[2500]))
