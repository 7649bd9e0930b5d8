#ifndef LUAC_EXECUTION_PROGRAM_H
#define LUAC_EXECUTION_PROGRAM_H

#include "objects/Value.h"

#include <span>
#include <string_view>

namespace luac::rt {

using Program = ProgramLayout<uintptr_t>;
using Module = ModuleLayout<uintptr_t>;

/// The program that is running.
extern const Program *TheProgram;

inline Table *globals() { return TheProgram->Globals; }

/// The main script, and then the modules compiled in with it.
inline std::span<const Module> bundledModules() {
  return {TheProgram->Modules, TheProgram->NumModules};
}

/// What the program is told of where a module is.
String *pathOf(const Module &M);

/// A new closure of a module's main function.
Closure *instantiate(const Module &M);

/// Null unless the program was built with -fprofile-generate.
struct TrainingHooks {
  void (*NoteModule)(std::string_view Name, std::string_view File);
  void (*NoteChunk)(std::string_view Name, std::string_view Text);
};
extern TrainingHooks Training;

/// Brings up the heap and the program's static data.
void initializeProgram(const Program &P);

/// False if the program can reach the debug library, and was built with
/// -fno-introspection.
bool hasIntrospection();

/// Reports that. What is what the compiled functions lack.
[[noreturn]] void raiseNoIntrospection(const char *What);

} // namespace luac::rt

#endif // LUAC_EXECUTION_PROGRAM_H
