-- Allocation and collection: a persistent balanced tree, of which every update
-- copies a path, with some old versions kept alive.

local function height(tree)
  return tree and tree.height or 0
end

local function node(left, key, right)
  return {
    left = left,
    key = key,
    right = right,
    height = math.max(height(left), height(right)) + 1,
  }
end

local function balanced(left, key, right)
  if height(left) > height(right) + 1 then
    local inner = left.right
    if height(left.left) >= height(inner) then
      return node(left.left, left.key, node(inner, key, right))
    end
    return node(node(left.left, left.key, inner.left), inner.key, node(inner.right, key, right))
  elseif height(right) > height(left) + 1 then
    local inner = right.left
    if height(right.right) >= height(inner) then
      return node(node(left, key, inner), right.key, right.right)
    end
    return node(node(left, key, inner.left), inner.key, node(inner.right, right.key, right.right))
  end
  return node(left, key, right)
end

local function insert(tree, key)
  if not tree then
    return node(nil, key, nil)
  elseif key < tree.key then
    return balanced(insert(tree.left, key), tree.key, tree.right)
  elseif key > tree.key then
    return balanced(tree.left, tree.key, insert(tree.right, key))
  end
  return tree
end

local function size(tree)
  return tree and size(tree.left) + 1 + size(tree.right) or 0
end

local versions, tree, key = {}, nil, 1
for i = 1, 100000 do
  key = key * 16807 % 2147483647
  tree = insert(tree, key % 500000)
  if i % 20000 == 0 then
    versions[#versions + 1] = tree
  end
end
for i, version in ipairs(versions) do
  print(i, size(version), height(version))
end
