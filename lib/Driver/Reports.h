// What the compiler can say about its own work: -Rpass and -ftime-trace.

#ifndef LUAC_DRIVER_REPORTS_H
#define LUAC_DRIVER_REPORTS_H

#include "Driver/Options.h"
#include "Support/Console.h"

namespace luac {

/// Prints the remarks that the options ask for.
void printRemarks(llvm::ArrayRef<Remark> Remarks, const ProgramSource &Source,
                  const ReportOptions &Wanted, const Console &Log);

/// Runs Work, and writes where its time went to Path, unless that is empty.
llvm::Error traceTime(llvm::StringRef Path,
                      llvm::function_ref<llvm::Error()> Work);

} // namespace luac

#endif // LUAC_DRIVER_REPORTS_H
