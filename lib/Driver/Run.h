// --run: a cache of executables, named by a hash of all that goes into them.

#ifndef LUAC_DRIVER_RUN_H
#define LUAC_DRIVER_RUN_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/BLAKE3.h"
#include "llvm/Support/Error.h"

#include <string>

namespace luac {

class Console;

class CacheKey {
public:
  void add(llvm::StringRef Text);
  void add(uint64_t Number);
  /// For the compiler's own files, which are too large to read on each run.
  void addFileStamp(llvm::StringRef Path);
  std::string finish();

private:
  llvm::BLAKE3 Hash;
};

/// The cache's folder, created and pruned; empty if there is to be none.
std::string prepareCache();

/// An executable that is ready to take over this process.
class Launcher {
public:
  using Builder = llvm::function_ref<llvm::Expected<std::string>()>;

  /// Calls Build for the executable's contents unless the cache has them.
  static llvm::Expected<Launcher> prepare(llvm::StringRef Key, Builder Build,
                                          const Console &Log);

  /// Returns only if it fails.
  llvm::Error launch(llvm::ArrayRef<std::string> Arguments) const;

private:
  Launcher(llvm::StringRef Path, int Descriptor)
      : Path(Path), Descriptor(Descriptor) {}
  static llvm::Expected<Launcher> open(llvm::StringRef Path);

  std::string Path;
  /// The file stays runnable even if it is removed or pruned meanwhile.
  int Descriptor;
};

} // namespace luac

#endif // LUAC_DRIVER_RUN_H
