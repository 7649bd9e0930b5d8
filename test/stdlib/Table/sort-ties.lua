-- RUN: %check-output %s
-- Equal elements end up where lua5.4 leaves them.

local words = {}
for word in ("the quick brown fox jumps over a lazy dog and runs far away"):gmatch("%a+") do
  words[#words + 1] = word
end
table.sort(words, function(a, b) return #a < #b end)
print(table.concat(words, " ")) --> a dog and far the fox over runs away lazy jumps quick brown

local items, digest = {}, 0
for i = 1, 500 do items[i] = i end
table.sort(items, function(a, b) return a * 7919 % 13 < b * 7919 % 13 end)
for _, item in ipairs(items) do digest = digest * 31 + item end
print(digest) --> -4537325027074374398
