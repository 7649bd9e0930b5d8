// The table library, but for sorting.

#include "objects/StringBuilder.h"
#include "operators/Operators.h"
#include "stdlib/Members.h"
#include "stdlib/string/Slice.h"
#include "stdlib/table/Sequence.h"

using namespace luac::rt;

static int64_t successor(int64_t Key) {
  return static_cast<int64_t>(static_cast<uint64_t>(Key) + 1);
}

/// Positions count from zero, and the ranges may overlap.
static void copyElements(const Table *Source, size_t From, Table *Target,
                         size_t To, size_t Count) {
  std::memmove(Target->Array + To, Source->Array + From,
               Count * sizeof *Source->Array);
  std::memmove(Target->tags() + To, Source->tags() + From, Count);
}

/// Spares the next `#` its search.
static void noteLength(Table *T, int64_t Length) {
  if (static_cast<uint64_t>(Length) <= T->Capacity)
    T->Border = static_cast<uint32_t>(Length);
}

//===--- insert and remove ------------------------------------------------===//

/// Moves the elements from Position on up by one, the last of them to End.
static void openGap(Sequence List, int64_t Position, int64_t End) {
  if (End <= Position)
    return;
  // This first step may grow the array part.
  List.set(End, List.get(End - 1));
  if (Table *T = List.arrayWith(Position, End))
    return copyElements(T, Position - 1, T, Position, End - 1 - Position);
  for (int64_t Key = End - 1; Key > Position; --Key)
    List.set(Key, List.get(Key - 1));
}

LUAC_BUILTIN(table_insert) {
  Sequence List = Sequence::check(A, 1, Sequence::Editing);
  int64_t End = successor(List.length()), Position = End;
  Value New = A[2];
  if (A.size() == 3) {
    Position = checkCount(A, 2);
    checkArgument(uint64_t(Position) - 1 < uint64_t(End) ||
                      !Dialect.TableChecksPositions,
                  2, "position out of bounds");
    openGap(List, Position, End);
    New = A[3];
  } else if (A.size() != 2) {
    raiseLibraryError("wrong number of arguments to 'insert'");
  }
  if (Table *T = List.plain()) {
    T->setInteger(Position, New);
    noteLength(T, End);
  } else {
    List.set(Position, New);
  }
  return {};
}

LUAC_BUILTIN(table_remove) {
  Sequence List = Sequence::check(A, 1, Sequence::Editing);
  int64_t Length = List.length();
  int64_t Position = optionalCount(A, 2, Length);
  if (!Dialect.TableChecksPositions && (Position < 1 || Position > Length))
    return {};
  // The reference interpreter blames the first argument.
  checkArgument(Position == Length ||
                    uint64_t(Position) - 1 <= uint64_t(Length),
                1, "position out of bounds");
  Value Removed = List.get(Position);
  if (Table *T = List.arrayWith(Position, Length); T && Position <= Length) {
    if (Position < Length)
      copyElements(T, Position, T, Position - 1, Length - Position);
    T->setElement(Length - 1, {});
    noteLength(T, Length - 1);
    return Removed;
  }
  for (; Position < Length; ++Position)
    List.set(Position, List.get(Position + 1));
  List.set(Position, {});
  return Removed;
}

//===--- move -------------------------------------------------------------===//

static bool tryMoveArray(Sequence Source, int64_t First, int64_t Count,
                         Sequence Target, int64_t To) {
  Table *From = Source.arrayWith(First, First + (Count - 1));
  Table *Into = Target.plain();
  if (!From || !Into || To < 1)
    return false;
  int64_t Last = To + (Count - 1);
  if (!Into->inArray(Last)) {
    // Keys must not leave the hash part under a traversal.
    if (Into->Extra && Into->Extra->Hash.Used)
      return false;
    // It grows as it would by appending, unless holes would make it sparse.
    if (To - 1 > Into->length() || To - 1 > Into->Capacity ||
        std::memchr(From->tags() + First - 1, int(Tag::Nil), Count))
      return false;
    Into->reserveArray(std::bit_ceil(static_cast<size_t>(Last)));
    noteLength(Into, Last);
  }
  copyElements(From, First - 1, Into, To - 1, Count);
  return true;
}

LUAC_BUILTIN(table_move) {
  int64_t First = checkInteger(A, 2), Last = checkInteger(A, 3);
  int64_t To = checkInteger(A, 4);
  size_t TargetArgument = A[5].isNil() ? 1 : 5;
  Sequence Source = Sequence::check(A, 1, Sequence::Reading);
  Sequence Target = Sequence::check(A, TargetArgument, Sequence::Writing);
  Value Result = A[TargetArgument];
  if (Last < First)
    return Result;
  uint64_t Distance = uint64_t(Last) - uint64_t(First);
  checkArgument(Distance < INT64_MAX, 3, "too many elements to move");
  auto Count = static_cast<int64_t>(Distance + 1);
  checkArgument(To <= INT64_MAX - (Count - 1), 4, "destination wrap around");
  if (tryMoveArray(Source, First, Count, Target, To))
    return Result;
  bool GoesBackwards = To > First && To <= Last && equal(A[1], Result);
  for (int64_t Step = 0; Step < Count; ++Step) {
    int64_t Offset = GoesBackwards ? Count - 1 - Step : Step;
    Target.set(To + Offset, Source.get(First + Offset));
  }
  return Result;
}

//===--- concat -----------------------------------------------------------===//

/// Joins the array elements from Begin to End, if they are all strings.
static String *tryJoinStrings(const Table *T, size_t Begin, size_t End,
                              std::string_view Separator) {
  uint64_t Length = 0;
  for (size_t I = Begin; I < End; ++I) {
    if (!T->element(I).isString() || Length > MaxResultLength)
      return nullptr;
    Length += T->element(I).asString()->size() + Separator.size();
  }
  if (Length > MaxResultLength)
    return nullptr;
  return buildString(Length - Separator.size(), [=](char *Out) {
    const uint64_t *Next = T->Array + Begin, *Stop = T->Array + End;
    while (true) {
      Out = copyText(Out, Value(Tag::String, *Next).asString()->view());
      if (++Next == Stop)
        break;
      Out = copyText(Out, Separator);
    }
  });
}

LUAC_BUILTIN(table_concat) {
  if (Dialect.ConcatChecksSeparatorFirst)
    optionalString(A, 2, "");
  Sequence List =
      Sequence::check(A, 1, Sequence::Reading | Sequence::Measuring);
  int64_t Length = List.length();
  std::string_view Separator = optionalString(A, 2, "");
  int64_t First = optionalCount(A, 3, 1);
  int64_t Last = optionalCount(A, 4, Length);
  if (First > Last)
    return Value(String::create(""));
  if (Table *T = List.arrayWith(First, Last))
    if (String *Joined = tryJoinStrings(T, First - 1, Last, Separator))
      return Value(Joined);
  StringBuilder Out;
  for (int64_t Key = First;; ++Key) {
    Value Part = List.get(Key);
    if (!Part.isString() && !Part.isNumber())
      raiseLibraryError(
          "invalid value (%s) at index %lld in table for 'concat'",
          typeName(Part.tag()), static_cast<long long>(Key));
    Out.appendValue(Part);
    if (Key == Last)
      return Value(Out.finish());
    Out.append(Separator);
  }
}

//===--- pack and unpack --------------------------------------------------===//

LUAC_BUILTIN(table_pack) {
  Table *T = Table::create(A.size(), 1);
  size_t Position = 0;
  for (Value V : A.from(1))
    T->setElement(Position++, V);
  T->setField("n", Value(Tag::Integer, A.size()));
  return Value(T);
}

LUAC_BUILTIN(table_unpack) {
  if (!A[1].isTable() && Dialect.HasRawTableLibrary)
    raiseArgumentTypeError(A, 1, "table");
  Sequence List(A[1]);
  int64_t First = optionalCount(A, 2, 1);
  int64_t Last = A[3].isNil() ? List.length() : checkCount(A, 3);
  if (First > Last)
    return {};
  if (uint64_t(Last) - uint64_t(First) >= MaxTransfer - 1)
    raiseLibraryError("too many results to unpack");
  auto Count = static_cast<size_t>(Last - First + 1);
  if (const Table *T = List.arrayWith(First, Last)) {
    const uint64_t *Payloads = T->Array + First - 1;
    const Tag *Tags = T->tags() + First - 1;
    for (size_t I = 1; I < Count; ++I)
      luac_transfer[I] = {Tags[I], Payloads[I]};
    return {{Tags[0], Payloads[0]}, Count};
  }
  if (const Table *T = List.plain()) {
    for (size_t I = 1; I < Count; ++I)
      luac_transfer[I] = T->getInteger(First + int64_t(I));
    return {T->getInteger(First), Count};
  }
  // A handler would overwrite the transfer area.
  Value *Values = allocateArray<Value>(Count);
  for (size_t I = 0; I < Count; ++I)
    Values[I] = List.get(First + int64_t(I));
  return Results::of({Values, Count});
}

LUAC_ENTRY void luac_open_table() { openLibrary<luac::Library::Table>(); }
