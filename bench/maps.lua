-- Tables as hash maps: word counts, an inverted index, and a cache that evicts.

local SYLLABLES = { "ka", "lo", "mi", "ra", "ten", "su", "vor", "e", "nal", "ish", "po", "du" }

local state = 2024
local function random(limit)
  state = state * 16807 % 2147483647
  return state % limit + 1
end

local function make_document(length)
  local words = {}
  for i = 1, length do
    local word = ""
    for _ = 1, random(4) do
      word = word .. SYLLABLES[random(#SYLLABLES)]
    end
    words[i] = word
  end
  return words
end

local function count_words(words)
  local counts = {}
  for _, word in ipairs(words) do
    counts[word] = (counts[word] or 0) + 1
  end
  return counts
end

local function similarity(a, b)
  local shared = 0
  for word, count in pairs(a) do
    shared = shared + math.min(count, b[word] or 0)
  end
  return shared
end

local counts, index = {}, {}
for id = 1, 200 do
  counts[id] = count_words(make_document(1000))
  for word in pairs(counts[id]) do
    index[word] = index[word] or {}
    index[word][id] = true
  end
end

local vocabulary, postings = 0, 0
for _, ids in pairs(index) do
  vocabulary = vocabulary + 1
  for _ in pairs(ids) do
    postings = postings + 1
  end
end
print("index", vocabulary, postings)

local closest = 0
for i = 1, #counts do
  for j = i + 1, #counts do
    closest = math.max(closest, similarity(counts[i], counts[j]))
  end
end
print("closest pair", closest)

local cache, ring, slot, hits = {}, {}, 0, 0
for _ = 1, 1500000 do
  local key = random(20000) * 7919
  if cache[key] then
    hits = hits + 1
  else
    slot = slot % 5000 + 1
    if ring[slot] then
      cache[ring[slot]] = nil
    end
    ring[slot], cache[key] = key, true
  end
end
print("cache hits", hits)
