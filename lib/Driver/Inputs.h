// The files named on the command line, told apart by their contents.

#ifndef LUAC_DRIVER_INPUTS_H
#define LUAC_DRIVER_INPUTS_H

#include "Driver/Options.h"
#include "Link/Symbols.h"
#include "Modules/InputFile.h"

namespace luac {

struct Inputs {
  // Exactly one of these two is filled.
  std::vector<InputFile> Sources;
  /// The contents of objects made earlier with -c.
  std::vector<std::string> Objects;

  std::vector<NativeInput> Native;
};

llvm::Expected<Inputs> readInputs(const Options &Opts);

} // namespace luac

#endif // LUAC_DRIVER_INPUTS_H
