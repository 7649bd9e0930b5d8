#include "eval/Image.h"

#include "execution/Error.h"

#include <algorithm>
#include <cstring>

using namespace luac::rt;
using namespace luac::rt::eval;

/// Distances within an image have 32 bits.
static void checkImageSize(size_t Bytes) {
  if (Bytes > INT32_MAX)
    raise(String::create("chunk is too large"));
}

void Image::clear() {
  Sites.clear();
  CodeSize = 0;
  Links.clear();
  Strings.clear();
  LongStrings.clear();
  Definitions.clear();
}

void Image::grow(size_t Bytes) {
  constexpr size_t FirstSize = 1000;
  checkImageSize(Bytes);
  Words.resize(std::max(Bytes + Bytes / 2, FirstSize) / sizeof(uint64_t));
}

void Image::linkString(void *Member, std::string_view Text, bool IsFieldName) {
  auto First = static_cast<uint32_t>(Strings.size());
  if (Text.size() > MaxInternedLength)
    First = LongStrings.try_emplace(Text, First).first->second;
  Strings.push_back({Text, positionOf(Member), First, IsFieldName});
}

char *Image::copyToHeap() const {
  const std::string &Table = Sites.bytes();
  checkImageSize(size());
  auto *Block = static_cast<char *>(allocateBytes(size()));
  std::memcpy(Block, Words.data(), CodeSize);
  std::memcpy(Block + CodeSize, Table.data(), Table.size());
  for (Position Link : Links)
    *reinterpret_cast<uint32_t *>(Block + Link) += CodeSize;
  for (const Definition &Entry : Definitions) {
    Position Where = CodeSize + Entry.Function;
    Prototype::Details &Extra =
        reinterpret_cast<Prototype *>(Block + Where)->Extra;
    Extra = Entry.Details;
    Extra.CodeDistance = static_cast<int32_t>(Entry.Code - Where);
  }
  return Block;
}

Closure *Image::install() const {
  auto **Kept = allocateArray<void *>(Strings.size() + 1);
  char *Block = copyToHeap();
  Kept[Strings.size()] = Block;
  for (size_t I = 0; I < Strings.size(); ++I) {
    const StringUse &Use = Strings[I];
    if (Use.First == I)
      Kept[I] = Use.IsFieldName ? String::createFieldName(Use.Text)
                                : String::create(Use.Text);
    *reinterpret_cast<void **>(Block + Use.Member) = Kept[Use.First];
  }

  const auto *Root = reinterpret_cast<const Prototype *>(
      Block + CodeSize + Definitions.front().Function);
  Closure *New = Root->createClosure();
  New->upvalues()[Root->NumUpvalues].set(Value::pointer(Tag::Box, Kept));
  for (Cell &Upvalue : std::span(New->upvalues(), Root->NumUpvalues))
    Upvalue.set(Value::pointer(Tag::Box, allocateObject<Cell>()));
  return New;
}
