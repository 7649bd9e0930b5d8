#include "Basic/LangOptions.h"

#include <array>

namespace luac {

/// Each dialect names the features in which it differs from its neighbour.
static constexpr std::array Standards = [] {
  LangOptions Lua54;

  LangOptions Lua53 = Lua54;
  Lua53.HasAttributes = false;
  Lua53.MaxUnicodeEscape = 0x10FFFF;

  LangOptions Lua51 = Lua53;
  Lua51.HasGoto = false;
  Lua51.HasBitwiseOps = false;
  Lua51.HasFloorDivision = false;
  Lua51.HasIntegers = false;
  Lua51.HasEnvVariable = false;

  LangOptions RiscLua = Lua54;

  std::array Rows = {
      LangStandard{"lua5.4", Lua54}, LangStandard{"lua5.3", Lua53},
      LangStandard{"lua5.1", Lua51}, LangStandard{"risclua", RiscLua}};
  for (size_t I = 0; I < Rows.size(); ++I)
    Rows[I].Options.Standard = I;
  return Rows;
}();

std::span<const LangStandard> langStandards() { return Standards; }

const LangStandard *findLangStandard(std::string_view Name) {
  for (const LangStandard &Standard : Standards)
    if (Standard.Name == Name)
      return &Standard;
  return nullptr;
}

} // namespace luac
