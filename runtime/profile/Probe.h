// What instrumented code does at each operation.

#ifndef LUAC_PROFILE_PROBE_H
#define LUAC_PROFILE_PROBE_H

#include "ABI/ProfileFormat.h"
#include "execution/Call.h"
#include "objects/Table.h"

#include <utility>

namespace luac::rt {

/// Misra and Gries's summary: a newcomer that finds no room costs each of the
/// others one, so that only the frequent ones stay.
inline void countTarget(Probe &At, uint64_t Id) {
  ProbeTarget *Free = nullptr;
  for (ProbeTarget &Each : At.Targets) {
    if (Each.Id == Id) {
      ++Each.Count;
      return;
    }
    if (!Each.Count)
      Free = &Each;
  }
  if (Free)
    *Free = {Id, 1};
  else
    for (ProbeTarget &Each : At.Targets)
      --Each.Count;
}

inline void observe(Probe &At, Value V) {
  ProbeCounts &Counts = At.Counts;
  ++Counts.Total;
  Counts.Truthy += V.isTruthy();
  Counts.Types |= 1U << static_cast<unsigned>(V.tag());
  if (V.isFunction()) {
    const FunctionInfo *Info = V.asFunction()->Info;
    if (Info && !(Info->Flags & FunctionIsEvaluated))
      countTarget(At, uintptr_t(Info));
  } else if (V.isTable()) {
    const Shape &S = *V.asTable()->TheShape;
    uint64_t Last = std::exchange(At.LastShape, uintptr_t(&S));
    Counts.WithMetatable += S.Metatable != nullptr;
    Counts.ShapeChanges += Last && Last != At.LastShape;
    Counts.Readable += S.ReadRecord != 0;
    Counts.Writable += S.WriteRecord != 0;
    if (S.Record)
      countTarget(At, RecordTarget + S.Record);
  }
}

} // namespace luac::rt

#endif // LUAC_PROFILE_PROBE_H
