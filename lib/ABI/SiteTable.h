// Builds the tables that Site.h describes, for CodeGen and for the evaluator.

#ifndef LUAC_ABI_SITETABLE_H
#define LUAC_ABI_SITETABLE_H

#include "ABI/Site.h"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace luac::rt {

class SiteTable {
public:
  /// A position in bytes(). Zero stands for none.
  using Offset = uint32_t;

  /// Equal texts share their bytes; an empty one is none.
  Offset addText(std::string_view Text) {
    if (Text.empty())
      return 0;
    if (NumTexts * 2 >= Texts.size())
      growTexts();
    TextEntry &Entry = findText(Text);
    if (!Entry.At) {
      Entry = {static_cast<Offset>(Bytes.size()),
               static_cast<uint32_t>(Text.size())};
      Bytes.append(Text).push_back('\0');
      ++NumTexts;
    }
    return Entry.At;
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

  Offset addLocal(Offset Outer, Offset Name, uint32_t Slot,
                  bool IsToBeClosed = false) {
    Offset At = align();
    LocalInfo New = {{}, {}, Slot, IsToBeClosed};
    link(New.Outer, At + offsetof(LocalInfo, Outer), Outer);
    link(New.Name, At + offsetof(LocalInfo, Name), Name);
    append(New, sizeof New);
    return At;
  }

  /// Makes the latest site, which has SiteHasScope, a ScopedSite.
  void addScope(ScopedSite::Details Members, Offset Scope) {
    static_assert(offsetof(ScopedSite::Details, Scope) == 0);
    link(Members.Scope, Bytes.size(), Scope);
    extendLast(Members);
  }

  /// Adds a derived class's members to the latest function or site.
  template <class T> void extendLast(const T &Members) {
    append(Members, sizeof(T));
  }

  /// To be placed at a multiple of Alignment.
  const std::string &bytes() const { return Bytes; }
  static constexpr unsigned Alignment = 4;

  /// Starts again, in the same memory.
  void clear() {
    Bytes.resize(Alignment);
    Texts.clear();
    NumTexts = 0;
  }

private:
  struct TextEntry {
    Offset At;
    uint32_t Size;
  };

  std::string_view textOf(TextEntry Entry) const {
    return {Bytes.data() + Entry.At, Entry.Size};
  }

  /// Its entry, or the empty one where it belongs.
  TextEntry &findText(std::string_view Text) {
    for (size_t I = std::hash<std::string_view>()(Text);; ++I) {
      TextEntry &Entry = Texts[I & (Texts.size() - 1)];
      if (!Entry.At || textOf(Entry) == Text)
        return Entry;
    }
  }

  void growTexts() {
    std::vector<TextEntry> Old = Texts;
    Texts.assign(std::max<size_t>(Old.size() * 4, 32), {});
    for (TextEntry Entry : Old)
      if (Entry.At)
        findText(textOf(Entry)) = Entry;
  }

  Offset align() {
    while (Bytes.size() % Alignment)
      Bytes.push_back('\0');
    return static_cast<Offset>(Bytes.size());
  }

  template <class T>
  static void link(RelativePtr<T> &Field, size_t From, Offset To) {
    Field.Distance = To ? static_cast<int32_t>(To - From) : 0;
  }

  /// Padding is zeroed, so that the same input gives the same bytes.
  template <class T> void append(const T &Object, size_t Used) {
    Bytes.append(reinterpret_cast<const char *>(&Object), Used);
    for (; Used < sizeof(T); ++Used)
      Bytes.push_back('\0');
  }

  std::string Bytes = std::string(Alignment, '\0');
  /// Open addressing, so that `load` allocates nothing for each text.
  std::vector<TextEntry> Texts;
  size_t NumTexts = 0;
};

} // namespace luac::rt

#endif // LUAC_ABI_SITETABLE_H
