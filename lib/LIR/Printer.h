#ifndef LUAC_LIR_PRINTER_H
#define LUAC_LIR_PRINTER_H

#include "LIR/Program.h"

namespace luac::lir {

/// Text that parseProgram reads back. It leaves out what only messages and
/// debuggers need.
std::string printProgram(const Program &P);

/// Names a block, and shows one of its instructions unless that is null.
std::string printExcerpt(const Program &P, const Function &F, const Block &B,
                         const Instr *I);

} // namespace luac::lir

#endif // LUAC_LIR_PRINTER_H
