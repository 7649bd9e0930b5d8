// Which parts of the standard library a program can reach, and so change.
//
// A library table is *closed* while the program only reads and writes fields of
// it by name: then its fields are as good as variables. Once the table itself
// gets somewhere that we cannot follow, it is open, and all of its members
// count as read. What follows from reading a member is in its row of
// Builtins.def.

#ifndef LUAC_ANALYSIS_REACH_H
#define LUAC_ANALYSIS_REACH_H

#include "LIR/Program.h"

#include <bitset>

namespace luac::lir {

class Reach {
public:
  explicit Reach(const Program &P);

  void noteMemberRead(Library From, std::string_view Name);
  /// A string may be indexed with Name, or with any name if that is empty.
  /// That leaves out `dump`, which brings the source and the parser with it.
  void noteStringIndex(std::string_view Name);
  void noteDump();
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
  /// False only if the program can have no weak table and no finalizer, and so
  /// cannot tell when an object dies. The standard files do not count, because
  /// their finalizers do nothing.
  bool observesLifetimes() const {
    return hasMetatables() || OpensFiles || P.Source.C.IsPresent;
  }
  /// Whether any of those answers has changed since this was last asked.
  bool takeChange() { return std::exchange(HasChanged, false); }

  /// See ProgramFacts::RuntimeParts.
  std::vector<std::string_view> runtimeParts() const;

private:
  void use(LibraryPart Part) { Used.set(static_cast<unsigned>(Part)); }
  bool isUsed(LibraryPart Part) const {
    return Used[static_cast<unsigned>(Part)];
  }
  void use(const LibraryMember &Member);
  void useFiles();
  void useMetatables();
  /// Sets a flag that one of the public answers depends on.
  void raise(bool &Flag) { HasChanged |= !std::exchange(Flag, true); }

  const Program &P;
  std::bitset<NumLibraryParts> Used;
  std::bitset<NumLibraries> Open;
  bool UsesMetatables = false, OpensFiles = false, UsesCoercion = false;
  bool HasChanged = false;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_REACH_H
