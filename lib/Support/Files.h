// Reading inputs, and writing outputs so that none is ever seen half done.

#ifndef LUAC_SUPPORT_FILES_H
#define LUAC_SUPPORT_FILES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace luac {

/// As an input or an output, it names the standard stream.
inline constexpr llvm::StringLiteral StandardStream = "-";

llvm::Expected<std::string> readFile(llvm::StringRef Path);

/// Path from the root, with no "." or ".." left. Links are not followed.
std::string absolutePath(llvm::StringRef Path);

/// Fails if writing Output is bound to fail, or would destroy one of Inputs.
llvm::Error checkOutput(llvm::StringRef Output,
                        llvm::ArrayRef<std::string> Inputs);

enum class FileMode : uint8_t { Data, Executable };

/// Replaces the file in one step. Devices, pipes and "-", which is standard
/// output, are written in place.
llvm::Error writeFile(llvm::StringRef Path, llvm::StringRef Contents,
                      FileMode Mode = FileMode::Data);

/// Files in the system's temporary folder, removed with this object or on a
/// fatal signal.
class ScratchFiles {
public:
  ScratchFiles() = default;
  ScratchFiles(const ScratchFiles &) = delete;
  ScratchFiles &operator=(const ScratchFiles &) = delete;
  ~ScratchFiles() { removeAll(); }

  /// The path of a new file.
  llvm::Expected<std::string> create(llvm::StringRef Extension,
                                     llvm::StringRef Contents = "");
  /// The same, for a file whose name matters. It gets a folder of its own.
  llvm::Expected<std::string> createNamed(llvm::StringRef Name);
  void removeAll();

private:
  std::vector<std::string> Paths;
};

} // namespace luac

#endif // LUAC_SUPPORT_FILES_H
