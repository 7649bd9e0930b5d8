// One source text and its name.

#ifndef LUAC_BASIC_SOURCEBUFFER_H
#define LUAC_BASIC_SOURCEBUFFER_H

#include "Basic/SourceLocation.h"

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace luac {

/// Both count from 1. Columns count bytes, as clang's do.
struct LineColumn {
  uint32_t Line = 0;
  uint32_t Column = 0;
};

/// The length of a UTF-8 byte-order mark and a first line that starts with '#'.
/// Files may have these; the strings given to `load` may not.
size_t filePrefixLength(std::string_view Text);

class SourceBuffer {
public:
  SourceBuffer(std::string Name, std::string Text)
      : Name(std::move(Name)), Text(std::move(Text)) {}

  /// Skips what filePrefixLength counts.
  void skipFilePrefix();

  const std::string &name() const { return Name; }
  /// The whole text, including any skipped prefix.
  std::string_view text() const { return Text; }
  /// Where the program starts.
  SourceLocation start() const { return Start; }

  /// The first call indexes the lines, so it must not race with another.
  LineColumn lineColumn(SourceLocation Loc) const;

private:
  void indexLines() const;

  std::string Name;
  std::string Text;
  SourceLocation Start = 0;
  mutable std::vector<SourceLocation> LineStarts;
};

} // namespace luac

#endif // LUAC_BASIC_SOURCEBUFFER_H
