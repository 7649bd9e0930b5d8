#include "Analysis/Builtins.h"

using namespace luac;
using namespace luac::types;

static constexpr int Varies = BuiltinInfo::Varies, Never = BuiltinInfo::Never;

static constexpr BuiltinInfo Builtins[NumBuiltins] = {
#define BUILTIN(ID, LIB, NAME, SYMBOL, COUNT, PROVED, LIKELY)                  \
  {Library::LIB, NAME, SYMBOL, COUNT, PROVED, LIKELY},
#include "Analysis/Builtins.def"
};

static constexpr std::string_view LibraryNames[NumLibraries] = {
#define LIBRARY(ID, NAME) NAME,
#include "Analysis/Builtins.def"
};

const BuiltinInfo &luac::builtinInfo(Builtin B) {
  return Builtins[static_cast<unsigned>(B)];
}

std::string_view luac::libraryName(Library L) {
  return LibraryNames[static_cast<unsigned>(L)];
}

std::optional<Library> luac::findLibrary(std::string_view Name) {
  for (unsigned I = 0; I < NumLibraries; ++I)
    if (LibraryNames[I] == Name)
      return static_cast<Library>(I);
  return std::nullopt;
}

std::optional<Builtin> luac::findBuiltin(Library Home, std::string_view Name) {
  for (unsigned I = 0; I < NumBuiltins; ++I)
    if (Builtins[I].Home == Home && Builtins[I].Name == Name && !Name.empty())
      return static_cast<Builtin>(I);
  return std::nullopt;
}
