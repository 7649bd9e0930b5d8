// Finds the reflective features that a program spells out. It looks inside
// strings too, since they may be given to `load`.

#include "Analysis/Reflection.h"

using namespace luac;
using namespace luac::lir;

Reflection lir::findReflection(const Program &P) {
  auto Mentions = [&](std::initializer_list<std::string_view> Words) {
    for (std::string_view Word : Words) {
      for (ConstantId Id = 0; Id < P.Constants.size(); ++Id)
        if (P.Constants[Id].Text.find(Word) != std::string_view::npos)
          return true;
      for (const Constructor &Table : P.Constructors)
        if (Table.Data.find(Word) != std::string::npos)
          return true;
    }
    return false;
  };
  auto Spells = [&](std::string_view Word) {
    return P.Constants.findString(Word) != NoId;
  };
  // Such as "Sf": asking getinfo for a function that was not kept is an error.
  auto HasFunctionOption = [&] {
    for (ConstantId Id = 0; Id < P.Constants.size(); ++Id)
      if (std::string_view Text = P.Constants[Id].Text;
          Text.find('f') != std::string_view::npos &&
          Text.find_first_not_of("SlnrutLf") == std::string_view::npos)
        return true;
    return false;
  };
  Reflection Sees;
  Sees.Upvalues =
      Mentions({"getupvalue", "setupvalue", "upvalueid", "upvaluejoin"});
  Sees.RunningFunctions =
      Mentions({"getinfo"}) &&
      (Spells("func") || Mentions({".func"}) || HasFunctionOption());
  if (!P.Source.Language.HasEnvVariable) {
    Sees.Environments = Mentions({"getfenv", "setfenv"}) || Spells("module");
    Sees.RunningFunctions |= Sees.Environments;
  }
  Sees.Source = Spells("dump") || Mentions({"string.dump"});
  const CCode &C = P.Source.C;
  Sees.Upvalues |= C.SeesUpvalues;
  Sees.Source |= C.SeesSource;
  return Sees;
}
