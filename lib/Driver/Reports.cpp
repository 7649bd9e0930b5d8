#include "Driver/Reports.h"

#include "Support/Files.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/TimeProfiler.h"

using namespace llvm;

void luac::printRemarks(ArrayRef<Remark> Remarks, const ProgramSource &Source,
                        const ReportOptions &Wanted, const Console &Log) {
  const Regex Done(Wanted.Remarks), Missed(Wanted.MissedRemarks);
  for (const Remark &Each : Remarks) {
    // An empty pattern is invalid, and matches nothing.
    if (!(Each.IsMissed ? Missed : Done).match(Each.Topic))
      continue;
    const char *Flag = Each.IsMissed ? " [-Rpass-missed=" : " [-Rpass=";
    Log.printRemark(*Source.Modules[Each.Module].Buffer, {Each.Begin, Each.End},
                    Each.Text + Flag + std::string(Each.Topic) + "]");
  }
}

Error luac::traceTime(StringRef Path, function_ref<Error()> Work) {
  if (Path.empty())
    return Work();
  timeTraceProfilerInitialize(TimeTraceGranularity, ToolName);
  Error Failure = Work();
  SmallString<0> Trace;
  raw_svector_ostream Out(Trace);
  timeTraceProfilerWrite(Out);
  timeTraceProfilerCleanup();
  return Failure ? std::move(Failure) : writeFile(Path, Trace);
}
