#include "Basic/LangOptions.h"

#include <array>

namespace luac {

/// Each row names the features in which it differs from Lua 5.4.
static constexpr std::array Standards = {
    LangStandard{.Name = "lua5.4", .Options = {}},
};

std::span<const LangStandard> langStandards() { return Standards; }

const LangStandard *findLangStandard(std::string_view Name) {
  for (const LangStandard &Standard : Standards)
    if (Standard.Name == Name)
      return &Standard;
  return nullptr;
}

} // namespace luac
