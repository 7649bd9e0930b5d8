// Checking a library function's arguments, with the reference's messages.

#ifndef LUAC_STDLIB_ARGUMENTS_H
#define LUAC_STDLIB_ARGUMENTS_H

#include "execution/Dialect.h"
#include "execution/Error.h"
#include "execution/Native.h"
#include "objects/Number.h"
#include "objects/String.h"

#include <span>

namespace luac::rt {

/// "bad argument #N to 'name' (...)".
[[noreturn, gnu::format(printf, 2, 3)]] void
raiseArgumentError(size_t N, const char *Format, ...);

/// What an argument is said to be when it is not what was expected.
const char *argumentTypeName(Value V, bool IsMissing);

/// "bad argument #N to 'name' (EXPECTED expected, got nil)".
[[noreturn]] void raiseArgumentTypeError(Args A, size_t N,
                                         const char *Expected);

/// The same where the types are several or special. Older dialects then do not
/// say what they got.
[[noreturn]] void raiseArgumentChoiceError(Args A, size_t N,
                                           const char *Expected);

inline void checkArgument(bool IsValid, size_t N, const char *Complaint) {
  if (!IsValid) [[unlikely]]
    raiseArgumentError(N, "%s", Complaint);
}

inline Value checkAny(Args A, size_t N) {
  checkArgument(N <= A.size(), N, "value expected");
  return A[N];
}

inline Value checkType(Args A, size_t N, Tag Type) {
  if (A[N].tag() != Type) [[unlikely]]
    raiseArgumentTypeError(A, N, typeName(Type));
  return A[N];
}

inline Table *checkTable(Args A, size_t N) {
  return checkType(A, N, Tag::Table).asTable();
}

/// As C converts it on x86-64, where what does not fit gives the least integer.
inline int64_t truncateToInteger(double D) {
  return D >= -TwoToThe63 && D < TwoToThe63 ? static_cast<int64_t>(D)
                                            : INT64_MIN;
}

/// Without integers in the dialect, any number will do, and is truncated.
int64_t convertToInteger(Args A, size_t N);
Value convertToNumber(Args A, size_t N);
String *convertToString(Args A, size_t N);

inline int64_t checkInteger(Args A, size_t N) {
  return A[N].isInteger() ? A[N].asInteger() : convertToInteger(A, N);
}

inline double checkNumber(Args A, size_t N) {
  return (A[N].isNumber() ? A[N] : convertToNumber(A, N)).asNumber();
}

inline String *checkString(Args A, size_t N) {
  return A[N].isString() ? A[N].asString() : convertToString(A, N);
}

inline int64_t optionalInteger(Args A, size_t N, int64_t Default) {
  return A[N].isNil() ? Default : checkInteger(A, N);
}

/// Without integers in the dialect, most counts and positions are a C `int`.
inline int64_t checkCount(Args A, size_t N) {
  int64_t Count = checkInteger(A, N);
  auto Narrow = static_cast<int32_t>(Count);
  return Narrow == Count || Dialect.HasIntegers ? Count : Narrow;
}

inline int64_t optionalCount(Args A, size_t N, int64_t Default) {
  return A[N].isNil() ? Default : checkCount(A, N);
}

/// A result that is a float where the dialect has integers too.
inline Value floatResult(double D) {
  return Dialect.HasIntegers ? Value::number(D) : wholeOrFloat(D);
}

/// As much of a string as the dialect's library passes through C.
inline std::string_view textForC(const String *S) {
  return Dialect.StopsAtZeroBytes ? std::string_view(S->data()) : S->view();
}

/// Like every string's bytes, the result is followed by a zero.
inline std::string_view optionalString(Args A, size_t N, const char *Default) {
  return A[N].isNil() ? Default : checkString(A, N)->view();
}

/// The position in Options of a string argument, which is required unless there
/// is a Default.
size_t checkOption(Args A, size_t N, std::span<const char *const> Options,
                   const char *Default = nullptr);

/// Fails unless a function may return Count values.
inline void checkResultCount(uint64_t Count, const char *Complaint) {
  if (Count >= MaxTransfer) [[unlikely]]
    raiseLibraryError("stack overflow (%s)", Complaint);
}

/// Whether an error value gains a position as it is raised.
inline bool isMessage(Value Error) {
  return Error.isString() ||
         (Error.isNumber() && Dialect.ErrorAddsPositionToNumbers);
}

/// What `tostring` gives, metamethods included.
String *toDisplayString(Value V);

/// The same text, but a number's is put in Buffer rather than in a new string.
std::string_view toDisplayText(Value V, char (&Buffer)[MaxNumberLength]);

} // namespace luac::rt

#endif // LUAC_STDLIB_ARGUMENTS_H
