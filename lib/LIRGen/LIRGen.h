#ifndef LUAC_LIRGEN_LIRGEN_H
#define LUAC_LIRGEN_LIRGEN_H

#include "LIR/Program.h"

namespace luac::lir {

/// Translates the syntax trees to Lua's own operations, on values of any type.
/// Locals are still in slots.
std::unique_ptr<Program> generateProgram(const ProgramSource &Source,
                                         Reflection Sees);

} // namespace luac::lir

#endif // LUAC_LIRGEN_LIRGEN_H
