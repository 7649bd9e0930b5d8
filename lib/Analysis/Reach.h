// Which parts of the standard library a program can reach, and so change.
//
// A library table is *closed* while the program only reads and writes fields of
// it by name: then its fields are as good as variables. Once the table itself
// gets somewhere that we cannot follow, it is open.

#ifndef LUAC_ANALYSIS_REACH_H
#define LUAC_ANALYSIS_REACH_H

#include "Analysis/LIR.h"

#include <bitset>

namespace luac::lir {

class Reach {
public:
  explicit Reach(const Program &P);

  void noteMemberRead(Library From, std::string_view Name);
  /// A string may be indexed with Name, or with any name if that is empty.
  void noteStringIndex(std::string_view Name);
  void noteStringArithmetic() { UsesCoercion = true; }
  /// Returns the standard library of that name, if it is one.
  std::optional<Library> noteRequire(std::string_view Name);
  void open(Library L);
  /// Code that we have not seen may run.
  void openEverything();

  bool isOpen(Library L) const { return Open[static_cast<unsigned>(L)]; }
  bool hasMetatables() const {
    return UsesMetatables && P.Source.Language.Metamethods;
  }
  /// Whether nil, numbers and the like may get metatables.
  bool hasPrimitiveMetatables() const { return isOpen(Library::Debug); }
  /// Whether any of those answers has changed since this was last asked.
  bool takeChange() { return std::exchange(HasChanged, false); }

  /// See Program::Openers.
  std::vector<std::string_view> openers() const;

private:
  void use(Library L) { Used.set(static_cast<unsigned>(L)); }
  bool isUsed(Library L) const { return Used[static_cast<unsigned>(L)]; }
  void useMetatables();

  const Program &P;
  std::bitset<NumLibraries> Used, Open;
  bool UsesMetatables = false, UsesCollector = false, UsesRequire = false;
  bool UsesCoercion = false;
  bool HasChanged = false;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_REACH_H
