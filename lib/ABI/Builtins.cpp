#include "ABI/Builtins.h"

using namespace luac;
using namespace luac::types;

static constexpr int Varies = BuiltinInfo::Varies, Never = BuiltinInfo::Never;

static constexpr BuiltinInfo Builtins[NumBuiltins] = {
#define BUILTIN(ID, LIB, NAME, SYMBOL, COUNT, PROVED, LIKELY)                  \
  {Library::LIB, NAME, SYMBOL, COUNT, PROVED, LIKELY},
#include "ABI/Builtins.def"
};

static constexpr std::string_view LibraryNames[NumLibraries] = {
#define LIBRARY(ID, NAME) NAME,
#include "ABI/Builtins.def"
};

static bool hasBuiltin(Builtin B, const LangOptions &Language) {
  switch (B) {
  case Builtin::RawLen:
  case Builtin::TablePack:
    return Language.HasExtendedLibrary;
  case Builtin::StringPack:
  case Builtin::StringPackSize:
  case Builtin::StringUnpack:
  case Builtin::TableMove:
    return Language.HasPackAndMove;
  case Builtin::MathToInteger:
  case Builtin::MathType:
    return Language.HasIntegers;
  default:
    return hasLibrary(Builtins[static_cast<unsigned>(B)].Home, Language);
  }
}

BuiltinInfo luac::builtinInfo(Builtin B, const LangOptions &Language) {
  BuiltinInfo Info = Builtins[static_cast<unsigned>(B)];
  if (!hasBuiltin(B, Language))
    Info.Name = {};
  if (!Language.HasIntegers && Info.Proved.mayBe(Number) &&
      Info.Home != Library::Bit)
    Info.Proved |= Number;
  if (Language.HasExtendedLibrary)
    return Info;
  if (B == Builtin::Load)
    Info.Name = Info.Symbol = "loadstring";
  else if (B == Builtin::TableUnpack)
    Info.Home = Library::Globals;
  else if (B == Builtin::TableRemove)
    Info.NumResults = Varies;
  else if (B == Builtin::ToString || B == Builtin::OSTime)
    Info.Proved = Any;
  return Info;
}

std::string_view luac::libraryName(Library L) {
  return LibraryNames[static_cast<unsigned>(L)];
}

bool luac::hasLibrary(Library L, const LangOptions &Language) {
  return L == Library::Bit     ? Language.HasBitLibrary
         : L == Library::Bit32 ? Language.HasBit32Library
                               : L != Library::Utf8 || Language.HasUTF8Library;
}

std::optional<Library> luac::findLibrary(std::string_view Name,
                                         const LangOptions &Language) {
  for (unsigned I = 0; I < NumLibraries; ++I)
    if (LibraryNames[I] == Name && hasLibrary(Library(I), Language))
      return Library(I);
  return std::nullopt;
}

std::optional<Builtin> luac::findBuiltin(Library Home, std::string_view Name,
                                         const LangOptions &Language) {
  for (unsigned I = 0; I < NumBuiltins && !Name.empty(); ++I)
    if (BuiltinInfo Info = builtinInfo(Builtin(I), Language);
        Info.Home == Home && Info.Name == Name)
      return Builtin(I);
  return std::nullopt;
}

bool luac::isOtherGlobal(std::string_view Name, const LangOptions &Language) {
  if (Name == "getfenv" || Name == "setfenv")
    return !Language.HasEnvVariable;
  if (Name == "newproxy" || Name == "gcinfo")
    return Language.HasLegacyFunctions;
  if (Name == "module")
    return Language.HasModuleFunction;
  return Name == "arg" || Name == "_VERSION" || Name == "collectgarbage" ||
         Name == "load" || Name == "warn";
}
