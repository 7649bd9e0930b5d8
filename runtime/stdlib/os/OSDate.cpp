// os.date, os.time and os.difftime.

#include "execution/Messages.h"
#include "objects/StringBuilder.h"
#include "operators/Operators.h"
#include "stdlib/Arguments.h"
#include "stdlib/os/System.h"

#include <ctime>
#include <utility>

using namespace luac::rt;

namespace {

struct DateField {
  static constexpr int Required = -1, Ignored = -2;

  const char *Name;
  int std::tm::*Member;
  /// What Lua's number exceeds the C library's by.
  int Bias;
  /// What os.time takes if it is absent.
  int Default;
};

} // namespace

static constexpr DateField DateFields[] = {
    {"year", &std::tm::tm_year, 1900, DateField::Required},
    {"month", &std::tm::tm_mon, 1, DateField::Required},
    {"day", &std::tm::tm_mday, 0, DateField::Required},
    {"hour", &std::tm::tm_hour, 0, 12},
    {"min", &std::tm::tm_min, 0, 0},
    {"sec", &std::tm::tm_sec, 0, 0},
    {"yday", &std::tm::tm_yday, 1, DateField::Ignored},
    {"wday", &std::tm::tm_wday, 1, DateField::Ignored},
};

static void storeDate(Value Into, const std::tm &Date) {
  for (const DateField &Field : DateFields)
    setIndex(Into, String::createFieldName(Field.Name),
             Value::integer(int64_t(Date.*Field.Member) + Field.Bias));
  if (Date.tm_isdst >= 0)
    setIndex(Into, String::createFieldName("isdst"),
             Value::boolean(Date.tm_isdst));
}

static int loadField(Value From, const DateField &Field) {
  Value V = index(From, String::create(Field.Name));
  if (!Dialect.TimeChecksFields) {
    V = toNumber(V);
    if (!V.isNil())
      return static_cast<int>(uint64_t(truncateToInteger(V.asNumber())) -
                              Field.Bias);
  }
  if (V.isNil()) {
    if (Field.Default == DateField::Required)
      raiseLibraryError("field '%s' missing in date table", Field.Name);
    return Field.Default;
  }
  std::optional<int64_t> Number = toExactInteger(toNumber(V));
  if (!Number)
    raiseLibraryError("field '%s' is not an integer", Field.Name);
  int Result;
  if (__builtin_sub_overflow(*Number, Field.Bias, &Result))
    raiseLibraryError("field '%s' is out-of-bound", Field.Name);
  return Result;
}

static std::tm loadDate(Value From) {
  std::tm Date = {};
  // The order decides which of several faults is reported.
  constexpr size_t Last = std::size(DateFields) - 1;
  for (size_t I = 0; I <= Last; ++I)
    if (const DateField &Field =
            DateFields[Dialect.TimeReadsYearFirst ? I : Last - I];
        Field.Default != DateField::Ignored)
      Date.*Field.Member = loadField(From, Field);
  Value IsSummer = index(From, String::create("isdst"));
  Date.tm_isdst = IsSummer.isNil() ? -1 : IsSummer.isTruthy();
  return Date;
}

static std::time_t checkTime(Args A, size_t N) {
  int64_t Time = checkInteger(A, N);
  checkArgument(std::in_range<std::time_t>(Time), N, "time out-of-bounds");
  return static_cast<std::time_t>(Time);
}

/// The length of the C99 conversion that follows a `%`.
static size_t conversionLength(const char *Conversion) {
  char Modifier = Conversion[0];
  if (!Dialect.DateChecksConversions)
    return Modifier != '\0';
  size_t Length = Modifier == 'E' || Modifier == 'O' ? 2 : 1;
  std::string_view Letters = "aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYzZ%";
  if (Length == 2)
    Letters = Modifier == 'E' ? "cCxXyY" : "deHImMSuUVwWy";
  if (Letters.find(Conversion[Length - 1]) == Letters.npos)
    raiseArgumentError(1, "invalid conversion specifier '%%%s'", Conversion);
  return Length;
}

static String *formatDate(std::string_view Format, const std::tm &Date) {
  constexpr size_t MaxConverted = 250;
  StringBuilder Out;
  for (size_t I = 0; I < Format.size(); ++I) {
    if (Format[I] != '%') {
      Out.append(Format[I]);
      continue;
    }
    size_t Length = conversionLength(&Format[I] + 1);
    char Conversion[4] = {};
    std::memcpy(Conversion, &Format[I], Length + 1);
    Out.advance(
        convertDate(Out.reserve(MaxConverted), MaxConverted, Conversion, Date));
    I += Length;
  }
  return Out.finish();
}

static Value unrepresentable(const char *Result) {
  if (Dialect.RefusesUnrepresentableTimes)
    raiseLibraryError("%s result cannot be represented in this installation",
                      Result);
  return {};
}

LUAC_BUILTIN(os_date) {
  std::string_view Format = A[1].isNil() ? "%c" : textForC(checkString(A, 1));
  std::time_t Time = A[2].isNil() ? std::time(nullptr) : checkTime(A, 2);
  bool IsUniversal = Format.starts_with('!');
  Format.remove_prefix(IsUniversal);
  std::tm Date;
  if (!(IsUniversal ? gmtime_r(&Time, &Date) : localtime_r(&Time, &Date)))
    return unrepresentable(msg::DateResult.text());
  if (std::strcmp(Format.data(), "*t") != 0)
    return Value(formatDate(Format, Date));
  Value Fields = Table::create(0, std::size(DateFields) + 1);
  storeDate(Fields, Date);
  return Fields;
}

LUAC_BUILTIN(os_time) {
  if (A[1].isNil())
    return Value::integer(std::time(nullptr));
  std::tm Date = loadDate(checkTable(A, 1));
  std::time_t Time = std::mktime(&Date);
  if (Dialect.TimeNormalizesFields)
    storeDate(A[1], Date);
  if (Time == -1)
    return unrepresentable("time");
  return Dialect.HasIntegers ? Value::integer(Time)
                             : wholeOrFloat(static_cast<double>(Time));
}

LUAC_BUILTIN(os_difftime) {
  std::time_t Earlier = 0;
  if (!Dialect.DiffTimeNeedsTwoArguments && !A[2].isNil())
    Earlier = checkTime(A, 2);
  std::time_t Later = checkTime(A, 1);
  if (Dialect.DiffTimeNeedsTwoArguments)
    Earlier = checkTime(A, 2);
  return floatResult(std::difftime(Later, Earlier));
}
