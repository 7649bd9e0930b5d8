-- Sorting numbers, strings and records, with table.sort and with sorts in Lua.

local function random_list(length, seed)
  local list = {}
  for i = 1, length do
    seed = seed * 48271 % 2147483647
    list[i] = seed % 1000000
  end
  return list
end

local function quicksort(list, low, high)
  if low >= high then
    return
  end
  local pivot, i, j = list[math.floor((low + high) / 2)], low, high
  repeat
    while list[i] < pivot do i = i + 1 end
    while list[j] > pivot do j = j - 1 end
    if i <= j then
      list[i], list[j] = list[j], list[i]
      i, j = i + 1, j - 1
    end
  until i > j
  quicksort(list, low, j)
  quicksort(list, i, high)
end

local function merge_sort(list, before, low, high)
  if low == high then
    return { list[low] }
  end
  local middle = math.floor((low + high) / 2)
  local left = merge_sort(list, before, low, middle)
  local right = merge_sort(list, before, middle + 1, high)
  local merged, i, j = {}, 1, 1
  for k = 1, #left + #right do
    if j > #right or (i <= #left and not before(right[j], left[i])) then
      merged[k], i = left[i], i + 1
    else
      merged[k], j = right[j], j + 1
    end
  end
  return merged
end

local numbers = random_list(500000, 1)
quicksort(numbers, 1, #numbers)
print("quicksort", numbers[1], numbers[250000], numbers[#numbers])

numbers = random_list(300000, 2)
table.sort(numbers)
print("numbers", numbers[1], numbers[150000], numbers[#numbers])

local people, names = {}, {}
for i, n in ipairs(random_list(80000, 3)) do
  names[i] = "name" .. n
  people[i] = { id = i, name = names[i], age = n % 80 }
end

table.sort(names)
print("strings", names[1], names[40000], names[#names])

local by_age = merge_sort(people, function(a, b) return a.age < b.age end, 1, #people)
print("merge sort", by_age[1].id, by_age[40000].id, by_age[#by_age].id)

table.sort(people, function(a, b)
  if a.age ~= b.age then
    return a.age > b.age
  end
  return a.name < b.name
end)
print("records", people[1].name, people[40000].name, people[#people].name)
