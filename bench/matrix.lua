-- Nested arrays of floats: matrix products and Gaussian elimination.

local function build(rows, columns, element)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do
      m[i][j] = element(i, j)
    end
  end
  return m
end

local function transpose(m)
  return build(#m[1], #m, function(i, j) return m[j][i] end)
end

local function multiply(a, b)
  local product = {}
  for i = 1, #a do
    local row, a_row = {}, a[i]
    for j = 1, #b[1] do
      local sum = 0
      for k = 1, #b do
        sum = sum + a_row[k] * b[k][j]
      end
      row[j] = sum
    end
    product[i] = row
  end
  return product
end

-- Solves a x = b, overwriting both.
local function solve(a, b)
  local n = #a
  for column = 1, n do
    local pivot = column
    for i = column + 1, n do
      if math.abs(a[i][column]) > math.abs(a[pivot][column]) then
        pivot = i
      end
    end
    a[column], a[pivot] = a[pivot], a[column]
    b[column], b[pivot] = b[pivot], b[column]
    for i = column + 1, n do
      local factor = a[i][column] / a[column][column]
      for j = column, n do
        a[i][j] = a[i][j] - factor * a[column][j]
      end
      b[i] = b[i] - factor * b[column]
    end
  end
  local x = {}
  for i = n, 1, -1 do
    local rest = b[i]
    for j = i + 1, n do
      rest = rest - a[i][j] * x[j]
    end
    x[i] = rest / a[i][i]
  end
  return x
end

for size = 180, 260, 20 do
  local a = build(size, size, function(i, j)
    return (i * 7 + j * 13) % 17 / 17 + (i == j and 4 or 0)
  end)
  local b = {}
  for i = 1, size do
    b[i] = i / size
  end
  local x = solve(multiply(a, transpose(a)), b)
  print(string.format("%d: %.8f %.8f", size, x[1], x[size]))
end
