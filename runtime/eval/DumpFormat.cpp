#include "eval/DumpFormat.h"

#include "execution/Messages.h"
#include "objects/StringBuilder.h"

#include <cstring>

#define XXH_INLINE_ALL
#include <xxhash.h>

using namespace luac::rt;
using namespace luac::rt::eval;

/// Where PUC Lua's bytecode has its version, 0x51 and up, this has a zero.
static constexpr std::string_view Signature = {"\x1BLua\0ll", 7};
static constexpr uint8_t CurrentVersion = 1;
static constexpr uint32_t StrippedFlag = 1;
/// Above the flags is the dialect's place in langStandards().
static constexpr unsigned StandardShift = 8;

namespace {
/// Every target is little-endian.
struct Header {
  char Signature[::Signature.size()];
  uint8_t Version;
  /// The checksum covers everything after it.
  uint32_t Checksum;
  uint32_t Flags, FirstLine, NameSize, TextSize;
};
} // namespace

static uint32_t checksumOf(std::string_view Whole) {
  Whole.remove_prefix(offsetof(Header, Flags));
  return XXH32(Whole.data(), Whole.size(), 0);
}

String *Dump::encode() const {
  Header Head = {{},
                 CurrentVersion,
                 0,
                 (IsStripped ? StrippedFlag : 0) | Dialect.Standard
                                                       << StandardShift,
                 FirstLine,
                 static_cast<uint32_t>(Name.size()),
                 static_cast<uint32_t>(Text.size())};
  std::memcpy(Head.Signature, Signature.data(), Signature.size());
  StringBuilder Whole;
  char *Start = Whole.reserve(sizeof Head + Name.size() + Text.size());
  Whole.append({reinterpret_cast<const char *>(&Head), sizeof Head});
  Whole.append(Name);
  Whole.append(Text);
  Head.Checksum = checksumOf(Whole.view());
  std::memcpy(Start, &Head, sizeof Head);
  return Whole.finish();
}

static Dump::Fault fault(const Message &Why) { return {Why.text(), true}; }

static Dump::Fault explainSignature(std::string_view Bytes) {
  if (Bytes.starts_with("\x1BLuaQ") || Bytes.starts_with("\x1BLuaR") ||
      Bytes.starts_with("\x1BLuaS") || Bytes.starts_with("\x1BLuaT") ||
      Bytes.starts_with("\x1BLuaU"))
    return {"PUC Lua bytecode is not supported; load its source instead"};
  if (Bytes.starts_with("\x1BLJ"))
    return {"LuaJIT bytecode is not supported; load its source instead"};
  return fault(msg::NotADump);
}

Dump::Fault Dump::decode(std::string_view Bytes) {
  const Fault Truncated = fault(msg::DumpTruncated);
  // The reference interpreter reads its whole signature before it judges.
  if (Bytes.size() < 4 || Signature.starts_with(Bytes))
    return Truncated;
  if (!Bytes.starts_with(Signature))
    return explainSignature(Bytes);
  if (Bytes[offsetof(Header, Version)] != CurrentVersion)
    return fault(msg::DumpVersion);

  Header Head;
  if (Bytes.size() < sizeof Head)
    return Truncated;
  std::memcpy(&Head, Bytes.data(), sizeof Head);
  uint64_t Size = uint64_t(sizeof Head) + Head.NameSize + Head.TextSize;
  if (Bytes.size() < Size)
    return Truncated;
  if (Head.Checksum != checksumOf({Bytes.data(), static_cast<size_t>(Size)}) ||
      (uint8_t(Head.Flags) & ~StrippedFlag) || Head.FirstLine > INT32_MAX)
    return fault(msg::DumpCorrupted);
  if (Head.Flags >> StandardShift != Dialect.Standard)
    return {"dumped by a program compiled with another -std="};

  Name = {Bytes.data() + sizeof Head, Head.NameSize};
  Text = {Name.data() + Name.size(), Head.TextSize};
  FirstLine = Head.FirstLine;
  IsStripped = Head.Flags & StrippedFlag;
  return {};
}
