#ifndef LUAC_ANALYSIS_FOLD_H
#define LUAC_ANALYSIS_FOLD_H

#include "ABI/Site.h"
#include "Basic/LangOptions.h"
#include "LIR/Constants.h"

namespace luac::lir {

/// An operator's result on two constants; NoId if it is left to run time.
ConstantId foldArithmetic(ConstantPool &Pool, rt::Event Op, ConstantId A,
                          ConstantId B, const LangOptions &Language);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_FOLD_H
