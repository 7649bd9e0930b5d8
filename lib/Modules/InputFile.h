// A file as it was read, and the source text that it holds.

#ifndef LUAC_MODULES_INPUTFILE_H
#define LUAC_MODULES_INPUTFILE_H

#include "Basic/SourceBuffer.h"

#include <memory>
#include <string>

namespace luac {

struct InputFile {
  /// As typed.
  std::string Path;
  std::string Contents;
};

std::unique_ptr<SourceBuffer> makeSource(const InputFile &File);

} // namespace luac

#endif // LUAC_MODULES_INPUTFILE_H
