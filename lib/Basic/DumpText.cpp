#include "Basic/DumpText.h"

#include "Basic/CharInfo.h"

#include <array>
#include <charconv>

namespace luac {

std::string dumpString(std::string_view Bytes) {
  std::string Result = "\"";
  for (char C : Bytes) {
    auto Byte = static_cast<unsigned char>(C);
    if (C == '"' || C == '\\')
      Result += {'\\', C};
    else if (C == '\n')
      Result += "\\n";
    else if (isPrintable(Byte))
      Result += C;
    else
      Result += "\\x" + hexByte(Byte);
  }
  return Result + '"';
}

std::string dumpFloat(double Value) {
  std::array<char, 32> Text{};
  std::string Result(
      Text.data(),
      std::to_chars(Text.data(), Text.data() + Text.size(), Value).ptr);
  if (Result.find_first_not_of("-0123456789") == std::string::npos)
    Result += ".0";
  return Result;
}

std::string dumpLocation(const SourceBuffer &Source, SourceLocation Loc) {
  auto [Line, Column] = Source.lineColumn(Loc);
  return std::to_string(Line) + ':' + std::to_string(Column);
}

} // namespace luac
