#include "stdlib/Arguments.h"

#include "execution/Dialect.h"
#include "execution/Error.h"
#include "execution/StackLevel.h"
#include "objects/Number.h"
#include "objects/StringBuilder.h"
#include "operators/MetaLayer.h"
#include "stdlib/debug/Traceback.h"

#include <cinttypes>
#include <cstdarg>

using namespace luac;
using namespace luac::rt;

void luac::rt::raiseArgumentError(size_t N, const char *Format, ...) {
  StringBuilder Complaint, Name;
  va_list Arguments;
  va_start(Arguments, Format);
  Complaint.appendFormatList(Format, Arguments);
  va_end(Arguments);

  StackLevel Callee;
  StackLevel::CallName Called = Callee.name();
  if (!Called.Kind.empty())
    Name.append(Called.Name);
  else if (!Dialect.SearchesModulesForNames || !appendGlobalName(Name, Callee))
    Name.append('?');
  if (Called.Kind == "method" && --N == 0)
    raiseLibraryError("calling '%s' on bad self (%s)", Name.finish()->data(),
                      Complaint.finish()->data());
  raiseLibraryError("bad argument #%d to '%s' (%s)", static_cast<int>(N),
                    Name.finish()->data(), Complaint.finish()->data());
}

const char *luac::rt::argumentTypeName(Value V, bool IsMissing) {
  if (const char *Name = findTypeName(V))
    return Name;
  if (V.tag() == Tag::LightUserdata && Dialect.NamesLightUserdata)
    return "light userdata";
  return IsMissing ? "no value" : typeName(V.tag());
}

void luac::rt::raiseArgumentTypeError(Args A, size_t N, const char *Expected) {
  raiseArgumentError(N, "%s expected, got %s", Expected,
                     argumentTypeName(A[N], N > A.size()));
}

void luac::rt::raiseArgumentChoiceError(Args A, size_t N,
                                        const char *Expected) {
  if (Dialect.NamesTypeAfterChoice)
    raiseArgumentTypeError(A, N, Expected);
  raiseArgumentError(N, "%s expected", Expected);
}

Value luac::rt::convertToNumber(Args A, size_t N) {
  Value Number = toNumber(A[N]);
  if (Number.isNil())
    raiseArgumentTypeError(A, N, "number");
  return Number;
}

int64_t luac::rt::convertToInteger(Args A, size_t N) {
  if (!Dialect.HasIntegers)
    return truncateToInteger(convertToNumber(A, N).asNumber());
  std::optional<int64_t> Whole = toExactInteger(convertToNumber(A, N));
  if (!Whole)
    raiseArgumentError(N, "number has no integer representation");
  return *Whole;
}

String *luac::rt::convertToString(Args A, size_t N) {
  if (!A[N].isNumber())
    raiseArgumentTypeError(A, N, "string");
  return numberToString(A[N]);
}

size_t luac::rt::checkOption(Args A, size_t N,
                             std::span<const char *const> Options,
                             const char *Default) {
  std::string_view Name =
      Default && A[N].isNil() ? Default : checkString(A, N)->data();
  for (size_t I = 0; I < Options.size(); ++I)
    if (Name == Options[I])
      return I;
  raiseArgumentError(N, "invalid option '%s'", Name.data());
}

String *luac::rt::toDisplayString(Value V) {
  if (Value Handler = findHandler(V, Event::ToString); !Handler.isNil()) {
    V = call(Handler, V).first();
    if (!V.isString() && !V.isNumber())
      raiseLibraryError("'__tostring' must return a string");
  }
  if (V.isString())
    return V.asString();
  if (V.isNumber())
    return numberToString(V);
  if (V.isNil() || V.isBoolean())
    return String::create(V.isNil() ? "nil" : V.isTruthy() ? "true" : "false");
  const char *Name = findTypeName(V);
  StringBuilder Text;
  Text.appendFormat("%s: ", Name ? Name : typeName(V.tag()));
  if (auto Address = reinterpret_cast<uintptr_t>(addressOf(V)))
    Text.appendFormat("0x%" PRIxPTR, Address);
  else
    Text.append("(nil)");
  return Text.finish();
}

std::string_view luac::rt::toDisplayText(Value V,
                                         char (&Buffer)[MaxNumberLength]) {
  if (V.isNumber() && !metatableOf(V))
    return {Buffer, formatNumber(V, Buffer)};
  return toDisplayString(V)->view();
}
