// Builds the tables that Site.h describes, for CodeGen and for the evaluator.

#ifndef LUAC_CORE_SITETABLE_H
#define LUAC_CORE_SITETABLE_H

#include "core/Site.h"

#include <cstddef>
#include <cstring>
#include <string>
#include <string_view>
#include <unordered_map>

namespace luac::rt {

class SiteTable {
public:
  /// A position in bytes(). Zero stands for none.
  using Offset = uint32_t;

  /// Equal texts share their bytes; an empty one is none.
  Offset addText(std::string_view Text) {
    if (Text.empty())
      return 0;
    auto [It, IsNew] = Texts.try_emplace(std::string(Text), Bytes.size());
    if (IsNew)
      Bytes.append(Text).push_back('\0');
    return It->second;
  }

  Offset addFunction(FunctionInfo Info, Offset Source, Offset UpvalueNames,
                     Offset Text) {
    Offset At = align();
    link(Info.Source, At + offsetof(FunctionInfo, Source), Source);
    link(Info.UpvalueNames, At + offsetof(FunctionInfo, UpvalueNames),
         UpvalueNames);
    link(Info.Text, At + offsetof(FunctionInfo, Text), Text);
    append(Info, offsetof(FunctionInfo, Flags) + 1);
    return At;
  }

  Offset addSite(Site New, Offset Function, Offset InlinedAt, Offset First,
                 Offset Second) {
    Offset At = align();
    link(New.Function, At + offsetof(Site, Function), Function);
    link(New.InlinedAt, At + offsetof(Site, InlinedAt), InlinedAt);
    link(New.Operands[0], At + offsetof(Site, Operands[0]), First);
    link(New.Operands[1], At + offsetof(Site, Operands[1]), Second);
    append(New, offsetof(Site, Flags) + 1);
    return At;
  }

  /// Adds a derived class's members to the latest function or site.
  template <class T> void extendLast(const T &Members) {
    append(Members, sizeof(T));
  }

  /// To be placed at a multiple of Alignment.
  const std::string &bytes() const { return Bytes; }
  static constexpr unsigned Alignment = 4;

private:
  Offset align() {
    Bytes.resize((Bytes.size() + Alignment - 1) / Alignment * Alignment);
    return static_cast<Offset>(Bytes.size());
  }

  template <class T>
  static void link(RelativePtr<T> &Field, size_t From, Offset To) {
    Field.Distance = To ? static_cast<int32_t>(To - From) : 0;
  }

  /// Padding is zeroed, so that the same input gives the same bytes.
  template <class T> void append(const T &Object, size_t Used) {
    Bytes.append(reinterpret_cast<const char *>(&Object), Used);
    Bytes.append(sizeof(T) - Used, '\0');
  }

  std::string Bytes = std::string(Alignment, '\0');
  std::unordered_map<std::string, Offset> Texts;
};

} // namespace luac::rt

#endif // LUAC_CORE_SITETABLE_H
