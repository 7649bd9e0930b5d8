#include "Basic/SourceBuffer.h"

#include "Basic/CharInfo.h"

#include <algorithm>
#include <cassert>

namespace luac {

size_t filePrefixLength(std::string_view Text) {
  constexpr std::string_view ByteOrderMark = "\xEF\xBB\xBF";
  size_t Pos = Text.starts_with(ByteOrderMark) ? ByteOrderMark.size() : 0;
  // Only LF ends this line. It is kept, so that the next line is line 2.
  if (Pos < Text.size() && Text[Pos] == '#')
    Pos = std::min(Text.find('\n'), Text.size());
  return Pos;
}

void SourceBuffer::skipFilePrefix() {
  Start = static_cast<SourceLocation>(filePrefixLength(Text));
  LineStarts.clear();
}

void SourceBuffer::indexLines() const {
  LineStarts.push_back(Start);
  for (size_t Pos = Start; Pos < Text.size();) {
    if (!isNewline(Text[Pos])) {
      ++Pos;
      continue;
    }
    Pos += newlineLength(Text, Pos);
    LineStarts.push_back(static_cast<SourceLocation>(Pos));
  }
}

LineColumn SourceBuffer::lineColumn(SourceLocation Loc) const {
  assert(Loc <= Text.size() && "the location is in another buffer");
  if (Loc < Start)
    return {1, Loc + 1};
  if (LineStarts.empty())
    indexLines();
  auto NextLine = std::ranges::upper_bound(LineStarts, Loc);
  return {static_cast<uint32_t>(NextLine - LineStarts.begin()),
          Loc - NextLine[-1] + 1};
}

} // namespace luac
