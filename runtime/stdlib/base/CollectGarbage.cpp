// `collectgarbage`. The collector has one mode and works all at once, so the
// mode and its parameters are only remembered, and steps are paid for in
// advance of a full collection.

#include "collector/Finalizers.h"
#include "collector/Pacing.h"
#include "execution/Dialect.h"
#include "stdlib/Arguments.h"
#include "stdlib/base/Collector.h"

#include <algorithm>
#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <utility>

using namespace luac::rt;

namespace {

enum class Option : uint8_t {
  Collect,
  Stop,
  Restart,
  Count,
  Step,
  SetPause,
  SetStepMultiplier,
  // Older dialects stop short of these.
  IsRunning,
  Incremental,
  Generational,
};

} // namespace

static constexpr const char *OptionNames[] = {
    "collect",  "stop",       "restart",   "count",       "step",
    "setpause", "setstepmul", "isrunning", "incremental", "generational"};

/// How much of the heap a step pays for, for each kilobyte that it asks for.
static constexpr uint64_t BytesPerStepUnit = 4 << 10;
/// A basic step starts out big enough to collect a small heap, and shrinks with
/// each cycle, so that a loop full of them does not spend its time collecting.
static constexpr uint64_t FirstBasicStep = 512, LastBasicStep = 1;

static uint64_t BasicStep = FirstBasicStep;

/// As the `lua` command leaves it.
static Option Mode = Option::Generational;
/// Percentages, once the program has set them.
static std::optional<int32_t> Pause, StepMultiplier;

/// The collector's own figure counts whole blocks, so the survivors are added
/// up here, once for each collection.
static size_t survivingBytes() {
  static size_t Bytes;
  static GC_word CountedIn;
  if (CountedIn != GC_get_gc_no()) {
    CountedIn = GC_get_gc_no();
    Bytes = 0;
    GC_enumerate_reachable_objects_inner(
        [](void *, size_t Size, void *) { Bytes += Size; }, nullptr);
  }
  return Bytes;
}

double luac::rt::kilobytesInUse() {
  size_t Bytes =
      survivingBytes() + GC_get_bytes_since_gc() - bytesInFreeLists();
  return static_cast<double>(Bytes) / 1024;
}

/// Returns whether it finished a cycle.
static bool step(int64_t Kilobytes) {
  static uint64_t Paid;
  if (Kilobytes < 0)
    return false;
  if (Dialect.CollectorStepsAreSmall)
    BasicStep = LastBasicStep;
  Paid += BytesPerStepUnit *
          (Kilobytes ? std::min<uint64_t>(Kilobytes, INT32_MAX) : BasicStep);
  if (Paid < bytesInBlocks())
    return false;
  Paid = 0;
  BasicStep = std::max(BasicStep / 2, LastBasicStep);
  collectAndFinalize();
  return Mode == Option::Incremental || !Dialect.HasCollectorModes;
}

/// A percentage as the reference interpreter remembers it.
static int32_t asStored(int64_t Percent) {
  auto Exact = static_cast<int32_t>(Percent);
  return Dialect.CollectorRoundsPercentages
             ? static_cast<uint8_t>(Exact / 4) * 4
             : Exact;
}

static Value setMode(Args A, Option New) {
  int64_t First = optionalInteger(A, 2, 0), Second = optionalInteger(A, 3, 0);
  if (New == Option::Incremental) {
    optionalInteger(A, 4, 0);
    Pause = First ? asStored(First) : Pause;
    StepMultiplier = Second ? asStored(Second) : StepMultiplier;
  }
  return String::create(
      OptionNames[static_cast<size_t>(std::exchange(Mode, New))]);
}

static Value setPause(int64_t Percent) {
  return Value::integer(std::exchange(Pause, asStored(Percent)).value_or(200));
}

static Value setStepMultiplier(int64_t Percent) {
  int32_t New = std::max(asStored(Percent), Dialect.MinStepMultiplier);
  return Value::integer(std::exchange(StepMultiplier, New)
                            .value_or(Dialect.DefaultStepMultiplier));
}

static Option checkCollectorOption(Args A) {
  Option Last = Dialect.HasCollectorModes       ? Option::Generational
                : Dialect.CollectorHasIsRunning ? Option::IsRunning
                                                : Option::SetStepMultiplier;
  size_t Chosen = checkOption(
      A, 1, {OptionNames, static_cast<size_t>(Last) + 1}, "collect");
  if (Dialect.CollectorAlwaysChecksArgument)
    optionalInteger(A, 2, 0);
  return static_cast<Option>(Chosen);
}

static Results collectGarbage(Args A) {
  Option Chosen = checkCollectorOption(A);
  if (isFinalizing() && Dialect.CollectorRefusesFinalizers)
    return Value();
  switch (Chosen) {
  case Option::Collect:
    BasicStep = FirstBasicStep;
    collectAndFinalize(/*ReleasesMemory=*/true);
    break;
  case Option::Stop:
  case Option::Restart:
    GC_set_disable_automatic_collection(Chosen == Option::Stop);
    break;
  case Option::Count:
    return Value::number(kilobytesInUse());
  case Option::Step:
    return Value::boolean(step(optionalInteger(A, 2, 0)));
  case Option::IsRunning:
    return Value::boolean(!GC_get_disable_automatic_collection());
  case Option::Incremental:
  case Option::Generational:
    return setMode(A, Chosen);
  case Option::SetPause:
    return setPause(optionalInteger(A, 2, 0));
  case Option::SetStepMultiplier:
    return setStepMultiplier(optionalInteger(A, 2, 0));
  }
  return Value::integer(0);
}

/// Even the native function's own frame must not show what was there before.
LUAC_CALL static Results enterOnCleanStack(Closure *Self, uint64_t Header,
                                           uint64_t A0, uint64_t A1,
                                           uint64_t A2, uint64_t A3) {
  clearDeadStack();
  static FunctionCode *volatile NotInlined = nativeCode<collectGarbage>;
  return NotInlined(Self, Header, A0, A1, A2, A3);
}

extern "C" const Builtin luac_builtin_collectgarbage = {enterOnCleanStack,
                                                        nullptr};
