#include "Sema/Diagnose/Repairs.h"

#include "Basic/CharInfo.h"

#include <algorithm>
#include <array>

namespace luac {
namespace {

struct Spelling {
  std::string_view Written;
  std::string_view Meant;
  /// If empty, the hint only gives Lua's spelling of what was written.
  std::string_view Hint = "";
  bool StartsLine = false;
};

constexpr std::string_view CommentHint = "a comment starts with '--'";

constexpr auto Spellings = std::to_array<Spelling>({
    {"!==", "~="},
    {"!=", "~="},
    {"<>", "~="},
    {"===", "=="},
    {"&&", "and"},
    {"||", "or"},
    {"!", "not"},
    {"**", "^"},
    {"elif", "elseif"},
    {"elsif", "elseif"},
    {"==", "=", "did you mean '=', which assigns?"},
    {"=", "==", "did you mean '==', which compares?"},
    {"++", "= 0", "Lua has no '++'; write 'x = x + 1'"},
    {"continue", "", "Lua has no 'continue'"},
    {"//", "--", CommentHint, true},
    {"#", "--", CommentHint, true},
    {"\u2212", "-", "this minus sign is not ASCII; write '-'"},
    {"\u2013", "-", "this dash is not ASCII; write '-'"},
});

/// Characters that look like an ASCII one. A file that has one usually has
/// many, so they are replaced together.
struct Lookalikes {
  std::array<std::string_view, 4> Written;
  char Meant;
  std::string_view Hint;
};

constexpr std::string_view QuoteHint =
    "curly quotes do not delimit a string; use straight ones";

constexpr auto Typography = std::to_array<Lookalikes>({
    {{"\u201C", "\u201D", "\u201E"}, '"', QuoteHint},
    {{"\u2018", "\u2019"}, '\'', QuoteHint},
    {{"\u00A0", "\u202F"}, ' ', "replace each non-breaking space with a space"},
    {{"\u200B", "\uFEFF", "\u2009", "\u3000"},
     ' ',
     "replace each invisible character like this one with a space"},
    // Windows-1252.
    {{"\xA0"}, ' ', "replace each non-breaking space with a space"},
    {{"\x93", "\x94"}, '"', QuoteHint},
    {{"\x91", "\x92"}, '\'', QuoteHint},
});

} // namespace

static SourceRange rangeOf(size_t Begin, size_t End) {
  return {static_cast<SourceLocation>(Begin), static_cast<SourceLocation>(End)};
}

/// The line that holds Loc, without its indentation and its ending.
static SourceRange lineAround(std::string_view Text, SourceLocation Loc) {
  size_t Begin = Text.substr(0, Loc).find_last_of("\r\n") + 1;
  while (Begin < Loc && isSpace(Text[Begin]))
    ++Begin;
  return rangeOf(Begin, std::min(Text.find_first_of("\r\n", Loc), Text.size()));
}

static bool isNameByte(std::string_view Text, size_t Pos) {
  return Pos < Text.size() && (isNameStart(Text[Pos]) || isDigit(Text[Pos]));
}

/// Whether Word stands at Pos, and not as part of a longer name.
static bool standsAt(std::string_view Text, size_t Pos, std::string_view Word) {
  if (Pos > Text.size() || Word.empty() || !Text.substr(Pos).starts_with(Word))
    return false;
  return !isNameStart(Word.front()) ||
         (!isNameByte(Text, Pos - 1) && !isNameByte(Text, Pos + Word.size()));
}

//===--- Slips ------------------------------------------------------------===//

static void findSpellings(std::string_view Text, const Diagnostic &Error,
                          std::vector<Slip> &Slips) {
  size_t Token = Error.Reference.Token.Begin;
  size_t Line = lineAround(Text, Token).Begin;
  for (const Spelling &Known : Spellings) {
    std::string_view Written = Known.Written;
    // Only a condition ends with a token that the parser can ask for.
    if (Written == "=" && expectedToken(Error).empty())
      continue;
    // The parser may have taken the first half of `&&`, or all of `elif`.
    std::array<size_t, 5> Places = {Token, Token - 1, Token - 2,
                                    Error.Range.Begin, Line};
    auto Found = std::ranges::find_if(Places, [&](size_t Pos) {
      return standsAt(Text, Pos, Written) &&
             (Known.StartsLine ? Pos == Line
                               : isNameStart(Written.front()) ||
                                     Pos + Written.size() > Token);
    });
    if (Found == Places.end())
      continue;
    SourceRange Range = rangeOf(*Found, *Found + Written.size());
    std::string Meant(Known.Meant);
    std::string Hint(Known.Hint);
    if (Hint.empty())
      Hint = "Lua writes '" + std::string(Written) + "' as '" + Meant + "'";
    Slips.push_back({{Range, ' ' + Meant + ' '},
                     Range,
                     Hint,
                     Written == "=" || Written == "=="});
  }

  if (standsAt(Text, Line, "/*"))
    if (size_t End = Text.find("*/", Line); End != std::string_view::npos)
      Slips.push_back({{rangeOf(Line, End + 2), " "},
                       rangeOf(Line, Line + 2),
                       "write a long comment as '--[[...]]'"});
}

/// Quotes are replaced to the end of the line, and spaces to that of the file.
static void findLookalikes(std::string_view Text, const Diagnostic &Error,
                           std::vector<Slip> &Slips) {
  SourceRange Token = Error.Reference.Token;
  for (const Lookalikes &Kind : Typography) {
    auto LengthAt = [&](size_t Pos) -> size_t {
      for (std::string_view Written : Kind.Written)
        if (standsAt(Text, Pos, Written))
          return Written.size();
      return 0;
    };
    size_t First = Token.Begin;
    // A string may have been opened properly.
    if (Error.ID == DiagID::UnfinishedString && Text[First] == Kind.Meant)
      while (First < Token.End && LengthAt(First) == 0)
        ++First;
    if (LengthAt(First) == 0)
      continue;

    size_t End =
        Kind.Meant == ' ' ? Text.size() : lineAround(Text, Token.Begin).End;
    std::string Plain(Text.substr(First, End - First));
    for (size_t Pos = First; Pos < End; ++Pos)
      if (size_t Length = LengthAt(Pos); Length != 0)
        Plain.replace(Pos - First, Length,
                      std::string(Length - 1, ' ') + Kind.Meant);
    Slips.push_back({{rangeOf(First, End), std::move(Plain)},
                     rangeOf(First, First + LengthAt(First)),
                     std::string(Kind.Hint)});
  }
}

std::vector<Slip> findSlips(std::string_view Text, const Diagnostic &Error) {
  std::vector<Slip> Slips;
  findLookalikes(Text, Error, Slips);
  findSpellings(Text, Error, Slips);
  return Slips;
}

//===--- Blind repairs ----------------------------------------------------===//

std::string_view expectedToken(const Diagnostic &Error) {
  bool NamesOne =
      Error.ID == DiagID::ExpectedToken || Error.ID == DiagID::ExpectedCloser;
  return NamesOne ? std::string_view(Error.Args.front()) : "";
}

std::vector<Repair> blindRepairs(std::string_view Text,
                                 const Diagnostic &Error) {
  std::vector<Repair> Repairs;
  auto Try = [&](SourceRange Range,
                 std::initializer_list<std::string_view> Texts) {
    for (std::string_view Each : Texts)
      Repairs.push_back({Range, ' ' + std::string(Each) + ' '});
  };
  SourceRange Token = Error.Reference.Token;
  SourceRange Line = lineAround(Text, Token.Begin);
  std::string_view Expected = expectedToken(Error);
  if (Expected.empty())
    Expected = "x";

  // Without its backslash, a bad escape is plain text.
  if (standsAt(Text, Error.Range.Begin, "\\"))
    Try({Error.Range.Begin, Error.Range.Begin + 1}, {""});
  Try({Token.Begin, Token.Begin}, {Expected, ",", "=", "()", "(", ".."});
  Try(Token, {"", Expected, ",", "="});
  Try({Line.Begin, Line.Begin}, {"{", "x = {", "}", "end"});
  Try({Token.Begin, std::max(Token.End, Line.End)},
      {"x))", "x)", "x},", "x}", "", "x", "x,"});
  Try(Line, {"", "x,", "x = {", "{", "do", "end", "elseif x then", "if x then",
             "x = function(...)", "x(function(...)"});
  return Repairs;
}

bool mayUnbalance(const Repair &Fix, std::string_view Text,
                  const Diagnostic &Error) {
  auto HasBlockWord = [](std::string_view Part) {
    for (size_t Pos = 0; Pos < Part.size(); ++Pos)
      for (std::string_view Word :
           {"do", "else", "elseif", "end", "for", "function", "if", "repeat",
            "then", "until", "while"})
        if (standsAt(Part, Pos, Word))
          return true;
    return false;
  };
  std::string_view Removed =
      Text.substr(Fix.Replaced.Begin, Fix.Replaced.End - Fix.Replaced.Begin);
  return HasBlockWord(Removed) ||
         (HasBlockWord(Fix.Text) &&
          !standsAt(Fix.Text, 1, expectedToken(Error)));
}

} // namespace luac
