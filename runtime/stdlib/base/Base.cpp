// The basic functions, less those that catch errors, load code or drive the
// collector.

#include "Basic/CharInfo.h"
#include "execution/Program.h"
#include "execution/StackLevel.h"
#include "meta/Metatable.h"
#include "objects/StringBuilder.h"
#include "operators/Operators.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/io/Stdio.h"

#include <algorithm>
#include <cstdlib>

using namespace luac;
using namespace luac::rt;

//===--- Errors -----------------------------------------------------------===//

[[noreturn]] static void raiseAtLevel(Value Error, int Level) {
  if (isMessage(Error) && Level > 0) {
    StringBuilder Message;
    appendPosition(Message, Level);
    Message.appendValue(Error);
    Error = Message.finish();
  }
  // Raised again, a memory error still bypasses the message handler.
  if (Error.isIdentical(OutOfMemoryMessage))
    raiseOutOfMemory();
  raise(Error);
}

LUAC_BUILTIN(assert) {
  if (checkAny(A, 1).isTruthy())
    return Results::of(A.from(1));
  if (!Dialect.AssertTakesAnyMessage)
    raiseLibraryError("%s", optionalString(A, 2, "assertion failed!").data());
  raiseAtLevel(A.size() < 2 ? String::create("assertion failed!") : A[2], 1);
}

LUAC_BUILTIN(error) {
  raiseAtLevel(A[1], static_cast<int>(optionalInteger(A, 2, 1)));
}

//===--- Metatables and raw access ----------------------------------------===//

LUAC_BUILTIN(getmetatable) {
  Value Object = checkAny(A, 1);
  if (Value Mask = findHandler(Object, Event::Metatable); !Mask.isNil())
    return Mask;
  Table *Metatable = exposeMetatable(Object);
  return Metatable ? Value(Metatable) : Value();
}

LUAC_BUILTIN(setmetatable) {
  Value Object = checkTable(A, 1);
  if (A.size() < 2 || !(A[2].isTable() || A[2].isNil()))
    raiseArgumentChoiceError(A, 2, "nil or table");
  if (!findHandler(Object, Event::Metatable).isNil())
    raiseLibraryError("cannot change a protected metatable");
  setMetatable(Object, A[2].isNil() ? nullptr : A[2].asTable());
  return Object;
}

LUAC_BUILTIN(rawequal) {
  Value Left = checkAny(A, 1);
  return Value::boolean(rawEqual(Left, checkAny(A, 2)));
}

LUAC_BUILTIN(rawget) {
  Table *T = checkTable(A, 1);
  return T->get(checkAny(A, 2));
}

LUAC_BUILTIN(rawlen) {
  if (A[1].isTable())
    return Value::integer(A[1].asTable()->length());
  if (!A[1].isString())
    raiseArgumentChoiceError(A, 1, "table or string");
  return length(A[1]);
}

LUAC_BUILTIN(rawset) {
  Table *T = checkTable(A, 1);
  Value Key = checkAny(A, 2);
  T->set(Key, checkAny(A, 3));
  return A[1];
}

//===--- Iteration --------------------------------------------------------===//

LUAC_BUILTIN(next) {
  const Table *T = checkTable(A, 1);
  Value Key = A[2], Field;
  std::optional<uint64_t> Cursor = T->cursorAfter(Key);
  // A traversal never yields a whole number as a float.
  if (!Cursor ||
      (Key.isFloat() && Dialect.HasIntegers && exactInteger(Key.asFloat())))
    raiseRuntimeError("invalid key to 'next'");
  if (!T->next(*Cursor, Key, Field))
    return Value();
  return Results::of({Key, Field});
}

static Results loopFromHandler(Value Handler, Value Object) {
  Results Loop = call(Handler, Object);
  return Results::of({Loop[0], Loop[1], Loop[2]});
}

LUAC_BUILTIN(pairs) {
  if (!Dialect.HasPairsHandler)
    return Results::of({luac_builtin_next, checkTable(A, 1), Value()});
  Value Object = checkAny(A, 1);
  Value Handler = findHandler(Object, Event::Pairs);
  if (Handler.isNil())
    return Results::of({luac_builtin_next, Object, Value()});
  if (Dialect.HasYieldablePairs)
    allowYields();
  return loopFromHandler(Handler, Object);
}

static Results rawStep(Args A) {
  int64_t Key = checkCount(A, 2) + 1;
  Value Element = checkTable(A, 1)->getInteger(Key);
  return Element.isNil() ? Results()
                         : Results::of({Value::integer(Key), Element});
}

LUAC_BUILTIN(ipairs_step) {
  if (Dialect.HasRawIPairs)
    return rawStep(A);
  Value Key(Tag::Integer, static_cast<uint64_t>(checkInteger(A, 2)) + 1);
  Value Element = index(A[1], Key);
  return Element.isNil() ? Results(Element) : Results::of({Key, Element});
}

LUAC_BUILTIN(ipairs) {
  Value Object = Dialect.HasRawIPairs ? checkTable(A, 1) : checkAny(A, 1);
  if (Table *Metatable = metatableOf(Object);
      Metatable && Dialect.HasIPairsHandler)
    if (Value Handler = Metatable->getField("__ipairs"); !Handler.isNil())
      return loopFromHandler(Handler, Object);
  return Results::of({luac_builtin_ipairs_step, Object, Value::integer(0)});
}

LUAC_BUILTIN(select) {
  int64_t Count = static_cast<int64_t>(A.size()) - 1;
  if (A[1].isString() && A[1].asString()->data()[0] == '#')
    return Value::integer(Count);
  int64_t First = checkCount(A, 1);
  First = First < 0 ? First + Count + 1 : std::min(First, Count + 1);
  checkArgument(First >= 1, 1, "index out of range");
  return Results::of(A.from(First + 1));
}

//===--- Conversion -------------------------------------------------------===//

static Value parseInBase(std::string_view Text, unsigned Base) {
  while (!Text.empty() && isSpace(Text.front()))
    Text.remove_prefix(1);
  while (!Text.empty() && isSpace(Text.back()))
    Text.remove_suffix(1);
  bool IsNegative = Text.starts_with('-');
  if (IsNegative || Text.starts_with('+'))
    Text.remove_prefix(1);
  if (Text.empty())
    return {};
  uint64_t Magnitude = 0;
  for (char C : Text) {
    bool IsLetter = toLower(C) >= 'a' && toLower(C) <= 'z';
    if (!(isDigit(C) || IsLetter) || hexDigitValue(C) >= Base)
      return {};
    Magnitude = Magnitude * Base + hexDigitValue(C);
  }
  return {Tag::Integer, IsNegative ? 0 - Magnitude : Magnitude};
}

/// Where all numbers are doubles, C decides what a numeral is.
static Value parseUnsigned(const char *Text, unsigned Base) {
  char *End;
  auto Number = std::strtoull(Text, &End, static_cast<int>(Base));
  if (End == Text)
    return {};
  while (isSpace(*End))
    ++End;
  return *End ? Value() : rt::wholeOrFloat(static_cast<double>(Number));
}

LUAC_BUILTIN(tonumber) {
  if (A[2].isNil())
    return toNumber(checkAny(A, 1));
  int64_t Base = checkCount(A, 2);
  if (Base == 10 && Dialect.ToNumberUsesStrtoul)
    return toNumber(A[1]);
  String *Text = !Dialect.ToNumberUsesStrtoul
                     ? checkType(A, 1, Tag::String).asString()
                     : checkString(A, 1);
  checkArgument(Base >= 2 && Base <= 36, 2, "base out of range");
  return !Dialect.ToNumberUsesStrtoul ? parseInBase(Text->view(), Base)
                                      : parseUnsigned(Text->data(), Base);
}

LUAC_BUILTIN(tostring) {
  Value V = checkAny(A, 1);
  if (!Dialect.ToStringChecksResult)
    if (Value Handler = findHandler(V, Event::ToString); !Handler.isNil())
      return call(Handler, V).first();
  return Value(toDisplayString(V));
}

/// Compiled code reads it too.
extern "C" String *luac_type_names[static_cast<unsigned>(Tag::Box)];
String *luac_type_names[static_cast<unsigned>(Tag::Box)];

LUAC_BUILTIN(type) { return Value(luac_type_names[checkAny(A, 1).TagWord]); }

/// The text that the function ToString gives `print` for V.
static std::string_view printedText(Value ToString, Value V,
                                    char (&Buffer)[MaxNumberLength]) {
  if (ToString.isIdentical(luac_builtin_tostring) && !luac_attention &&
      findHandler(V, Event::ToString).isNil())
    return V.isString() ? textForC(V.asString()) : toDisplayText(V, Buffer);
  Value Text = call(ToString, V).first();
  if (!Text.isString() && !Text.isNumber())
    raiseLibraryError("'tostring' must return a string to 'print'");
  return textForC(Text.isString() ? Text.asString() : numberToString(Text));
}

LUAC_BUILTIN(print) {
  Value ToString;
  if (Dialect.PrintCallsToString)
    ToString = index(threadGlobals(), String::create("tostring"));
  for (size_t N = 1; N <= A.size(); ++N) {
    char Buffer[MaxNumberLength];
    std::string_view Text = Dialect.PrintCallsToString
                                ? printedText(ToString, A[N], Buffer)
                                : toDisplayText(A[N], Buffer);
    if (N > 1)
      writeBytes(stdout, "\t");
    writeBytes(stdout, Text);
  }
  writeBytes(stdout, "\n");
  // A reader of the output may be waiting for this very line, and a program
  // that is killed must not lose it.
  if (Dialect.PrintFlushes)
    std::fflush(stdout);
  return {};
}

LUAC_VALUE(version) {
  StringBuilder Version;
  Version.append("Lua ");
  Version.append(Dialect.Version);
  return Version.finish();
}

LUAC_ENTRY void luac_open_base() {
  for (size_t I = 0; I < std::size(luac_type_names); ++I)
    luac_type_names[I] = String::create(typeName(static_cast<Tag>(I)));
  openLibrary<Library::Globals>(globals());
}
