// The files named on the command line, told apart by their contents.

#ifndef LUAC_DRIVER_INPUTS_H
#define LUAC_DRIVER_INPUTS_H

#include "Basic/SourceBuffer.h"
#include "Driver/Options.h"
#include "Driver/Symbols.h"

namespace luac {

struct InputFile {
  /// As typed.
  std::string Path;
  std::string Contents;
};

/// An object or a library that was not compiled from Lua.
struct NativeInput {
  std::string Path;
  Symbols Names;
};

struct Inputs {
  // Exactly one of these two is filled.
  std::vector<InputFile> Sources;
  /// The contents of objects made earlier with -c.
  std::vector<std::string> Objects;

  std::vector<NativeInput> Native;
};

llvm::Expected<Inputs> readInputs(const Options &Opts);

std::unique_ptr<SourceBuffer> makeSource(const InputFile &File);

} // namespace luac

#endif // LUAC_DRIVER_INPUTS_H
