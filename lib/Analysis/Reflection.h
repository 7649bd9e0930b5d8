#ifndef LUAC_ANALYSIS_REFLECTION_H
#define LUAC_ANALYSIS_REFLECTION_H

#include "LIR/Program.h"

namespace luac::lir {

/// The reflective features that a program spells out.
Reflection findReflection(const Program &P);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_REFLECTION_H
