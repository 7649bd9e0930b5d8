#include "core/ForLoop.h"

#include "core/Error.h"
#include "core/Number.h"

using namespace luac::rt;

static Value requireNumber(Value V, const char *Role) {
  Value Number = toNumber(V);
  if (Number.isNil())
    raiseRuntimeError("bad 'for' %s (number expected, got %s)", Role,
                      displayTypeName(V));
  return Number;
}

/// The last integer that a loop may reach; none if it cannot reach any.
static std::optional<int64_t> integerLimit(Value Limit, bool Ascends) {
  if (Limit.isInteger())
    return Limit.asInteger();
  double Bound = Limit.asFloat();
  if (auto Whole = exactInteger(Ascends ? std::floor(Bound) : std::ceil(Bound)))
    return Whole;
  if ((Bound > 0) != Ascends)
    return std::nullopt;
  return Ascends ? INT64_MAX : INT64_MIN;
}

bool luac::rt::prepareForLoop(Value &Start, Value &Limit, Value &Step) {
  if (Start.isInteger() && Step.isInteger()) {
    if (Step.asInteger() == 0)
      raiseRuntimeError("'for' step is zero");
    bool Ascends = Step.asInteger() > 0;
    auto Last = integerLimit(requireNumber(Limit, "limit"), Ascends);
    Limit = Value::integer(Last.value_or(0));
    if (!Last)
      return false;
    return Ascends ? Start.asInteger() <= *Last : Start.asInteger() >= *Last;
  }
  double Last = requireNumber(Limit, "limit").asNumber();
  double Stride = requireNumber(Step, "step").asNumber();
  double First = requireNumber(Start, "initial value").asNumber();
  if (Stride == 0)
    raiseRuntimeError("'for' step is zero");
  Start = Value::number(First);
  Limit = Value::number(Last);
  Step = Value::number(Stride);
  return !(Stride > 0 ? Last < First : First < Last);
}
