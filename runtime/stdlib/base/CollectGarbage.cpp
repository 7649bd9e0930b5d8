// `collectgarbage`. The collector has one mode and works all at once, so the
// mode and its parameters are only remembered, and steps are paid for in
// advance of a full collection.

#include "collector/Finalizers.h"
#include "collector/Pacing.h"
#include "collector/Usage.h"
#include "collector/WeakTables.h"
#include "execution/Dialect.h"
#include "stdlib/Arguments.h"
#include "stdlib/base/Collector.h"

#include <algorithm>
#include <gc/gc.h>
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

/// Likewise, each cycle that steps pay for doubles the price of the next, up to
/// this many times the heap. Allocation brings on collections of its own.
static constexpr uint64_t MaxMarkup = 256;

static uint64_t BasicStep = FirstBasicStep, Markup = 1;
static uint64_t Paid;

/// As the `lua` command leaves it.
static Option Mode = Option::Generational;
/// Percentages, once the program has set them.
static std::optional<int32_t> Pause, StepMultiplier;

double luac::rt::kilobytesInUse() {
  return static_cast<double>(bytesInUse()) / 1024;
}

/// Whether one step asks for a whole cycle. A small heap makes most steps do
/// so, but that matters only to a program that could see an object die.
static bool isWholeCycle(uint64_t Payment) {
  constexpr uint64_t LargePayment = 1024 * BytesPerStepUnit;
  return Payment >= bytesInBlocks() &&
         (Payment >= LargePayment || hasObjectsToFinalize() ||
          hasWeakTables() || isSearchForWeakTablesDue());
}

/// A program that has stopped the collector has only its steps to free memory.
/// So they pay the plain price once much of the heap is new.
static uint64_t currentMarkup() {
  constexpr size_t MinNewBytes = 1 << 20;
  bool IsOverdue =
      GC_get_disable_automatic_collection() &&
      GC_get_bytes_since_gc() > std::max(bytesInBlocks() / 3, MinNewBytes);
  return IsOverdue ? 1 : Markup;
}

/// Adds a step to what has been paid, unless it would finish a cycle.
static bool tryPartialStep(int64_t Kilobytes) {
  if (Kilobytes < 0)
    return true;
  if (Dialect.CollectorStepsAreSmall)
    BasicStep = LastBasicStep;
  uint64_t Payment =
      BytesPerStepUnit *
      (Kilobytes ? std::min<uint64_t>(Kilobytes, INT32_MAX) : BasicStep);
  if ((Paid + Payment) / currentMarkup() >= bytesInBlocks() ||
      isWholeCycle(Payment))
    return false;
  Paid += Payment;
  return true;
}

/// Returns whether it finished a cycle.
static bool step(int64_t Kilobytes) {
  if (tryPartialStep(Kilobytes))
    return false;
  Paid = 0;
  BasicStep = std::max(BasicStep / 2, LastBasicStep);
  Markup = std::min(Markup * 2, MaxMarkup);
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
    Markup = 1;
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

/// Answers the calls that a program may make in every frame, which need no
/// clean stack as they collect nothing. Returns nil for any other.
static Value answerAtOnce(Value First, Value Second) {
  if (!First.isString() || !(Second.isNil() || Second.isInteger()) ||
      isFinalizing())
    return {};
  std::string_view Name = First.asString()->view();
  if (Name == "count")
    return Value::number(kilobytesInUse());
  if (Name == "step" && tryPartialStep(Second.isNil() ? 0 : Second.asInteger()))
    return Value::boolean(false);
  return {};
}

/// Even the native function's own frame must not show what was there before.
LUAC_CALL static Results enterOnCleanStack(Closure *Self, uint64_t Header,
                                           uint64_t A0, uint64_t A1,
                                           uint64_t A2, uint64_t A3) {
  if (isPlainCall(Header))
    if (Value Answer = answerAtOnce({argumentTag(Header, 0), A0},
                                    {argumentTag(Header, 1), A1});
        !Answer.isNil())
      return Answer;
  clearDeadStack();
  static FunctionCode *volatile NotInlined = nativeCode<collectGarbage>;
  return NotInlined(Self, Header, A0, A1, A2, A3);
}

extern "C" const Builtin luac_builtin_collectgarbage = {enterOnCleanStack,
                                                        nullptr};
