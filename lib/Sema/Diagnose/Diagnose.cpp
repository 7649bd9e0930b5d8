#include "Sema/Diagnose/Diagnose.h"

#include "Basic/CharInfo.h"

#include <algorithm>

namespace luac {

using namespace std::string_view_literals;

/// Whether Text starts with ASCII in units of Width bytes, in either order.
static bool startsWithWideASCII(std::string_view Text, size_t Width) {
  size_t Sample = std::min(Text.size() / Width, size_t{8}) * Width;
  for (size_t Low : {size_t{0}, Width - 1}) {
    size_t I = 0;
    while (I < Sample && (Text[I] != '\0') == (I % Width == Low))
      ++I;
    if (I == Sample || I >= 2 * Width)
      return Sample != 0;
  }
  return false;
}

static bool isBinaryByte(char C) {
  return static_cast<unsigned char>(C) < ' ' && !isSpace(C);
}

/// Describes a file that does not compile, if it is plainly not Lua source. A
/// string may hold any byte, so a few odd bytes are not enough to tell.
static std::string_view describeNonSource(std::string_view Text) {
  if (Text.starts_with("\033Lua") || Text.starts_with("\033LJ"))
    return "precompiled bytecode; compile its source instead";
  if (Text.starts_with("\xFF\xFE\0\0"sv) ||
      Text.starts_with("\0\0\xFE\xFF"sv) || startsWithWideASCII(Text, 4))
    return "UTF-32; save it as UTF-8";
  // Well-formed UTF-16 with a byte-order mark has been decoded already.
  if (Text.starts_with("\xFF\xFE") || Text.starts_with("\xFE\xFF"))
    return "damaged UTF-16; save it as UTF-8";
  if (startsWithWideASCII(Text, 2))
    return "UTF-16 with no byte-order mark; save it as UTF-8";
  constexpr size_t SampleSize = 4096, BytesPerOddOne = 32;
  std::string_view Sample = Text.substr(0, SampleSize);
  auto Odd = static_cast<size_t>(std::ranges::count_if(Sample, isBinaryByte));
  if (Odd > 1 && Odd > Sample.size() / BytesPerOddOne)
    return "binary, not Lua source";
  return "";
}

/// With old Macintosh line ends, a shebang swallows the whole program.
static void checkFirstLine(const SourceBuffer &Source,
                           DiagnosticsEngine &Diags) {
  std::string_view Skipped = Source.text().substr(0, Source.start());
  size_t Return = Skipped.find('\r');
  if (Skipped.find_first_not_of('\r', Return) == std::string_view::npos)
    return;
  auto Loc = static_cast<SourceLocation>(Return);
  Diags.report(DiagID::FirstLineTooLong, {Loc, Loc});
}

std::unique_ptr<Chunk> diagnoseSource(const SourceBuffer &Source,
                                      const LangOptions &Options,
                                      DiagnosticsEngine &Diags) {
  checkFirstLine(Source, Diags);
  DiagnosticsEngine First;
  std::unique_ptr<Chunk> Tree = analyzeSource(Source, Options, First);
  if (Tree)
    warnOfCertainFailures(*Tree, Source, Diags);
  else if (std::string_view Kind =
               describeNonSource(Source.text().substr(Source.start()));
           !Kind.empty())
    Diags.report(DiagID::NotSourceText, {}, {Kind},
                 First.firstError()->Reference);
  else
    reportErrors(Source, Options, Diags);
  return Tree;
}

} // namespace luac
