// Edits that might mend a syntax error. Recovery.cpp tries them.

#ifndef LUAC_SEMA_DIAGNOSE_REPAIRS_H
#define LUAC_SEMA_DIAGNOSE_REPAIRS_H

#include "Basic/Diagnostic.h"
#include "Basic/LangOptions.h"
#include "Basic/SourceBuffer.h"

#include <string>
#include <vector>

namespace luac {

struct Repair {
  SourceRange Replaced;
  std::string Text;
};

/// A habit from another language, or a character from a word processor.
struct Slip {
  Repair Fix;
  SourceRange Range;
  std::string Hint;
  /// The repair may well make the text parse by chance.
  bool IsDoubtful = false;
};

/// A block whose `end` seems to be missing.
struct OpenBlock {
  std::string_view Keyword;
  SourceRange OpeningToken;
  /// The first token that is not indented enough to be inside it.
  SourceRange Outside;
  /// Empty unless it has an `else if`.
  SourceRange ElseIf;
};

/// The one token that Error asks for, or nothing.
std::string_view expectedToken(const Diagnostic &Error);

/// The slips that Error may be due to.
std::vector<Slip> findSlips(std::string_view Text, const Diagnostic &Error);

/// Generic edits that come with no hint, the likeliest first.
std::vector<Repair> blindRepairs(std::string_view Text,
                                 const Diagnostic &Error);

/// Whether Fix may change how many blocks are open, other than as Error asks.
bool mayUnbalance(const Repair &Fix, std::string_view Text,
                  const Diagnostic &Error);

/// The blocks whose indentation ends before they do, up to the token at Last.
/// See OpenBlock.cpp.
std::vector<OpenBlock> findOpenBlocks(const SourceBuffer &Source,
                                      const LangOptions &Options,
                                      SourceLocation Last);

} // namespace luac

#endif // LUAC_SEMA_DIAGNOSE_REPAIRS_H
