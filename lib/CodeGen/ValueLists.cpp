// Lists of values, and how they cross calls. Layout.h has the convention.

#include "CodeGen/CodeGenFunction.h"

using namespace llvm;
using namespace luac::codegen;
using luac::lir::Tail;

RValue CodeGenFunction::vararg(Value *N) {
  Value *IsThere = B.CreateICmpULT(N, NumVarargs);
  return B.select(
      IsThere, B.loadValue(Varargs, B.CreateSelect(IsThere, N, B.getInt64(0))),
      B.nil());
}

RValue CodeGenFunction::element(const ValueList &List, size_t N) {
  if (N < List.Fixed.size())
    return List.Fixed[N];
  ConstantInt *InTail = B.getInt64(N - List.Fixed.size());
  if (List.Rest == Tail::None)
    return B.nil();
  if (List.Rest == Tail::Varargs)
    return vararg(InTail);
  if (InTail->isZero())
    return List.First;
  return B.select(B.CreateICmpULT(InTail, List.Count),
                  B.loadValue(transfer(), InTail), B.nil());
}

ValueList CodeGenFunction::unpack(Value *Results) {
  RValue First = B.ofPair(Results);
  return {{},
          Tail::Results,
          First,
          B.CreateLShr(B.CreateExtractValue(Results, 1), rt::SummaryCountShift,
                       "count")};
}

Value *CodeGenFunction::makePair(RValue First, Value *Count) {
  Value *Pair =
      B.CreateInsertValue(PoisonValue::get(CGM.Pair), B.bits(First), 0);
  Value *Tag = B.CreateZExt(B.tag(First), CGM.Int64);
  return B.CreateInsertValue(
      Pair, B.CreateOr(Tag, B.CreateShl(Count, rt::SummaryCountShift)), 1);
}

Value *CodeGenFunction::tailCount(const ValueList &List) {
  return List.Rest == Tail::Varargs ? NumVarargs : List.Count;
}

Value *CodeGenFunction::packTail(const ValueList &List) {
  if (List.Rest == Tail::Varargs)
    return callRuntime(Runtime::ExpandVarargs, {Varargs, NumVarargs});
  return makePair(List.First, List.Count);
}

Value *CodeGenFunction::pack(const ValueList &List) {
  Value *Count = B.getInt64(List.Fixed.size());
  if (List.Rest != Tail::None) {
    if (List.Fixed.empty())
      return packTail(List);
    callRuntime(Runtime::Spread, {packTail(List), Count});
    Count = B.CreateAdd(tailCount(List), Count);
  }
  for (size_t N = 1; N < List.Fixed.size(); ++N)
    B.storeValue(List.Fixed[N], transfer(), N);
  return makePair(element(List, 0), Count);
}

/// The header and the payloads, dressed as integers so that they can be joined.
SmallVector<RValue, 5> CodeGenFunction::inRegisters(ArrayRef<RValue> Values,
                                                    Value *Count) {
  SmallVector<RValue, 5> Words(1 + rt::RegisterArguments,
                               RValue::ofInteger(B.getInt64(0)));
  uint64_t KnownTags = 0;
  Value *Header = B.CreateShl(Count, rt::HeaderCountShift);
  for (auto [N, V] : enumerate(Values.take_front(rt::RegisterArguments))) {
    Words[1 + N].Bits = B.bits(V);
    if (V.Types.isSingle())
      KnownTags |= uint64_t(V.Types.lowest()) << 8 * N;
    else
      Header = B.CreateOr(B.CreateShl(B.CreateZExt(B.tag(V), CGM.Int64), 8 * N),
                          Header);
  }
  Words[0].Bits = B.CreateOr(Header, KnownTags);
  for (size_t N = rt::RegisterArguments; N < Values.size(); ++N)
    B.storeValue(Values[N], transfer(), N);
  return Words;
}

SmallVector<Value *, 6> CodeGenFunction::passArguments(const ValueList &List,
                                                       bool IsHot) {
  size_t NumFixed = List.Fixed.size();
  auto Spread = [&] {
    callRuntime(Runtime::Spread, {packTail(List), B.getInt64(NumFixed)});
    SmallVector<RValue, 4> Values = List.Fixed;
    while (Values.size() < rt::RegisterArguments)
      Values.push_back(B.loadValue(transfer(), B.getInt64(Values.size())));
    return inRegisters(Values,
                       B.CreateAdd(tailCount(List), B.getInt64(NumFixed)));
  };

  SmallVector<RValue, 5> Words;
  if (List.Rest == Tail::None) {
    Words = inRegisters(List.Fixed, B.getInt64(NumFixed));
  } else if (IsHot &&
             (List.Rest == Tail::Results || NumFixed < rt::RegisterArguments)) {
    // A call is expected to have one result, and `...` to fit the registers.
    bool IsOne = List.Rest == Tail::Results;
    size_t Length = IsOne ? NumFixed + 1 : rt::RegisterArguments;
    Value *Room = B.getInt64(Length - NumFixed);
    Join Passed(B, "args");
    BasicBlock *Few = B.newBlock("args.few"),
               *Other = B.newBlock("args.spread");
    B.branchLikely(IsOne ? B.CreateICmpEQ(List.Count, Room)
                         : B.CreateICmpULE(NumVarargs, Room),
                   Few, Other);
    B.enter(Few);
    SmallVector<RValue, 4> Values;
    for (size_t N = 0; N < Length; ++N)
      Values.push_back(element(List, N));
    Passed.add(inRegisters(
        Values, B.CreateAdd(IsOne ? Room : NumVarargs, B.getInt64(NumFixed))));
    B.enter(Other);
    Passed.add(Spread());
    Words = Passed.finish();
  } else {
    Words = Spread();
  }
  return to_vector<6>(map_range(Words, [](RValue Word) { return Word.Bits; }));
}
