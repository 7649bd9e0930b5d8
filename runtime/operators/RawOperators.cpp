#include "operators/RawOperators.h"

#include "objects/StringBuilder.h"

#include <algorithm>
#include <cstring>

using namespace luac::rt;

bool luac::rt::HasCustomCollation;

Value luac::rt::coercingArithmetic(Event Op, Value A, Value B) {
  return rawArithmetic(Op, toNumber(A), toNumber(B));
}

/// strcoll stops at a zero byte, so the pieces between them go one by one.
static int collate(std::string_view A, std::string_view B) {
  while (true) {
    if (int Order = std::strcoll(A.data(), B.data()))
      return Order;
    size_t PieceA = std::strlen(A.data()), PieceB = std::strlen(B.data());
    if (PieceA == A.size() || PieceB == B.size())
      return (PieceA != A.size()) - (PieceB != B.size());
    A.remove_prefix(PieceA + 1);
    B.remove_prefix(PieceB + 1);
  }
}

int luac::rt::compareStrings(const String *A, const String *B) {
  if (HasCustomCollation) [[unlikely]]
    return collate(A->view(), B->view());
  // Even an empty string has a first byte, which usually decides.
  auto FirstA = static_cast<unsigned char>(A->data()[0]);
  auto FirstB = static_cast<unsigned char>(B->data()[0]);
  return FirstA != FirstB ? FirstA - FirstB : A->view().compare(B->view());
}

String *luac::rt::rawConcat(std::span<const Value> Parts) {
  size_t Length = 0;
  bool HasNumbers = false;
  for (Value Part : Parts) {
    if (Part.isString())
      Length += Part.asString()->size();
    else if (Part.isNumber())
      HasNumbers = true;
    else
      return nullptr;
    if (Length > MaxStringLength)
      raiseRuntimeError("string length overflow");
  }
  if (HasNumbers || Length <= MaxInternedLength) {
    StringBuilder Text;
    Text.reserve(Length + Parts.size() * MaxNumberLength);
    for (Value Part : Parts)
      Text.appendValue(Part);
    return Text.finish();
  }
  String *Result = String::createLong(Length);
  char *Out = Result->data();
  for (Value Part : Parts) {
    std::memcpy(Out, Part.asString()->data(), Part.asString()->size());
    Out += Part.asString()->size();
  }
  return Result;
}

String *luac::rt::rawExtend(std::span<const Value> Parts) {
  if (!Parts[0].isString() || Parts[0].asString()->isInterned())
    return rawConcat(Parts);
  String *Head = Parts[0].asString();
  size_t Most = Head->size();
  for (Value Part : Parts.subspan(1)) {
    if (Part.isString() || Part.isNumber())
      Most += Part.isString() ? Part.asString()->size() : MaxNumberLength;
    if (Most > UINT32_MAX / 2 || !(Part.isString() || Part.isNumber()))
      return rawConcat(Parts);
  }
  String *Result = Head;
  if (!(Head->Flags & StringHasRoom) || Most > Head->Hash) {
    Result = String::createLong(Most + Most / 2);
    Result->Hash = static_cast<uint32_t>(Result->size());
    Result->Flags = StringHasRoom;
    std::memcpy(Result->data(), Head->data(), Head->size());
  }
  char *Out = Result->data() + Head->size();
  for (Value Part : Parts.subspan(1))
    Out = Part.isString() ? std::copy_n(Part.asString()->data(),
                                        Part.asString()->size(), Out)
                          : Out + formatNumber(Part, Out);
  *Out = '\0';
  Result->Length = Out - Result->data();
  return Result;
}
