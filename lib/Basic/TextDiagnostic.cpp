#include "Basic/TextDiagnostic.h"

#include "Basic/CharInfo.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdio>
#include <optional>

namespace luac {
namespace {

constexpr std::string_view Bold = "\x1b[1m";
constexpr std::string_view Red = "\x1b[1;31m";
constexpr std::string_view Green = "\x1b[1;32m";
constexpr std::string_view Magenta = "\x1b[1;35m";
constexpr std::string_view Cyan = "\x1b[1;36m";
constexpr std::string_view Reset = "\x1b[0m";

constexpr size_t TabStop = 8;
/// How many bytes of a long line are shown on each side of the caret.
constexpr size_t Context = 100;
constexpr std::string_view Ellipsis = "...";

struct CodePointRange {
  char32_t First, Last;
};

/// Controls, and characters that are blank or reorder the text around them.
constexpr auto Invisible = std::to_array<CodePointRange>({{0x80, 0xA0},
                                                          {0x200B, 0x200F},
                                                          {0x2028, 0x202F},
                                                          {0x2060, 0x2069},
                                                          {0xFEFF, 0xFEFF}});
/// The main blocks of combining marks.
constexpr auto ZeroWidth = std::to_array<CodePointRange>(
    {{0x300, 0x36F}, {0x20D0, 0x20FF}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}});
/// The main blocks of East Asian characters and emoji.
constexpr auto DoubleWidth =
    std::to_array<CodePointRange>({{0x1100, 0x115F},
                                   {0x2E80, 0xA4CF},
                                   {0xAC00, 0xD7A3},
                                   {0xF900, 0xFAFF},
                                   {0xFE30, 0xFE6F},
                                   {0xFF01, 0xFF60},
                                   {0x1F300, 0x1FAFF},
                                   {0x20000, 0x3FFFD}});

/// How one character of the source is shown.
struct Glyph {
  std::string Text;
  size_t Columns;
  size_t SourceBytes;
};

/// A source line made safe for a terminal, and the marks that go under it.
struct Snippet {
  std::string Line;
  std::string Marks;
};

class Printer {
public:
  Printer(const SourceBuffer &Source, bool UseColor, std::string &Out)
      : Source(Source), UseColor(UseColor), Out(Out) {}

  void print(const Diagnostic &Diag, bool IsPromoted);
  void printRemark(SourceRange Range, std::string_view Message);

private:
  void writePosition(SourceLocation Loc);
  void writeSnippet(SourceRange Range);
  void write(std::string_view Color, std::string_view Text);
  void writeSeverity(Severity Level);

  const SourceBuffer &Source;
  bool UseColor;
  std::string &Out;
};

} // namespace

static bool contains(std::span<const CodePointRange> Ranges, char32_t C) {
  return std::ranges::any_of(Ranges, [C](CodePointRange Range) {
    return C >= Range.First && C <= Range.Last;
  });
}

/// Decodes a well-formed sequence of Length bytes at the start of Text.
static std::optional<char32_t> decodeUTF8(std::string_view Text,
                                          size_t Length) {
  if (Length < 2 || Length > 4 || Length > Text.size())
    return std::nullopt;
  char32_t C = static_cast<unsigned char>(Text[0]) & (0x7FU >> Length);
  for (char Byte : Text.substr(1, Length - 1)) {
    if (!isUTF8Continuation(Byte))
      return std::nullopt;
    C = (C << 6) | (static_cast<unsigned char>(Byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 3> Smallest = {0x80, 0x800, 0x10000};
  if (C < Smallest[Length - 2] || C > 0x10FFFF || (C >= 0xD800 && C < 0xE000))
    return std::nullopt;
  return C;
}

static Glyph escapedGlyph(unsigned Value, size_t SourceBytes) {
  std::array<char, 16> Text{};
  auto Length = static_cast<size_t>(
      std::snprintf(Text.data(), Text.size(),
                    SourceBytes == 1 ? "<%02X>" : "<U+%04X>", Value));
  return {Text.data(), Length, SourceBytes};
}

static Glyph firstGlyph(std::string_view Text, size_t Column) {
  auto Lead = static_cast<unsigned char>(Text.front());
  if (isPrintable(Lead))
    return {{Text.front()}, 1, 1};
  if (Lead == '\t') {
    size_t Columns = TabStop - (Column % TabStop);
    return {std::string(Columns, ' '), Columns, 1};
  }
  size_t Length = std::countl_one(Lead);
  std::optional<char32_t> C = decodeUTF8(Text, Length);
  if (!C)
    return escapedGlyph(Lead, 1);
  if (contains(Invisible, *C))
    return escapedGlyph(*C, Length);
  size_t Columns = contains(DoubleWidth, *C) ? 2 : 1;
  return {std::string(Text.substr(0, Length)),
          contains(ZeroWidth, *C) ? 0 : Columns, Length};
}

static Snippet makeSnippet(std::string_view Text, size_t LineStart,
                           SourceRange Range) {
  Snippet Result;
  size_t Caret = Range.Begin;
  size_t Pos = LineStart;
  if (Caret - LineStart > Context) {
    Pos = Caret - Context;
    while (Pos < Caret && isUTF8Continuation(Text[Pos]))
      ++Pos;
    Result = {std::string(Ellipsis), std::string(Ellipsis.size(), ' ')};
  }

  std::optional<size_t> CaretColumn;
  while (Pos < Text.size() && !isNewline(Text[Pos])) {
    if (Pos > Caret + Context) {
      Result.Line += Ellipsis;
      break;
    }
    Glyph Next = firstGlyph(Text.substr(Pos), Result.Marks.size());
    if (!CaretColumn && Pos + Next.SourceBytes > Caret)
      CaretColumn = Result.Marks.size();
    Result.Line += Next.Text;
    Result.Marks.append(Next.Columns,
                        CaretColumn && Pos < Range.End ? '~' : ' ');
    Pos += Next.SourceBytes;
  }
  Result.Marks.replace(CaretColumn.value_or(Result.Marks.size()), 1, "^");
  Result.Marks.erase(Result.Marks.find_last_not_of(' ') + 1);
  return Result;
}

void Printer::write(std::string_view Color, std::string_view Text) {
  if (UseColor)
    Out.append(Color).append(Text).append(Reset);
  else
    Out += Text;
}

void Printer::writeSeverity(Severity Level) {
  if (Level == Severity::Note)
    write(Cyan, "note: ");
  else if (Level == Severity::Warning)
    write(Magenta, "warning: ");
  else
    write(Red, "error: ");
}

void Printer::writePosition(SourceLocation Loc) {
  auto [Line, Column] = Source.lineColumn(Loc);
  write(Bold, Source.name() + ':' + std::to_string(Line) + ':' +
                  std::to_string(Column) + ": ");
}

void Printer::print(const Diagnostic &Diag, bool IsPromoted) {
  if (Diag.isAboutFile())
    write(Bold, Source.name() + ": ");
  else
    writePosition(Diag.Range.Begin);
  writeSeverity(IsPromoted ? Severity::Error : Diag.severity());
  write(Bold, Diag.message() + (IsPromoted ? " [-Werror]" : ""));
  Out += '\n';
  if (!Diag.isAboutFile())
    writeSnippet(Diag.Range);
}

void Printer::printRemark(SourceRange Range, std::string_view Message) {
  writePosition(Range.Begin);
  write(Cyan, "remark: ");
  write(Bold, Message);
  Out += '\n';
  writeSnippet(Range);
}

void Printer::writeSnippet(SourceRange Range) {
  auto [Line, Column] = Source.lineColumn(Range.Begin);
  std::string Number = std::to_string(Line);
  Snippet Shown = makeSnippet(Source.text(), Range.Begin - (Column - 1), Range);
  size_t Gutter = std::max<size_t>(Number.size() + 1, 5);
  Out.append(Gutter - Number.size(), ' ').append(Number);
  Out.append(" | ").append(Shown.Line).append("\n");
  Out.append(Gutter, ' ').append(" | ");
  write(Green, Shown.Marks);
  Out += '\n';
}

bool printDiagnostics(const DiagnosticsEngine &Diags,
                      const SourceBuffer &Source, bool UseColor,
                      WarningPolicy Warnings, std::string &Out) {
  Printer Writer(Source, UseColor, Out);
  bool Failed = Diags.hasErrors();
  bool IsWarning = false;
  for (const Diagnostic &Diag : Diags.diagnostics()) {
    // A note is shown or hidden along with the diagnostic before it.
    if (Diag.severity() != Severity::Note)
      IsWarning = Diag.severity() == Severity::Warning;
    if (IsWarning && Warnings == WarningPolicy::Ignore)
      continue;
    bool IsPromoted =
        Diag.severity() == Severity::Warning && Warnings == WarningPolicy::Fail;
    Writer.print(Diag, IsPromoted);
    Failed |= IsPromoted;
  }
  return Failed;
}

void printRemark(const SourceBuffer &Source, SourceRange Range,
                 std::string_view Message, bool UseColor, std::string &Out) {
  Printer(Source, UseColor, Out).printRemark(Range, Message);
}

} // namespace luac
