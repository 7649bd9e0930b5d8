#include "operators/ForLoop.h"

#include "execution/Dialect.h"
#include "execution/Error.h"
#include "execution/Messages.h"
#include "objects/Number.h"

using namespace luac::rt;

static Value requireNumber(Value V, const char *Role) {
  Value Number = toNumber(V);
  if (Number.isNil())
    raiseRuntimeError(msg::BadForValue.text(), Role, displayTypeName(V));
  return Number;
}

/// The last integer that a loop may reach; none if it cannot reach any.
static std::optional<int64_t> integerLimit(Value Limit, int64_t Step) {
  if (Limit.isInteger())
    return Limit.asInteger();
  double Bound = Limit.asFloat();
  bool Ascends = Step > 0;
  bool RoundsUp = Step < 0 || (Step == 0 && !Dialect.HasIntegers);
  if (auto Whole =
          exactInteger(RoundsUp ? std::ceil(Bound) : std::floor(Bound)))
    return Whole;
  if ((Bound > 0) != Ascends)
    return std::nullopt;
  return Ascends ? INT64_MAX : INT64_MIN;
}

static void checkStep(double Step) {
  if (Step == 0 && Dialect.ForRefusesZeroStep)
    raiseRuntimeError("'for' step is zero");
}

/// Whether whole numbers step as doubles would, for as long as the loop runs.
static bool countsInWholeNumbers(Value Limit, int64_t Step) {
  double Size = std::fabs(requireNumber(Limit, "limit").asNumber());
  return Size <= luac::MaxWhole ||
         (Size > luac::MaxWhole && isUncheckedStep(Step));
}

static bool prepareIntegers(int64_t Start, Value &Limit, int64_t Step) {
  checkStep(static_cast<double>(Step));
  auto Last = integerLimit(requireNumber(Limit, "limit"), Step);
  Limit = Value::integer(Last.value_or(0));
  return Last && (Step > 0 ? Start <= *Last : Start >= *Last);
}

bool luac::rt::prepareForLoop(Value &Start, Value &Limit, Value &Step) {
  if (Start.isInteger() && Step.isInteger() &&
      (Dialect.HasIntegers || Limit.isInteger() ||
       countsInWholeNumbers(Limit, Step.asInteger())))
    return prepareIntegers(Start.asInteger(), Limit, Step.asInteger());
  if (Dialect.ForChecksStartFirst)
    requireNumber(Start, "initial value");
  double Last = requireNumber(Limit, "limit").asNumber();
  double Stride = requireNumber(Step, "step").asNumber();
  double First = requireNumber(Start, "initial value").asNumber();
  checkStep(Stride);
  if (Dialect.FloatForStepsBack)
    First = (First - Stride) + Stride;
  Start = Value::number(First);
  Limit = Value::number(Last);
  Step = Value::number(Stride);
  if (Dialect.FloatForStepsBack)
    return Stride > 0 ? First <= Last : Last <= First;
  return !(Stride > 0 ? Last < First : First < Last);
}
