// The files named on the command line, told apart by their contents.

#ifndef LUAC_DRIVER_INPUTS_H
#define LUAC_DRIVER_INPUTS_H

#include "Basic/SourceBuffer.h"
#include "Driver/Options.h"

namespace luac {

struct InputFile {
  /// As typed.
  std::string Path;
  std::string Contents;
};

/// Only one of the two is ever filled.
struct Inputs {
  std::vector<InputFile> Sources;
  /// The contents of objects made earlier with -c.
  std::vector<std::string> Objects;
};

llvm::Expected<Inputs> readInputs(const Options &Opts);

std::unique_ptr<SourceBuffer> makeSource(const InputFile &File);

} // namespace luac

#endif // LUAC_DRIVER_INPUTS_H
