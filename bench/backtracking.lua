-- Search with sets of booleans: queens on a board and self-avoiding walks.

local function count_queens(size)
  local columns, rising, falling = {}, {}, {}
  local function place(row)
    if row > size then
      return 1
    end
    local found = 0
    for column = 1, size do
      local up, down = row + column, row - column + size
      if not (columns[column] or rising[up] or falling[down]) then
        columns[column], rising[up], falling[down] = true, true, true
        found = found + place(row + 1)
        columns[column], rising[up], falling[down] = false, false, false
      end
    end
    return found
  end
  return place(1)
end

local DIRECTIONS = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } }

local function count_walks(width, height)
  local visited = {}
  for y = 1, height do
    visited[y] = {}
  end
  local function walk(x, y)
    if x == width and y == height then
      return 1
    end
    visited[y][x] = true
    local found = 0
    for _, direction in ipairs(DIRECTIONS) do
      local nx, ny = x + direction[1], y + direction[2]
      if nx >= 1 and nx <= width and visited[ny] and not visited[ny][nx] then
        found = found + walk(nx, ny)
      end
    end
    visited[y][x] = nil
    return found
  end
  return walk(1, 1)
end

for size = 8, 12 do
  print("queens", size, count_queens(size))
end
for _, grid in ipairs({ { 5, 5 }, { 6, 5 }, { 8, 4 } }) do
  print("walks", grid[1], grid[2], count_walks(grid[1], grid[2]))
end
