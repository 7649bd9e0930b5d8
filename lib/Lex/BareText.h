// A chunk's text without its comments.

#ifndef LUAC_LEX_BARETEXT_H
#define LUAC_LEX_BARETEXT_H

#include "Basic/LangOptions.h"
#include "Basic/SourceBuffer.h"

#include <string>
#include <vector>

namespace luac {

/// The same tokens on the same lines, with nothing between them but line feeds
/// or one space. A first line that starts with '#' goes too. It is never empty.
class BareText {
public:
  /// Source must have no lexical error.
  BareText(const SourceBuffer &Source, const LangOptions &Options);

  std::string_view text() const { return Text; }
  /// Where the token that starts at Loc in the source starts in this text.
  SourceLocation locate(SourceLocation Loc) const;

private:
  struct Place {
    SourceLocation InSource, InText;
  };

  std::string Text;
  /// One for each token, in order.
  std::vector<Place> Places;
};

} // namespace luac

#endif // LUAC_LEX_BARETEXT_H
