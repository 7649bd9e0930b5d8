// -fprofile-use: reading profiles, and adding what they name to the program.

#ifndef LUAC_DRIVER_PROFILES_H
#define LUAC_DRIVER_PROFILES_H

#include "Analysis/Profile.h"
#include "LIR/ProgramSource.h"
#include "Modules/InputFile.h"
#include "Support/Console.h"

namespace luac {

class Training {
public:
  /// Merges the runs of Script. It warns of the others, and of damaged ones.
  llvm::Error read(llvm::ArrayRef<std::string> Files, const InputFile &Script,
                   const LangOptions &Language, const Console &Log);

  /// Null if no run was merged.
  const Profile *profile() const { return HasRuns ? &Merged : nullptr; }
  std::vector<std::string> moduleNames() const;
  /// Warns of files that have changed, and of modules that were not found.
  llvm::Error check(const ProgramSource &Source, const Console &Log) const;
  /// Adds the texts that were given to `load`.
  void addChunks(ProgramSource &Source, const Console &Log) const;

private:
  Profile Merged;
  bool HasRuns = false;
};

} // namespace luac

#endif // LUAC_DRIVER_PROFILES_H
