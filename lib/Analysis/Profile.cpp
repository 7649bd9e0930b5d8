#include "Analysis/Profile.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/DataExtractor.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/xxhash.h"

#include <cstring>

using namespace llvm;
using namespace luac;
using rt::ProfileEntry;

SourceStamp SourceStamp::of(StringRef Name, StringRef Text) {
  return {Name.str(), xxh3_64bits(Text)};
}

namespace {

/// After a fault, it gives only zeros and empty texts.
class EntryReader {
public:
  explicit EntryReader(StringRef Entries)
      : Data(Entries, /*IsLittleEndian=*/true, /*AddressSize=*/8) {}
  ~EntryReader() { consumeError(At.takeError()); }

  bool isSound() { return static_cast<bool>(At); }
  bool hasMore() { return isSound() && !Data.eof(At); }
  ProfileEntry kind() { return ProfileEntry(Data.getU8(At)); }
  uint64_t number() { return Data.getULEB128(At); }
  std::string text() { return Data.getBytes(At, number()).str(); }

private:
  DataExtractor Data;
  DataExtractor::Cursor At{0};
};

} // namespace

static void accumulate(uint64_t &Sum, uint64_t More) {
  Sum = SaturatingAdd(Sum, More);
}

static void mergeProbe(EntryReader &In, Observations &Into) {
  for (uint64_t *Count : {&Into.Total, &Into.Truthy, &Into.WithMetatable,
                          &Into.ShapeChanges, &Into.Readable, &Into.Writable})
    accumulate(*Count, In.number());
  Into.Types |= In.number();
  for (uint64_t Left = In.number(); Left && In.isSound(); --Left) {
    uint64_t Label = In.number();
    auto *Known = std::ranges::find(Into.Targets, Label, &rt::ProbeTarget::Id);
    if (Known == Into.Targets.end())
      Known = &Into.Targets.emplace_back(rt::ProbeTarget{Label, 0});
    accumulate(Known->Count, In.number());
  }
}

/// Returns false if the entries are not well formed.
static bool mergeEntries(EntryReader &In, Profile &Into) {
  while (In.hasMore()) {
    switch (In.kind()) {
    case ProfileEntry::Source:
      Into.Sources.insert({In.text(), In.number()});
      break;
    case ProfileEntry::Function:
      Into.Functions.insert(In.number());
      break;
    case ProfileEntry::Module:
      Into.Modules.insert({In.text(), In.text()});
      break;
    case ProfileEntry::Chunk: {
      uint64_t &Count = Into.Chunks[{In.text(), In.text()}];
      accumulate(Count, In.number());
      break;
    }
    case ProfileEntry::Probe:
      mergeProbe(In, Into.Probes[In.number()]);
      break;
    default:
      return false;
    }
  }
  return In.isSound();
}

Expected<Profile::Tally>
Profile::add(StringRef Bytes, const SourceStamp &Script, uint32_t Standard) {
  if (!Bytes.contains(rt::ProfileSignature))
    return createStringError("it is not a profile");
  Tally Runs;
  while (!Bytes.empty()) {
    rt::ProfileHeader Header = {};
    bool HasHeader = Bytes.size() >= sizeof Header &&
                     Bytes.starts_with(rt::ProfileSignature);
    if (HasHeader)
      std::memcpy(&Header, Bytes.data(), sizeof Header);
    if (HasHeader && Header.Version != rt::ProfileVersion)
      return createStringError(
          "its format is version " + Twine(Header.Version) +
          ", and this compiler reads version " + Twine(rt::ProfileVersion));
    StringRef Entries = Bytes.substr(sizeof Header, Header.Size);
    // A run that was cut short may have whole ones after it.
    if (!HasHeader || Entries.size() != Header.Size ||
        xxh3_64bits(Entries) != Header.Checksum) {
      ++Runs.Damaged;
      Bytes = Bytes.substr(Bytes.find(rt::ProfileSignature, 1));
      continue;
    }
    Bytes = Bytes.drop_front(sizeof Header + Entries.size());

    EntryReader In(Entries);
    bool HasScript = In.kind() == ProfileEntry::Script;
    SourceStamp Trained = {In.text(), In.number()};
    if (HasScript &&
        (Header.Standard != Standard ||
         (Trained.Name != Script.Name && Trained.Hash != Script.Hash)))
      ++Runs.Foreign;
    else
      ++(HasScript && mergeEntries(In, *this) ? Runs.Merged : Runs.Damaged);
  }
  return Runs;
}
