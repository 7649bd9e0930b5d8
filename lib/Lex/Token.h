// A token, as the lexer hands it to the parser.

#ifndef LUAC_LEX_TOKEN_H
#define LUAC_LEX_TOKEN_H

#include "Basic/SourceLocation.h"

#include <array>
#include <cstdint>
#include <string_view>

namespace luac {

enum class TokenKind : uint8_t {
#define TOKEN(Name, DumpName, Spelling) Name,
#include "Lex/TokenKinds.def"
};

/// The text of a keyword or punctuator; empty for other kinds.
inline std::string_view tokenSpelling(TokenKind Kind) {
  static constexpr std::array Spellings = {
#define TOKEN(Name, DumpName, Spelling) Spelling,
#include "Lex/TokenKinds.def"
  };
  return Spellings[static_cast<size_t>(Kind)];
}

struct Token {
  TokenKind Kind = TokenKind::Eof;
  SourceRange Range;
  /// A String's decoded bytes, in the arena. Otherwise the source text.
  std::string_view Text;
  int64_t Int = 0;
  double Flt = 0;

  bool isKeyword() const { return Kind >= TokenKind::KwAnd; }
};

} // namespace luac

#endif // LUAC_LEX_TOKEN_H
