#include "Modules/NamePattern.h"

#include "llvm/ADT/SmallVector.h"

using namespace llvm;

namespace luac {

bool matchesPattern(StringRef Pattern, StringRef Name) {
  SmallVector<StringRef> Parts;
  Pattern.split(Parts, AnyText);
  if (Parts.size() == 1)
    return Pattern == Name;
  if (!Name.consume_front(Parts.front()) || !Name.consume_back(Parts.back()))
    return false;
  for (size_t I = 1; I + 1 < Parts.size(); ++I) {
    size_t Position = Name.find(Parts[I]);
    if (Position == StringRef::npos)
      return false;
    Name = Name.drop_front(Position + Parts[I].size());
  }
  return true;
}

std::string parsePattern(StringRef Text) {
  return replaceAll(Text, '*', {&AnyText, 1});
}

std::string showPattern(StringRef Pattern) {
  return replaceAll(replaceAll(Pattern, AnyText, "*"), OldSearchPath, "*");
}

std::string replaceAll(StringRef Text, char From, StringRef To) {
  std::string Result;
  for (char C : Text) {
    if (C == From)
      Result += To;
    else
      Result += C;
  }
  return Result;
}

} // namespace luac
