// Reads a rockspec as data. It follows assignments and `if`, over tables,
// strings and numbers. There are no libraries, functions or loops, so a
// rockspec can start nothing, and reading it ends.

#ifndef LUAC_MODULES_ROCKSPECREADER_H
#define LUAC_MODULES_ROCKSPECREADER_H

#include "Modules/InputFile.h"
#include "Support/Console.h"

#include <deque>
#include <map>
#include <variant>

namespace luac {

struct SpecTable;

/// Stands for a string or a function that the reader does not compute, which is
/// a fault only if it is needed.
struct SpecUnknown {
  bool operator==(const SpecUnknown &) const = default;
};

using SpecValue = std::variant<std::monostate, bool, int64_t, std::string,
                               SpecTable *, SpecUnknown>;

struct SpecTable {
  using Key = std::variant<int64_t, std::string>;
  std::map<Key, SpecValue> Fields;
};

/// Every table that the rockspec made. The first holds its globals.
using SpecTables = std::deque<SpecTable>;

llvm::Expected<SpecTables> readRockspec(const InputFile &File,
                                        const Console &Log);

} // namespace luac

#endif // LUAC_MODULES_ROCKSPECREADER_H
