// What a training run records, and how an instrumented program is told what to
// record. docs/profiles.md describes the file.

#ifndef LUAC_ABI_PROFILEFORMAT_H
#define LUAC_ABI_PROFILEFORMAT_H

#include "ABI/Layout.h"

#include <string>
#include <string_view>

namespace luac::rt {

inline constexpr std::string_view ProfileSignature = "\x1bLuaProf";
inline constexpr uint32_t ProfileVersion = 1;

/// Each run appends this and its entries to the file.
struct ProfileHeader {
  char Signature[8];
  uint32_t Version;
  /// The dialect's place in langStandards().
  uint32_t Standard;
  /// The size of the entries, and their XXH3 hash.
  uint64_t Size, Checksum;
};

/// An entry is one of these, and then its numbers and texts. A number is
/// LEB128, and a text is its size and its bytes.
enum class ProfileEntry : uint8_t {
  /// The script's file name, and the hash of its text.
  Script,
  /// A bundled module's name, and the hash of its text.
  Source,
  /// The label of a function that had probes.
  Function,
  /// The name of a module that `require` found, and its file.
  Module,
  /// The name and the text of a chunk, and how often it was loaded.
  Chunk,
  /// A probe's label, its ProbeCounts, and how many targets it has. Each of
  /// those is a label and a count.
  Probe,
};

inline void appendNumber(std::string &Out, uint64_t Number) {
  for (; Number >= 0x80; Number >>= 7)
    Out.push_back(static_cast<char>(Number | 0x80));
  Out.push_back(static_cast<char>(Number));
}

/// The parts are numbers and texts.
template <class... Parts>
void appendEntry(std::string &Out, ProfileEntry Kind, const Parts &...All) {
  Out.push_back(static_cast<char>(Kind));
  auto Append = [&]<class Part>(const Part &Each) {
    if constexpr (std::is_integral_v<Part>) {
      appendNumber(Out, Each);
    } else {
      appendNumber(Out, Each.size());
      Out.append(Each.data(), Each.size());
    }
  };
  (Append(All), ...);
}

/// What one operand or result was, over all the times that its operation ran.
struct alignas(8) ProbeCounts {
  uint64_t Total, Truthy;
  /// Of the tables: those with a metatable, those with another shape than the
  /// one before, and those whose record took plain loads, or plain stores.
  uint64_t WithMetatable, ShapeChanges, Readable, Writable;
  /// The mask of a TypeSet.
  uint64_t Types;
};

/// A compiled function or a record.
struct alignas(8) ProbeTarget {
  /// The address of a FunctionInfo, or RecordTarget and a record's Id.
  uint64_t Id;
  uint64_t Count;
};
inline constexpr uint64_t RecordTarget = uint64_t(1) << 63;

struct alignas(8) Probe {
  ProbeCounts Counts;
  uint64_t LastShape;
  /// The most frequent ones, whose counts may be too low.
  ProbeTarget Targets[4];
};

struct alignas(8) TargetLabel {
  /// As in a ProbeTarget, but a function's is an offset.
  uint64_t Id, Label;
};

/// An instrumented program defines one, as luac_instrumentation.
template <class Word> struct InstrumentationLayout {
  Ptr<Word, const char> File;
  /// The entries that are the same in every run.
  Ptr<Word, const char> Preamble;
  Ptr<Word, Probe> Probes;
  Ptr<Word, const uint64_t> ProbeLabels;
  /// In order of Id.
  Ptr<Word, const TargetLabel> Targets;
  /// Where the offsets of FunctionInfos count from.
  Ptr<Word, const char> Infos;
  Word PreambleSize, NumProbes, NumTargets;
};

/// A chunk that was compiled from a profile is listed as a module. Its name is
/// this, which no name given to `require` has, and its text. Its path is the
/// chunk's name.
inline constexpr char RecordedChunkMark = '\0';

} // namespace luac::rt

#endif // LUAC_ABI_PROFILEFORMAT_H
