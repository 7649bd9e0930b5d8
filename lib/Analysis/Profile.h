// What training runs have seen, merged.

#ifndef LUAC_ANALYSIS_PROFILE_H
#define LUAC_ANALYSIS_PROFILE_H

#include "ABI/ProfileFormat.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace luac {

/// A file as it was when a program was trained.
struct SourceStamp {
  std::string Name;
  uint64_t Hash = 0;

  static SourceStamp of(llvm::StringRef Name, llvm::StringRef Text);
  auto operator<=>(const SourceStamp &) const = default;
};

struct Observations : rt::ProbeCounts {
  /// By label.
  llvm::SmallVector<rt::ProbeTarget, 2> Targets;
};

struct Profile {
  /// How many runs of a file were merged, and how many were not.
  struct Tally {
    unsigned Merged = 0, Damaged = 0, Foreign = 0;
  };

  /// Merges the runs that have this dialect, and this script by name or by
  /// text. It fails if Bytes is no profile, or is of another version.
  llvm::Expected<Tally> add(llvm::StringRef Bytes, const SourceStamp &Script,
                            uint32_t Standard);

  /// The script's has no name.
  std::set<SourceStamp> Sources;
  std::unordered_set<uint64_t> Functions;
  /// The name and the file of each.
  std::set<std::pair<std::string, std::string>> Modules;
  /// How often each name and text was loaded.
  std::map<std::pair<std::string, std::string>, uint64_t> Chunks;
  /// One that never ran is absent.
  std::unordered_map<uint64_t, Observations> Probes;
};

} // namespace luac

#endif // LUAC_ANALYSIS_PROFILE_H
