// Library functions that are emitted in place of a call. Each handles only its
// usual arguments: a guard sends the rest, and a function that turns out to be
// something else, to the slow track, which makes the call.

#include "CodeGen/Activation.h"

using namespace llvm;
using namespace luac::codegen;
using luac::Builtin;
using luac::TypeSet;
using luac::lir::Tail;
namespace lir = luac::lir;
namespace types = luac::types;

namespace {
struct IntrinsicForm {
  Builtin Which;
  unsigned MinArgs, MaxArgs;
  /// What the first argument has to be.
  TypeSet First;
};
} // namespace

static constexpr IntrinsicForm Forms[] = {
    {Builtin::Assert, 1, 8, types::Any},
    {Builtin::IPairs, 1, 1, types::Any},
    {Builtin::Pairs, 1, 1, types::Table},
    {Builtin::RawGet, 2, 2, types::Table},
    {Builtin::RawLen, 1, 1, types::Table},
    {Builtin::SetMetatable, 2, 2, types::Table},
    {Builtin::Type, 1, 1, types::Any},
    {Builtin::BitAnd, 1, 8, types::Number},
    {Builtin::BitARShift, 2, 2, types::Number},
    {Builtin::BitLShift, 2, 2, types::Number},
    {Builtin::BitNot, 1, 1, types::Number},
    {Builtin::BitOr, 1, 8, types::Number},
    {Builtin::BitRotateLeft, 2, 2, types::Number},
    {Builtin::BitRotateRight, 2, 2, types::Number},
    {Builtin::BitRShift, 2, 2, types::Number},
    {Builtin::BitToBit, 1, 1, types::Number},
    {Builtin::BitXor, 1, 8, types::Number},
    {Builtin::MathAbs, 1, 1, types::Number},
    {Builtin::MathCeil, 1, 1, types::Number},
    {Builtin::MathCos, 1, 1, types::Number},
    {Builtin::MathExp, 1, 1, types::Number},
    {Builtin::MathFloor, 1, 1, types::Number},
    {Builtin::MathLog, 1, 1, types::Number},
    {Builtin::MathMax, 2, 4, types::Number},
    {Builtin::MathMin, 2, 4, types::Number},
    {Builtin::MathSin, 1, 1, types::Number},
    {Builtin::MathSqrt, 1, 1, types::Number},
    {Builtin::StringByte, 1, 3, types::String},
    {Builtin::StringChar, 1, 1, types::Integer},
    {Builtin::StringLen, 1, 1, types::String},
    {Builtin::StringSub, 2, 3, types::String},
    {Builtin::TableInsert, 2, 2, types::Table},
    {Builtin::TableRemove, 1, 1, types::Table},
};

/// An open list of results is taken to have one.
static size_t countArguments(const lir::Instr &I) {
  return I.fixedArgs(1).size() + (I.Rest == Tail::Results);
}

static bool isSame(const lir::Operand &A, const lir::Operand &B) {
  return A.Id == B.Id && A.IsConstant == B.IsConstant;
}

std::optional<Builtin> Activation::intrinsicFor(const Instr &I) const {
  lir::ConstantId Target = I.Target;
  if (Target == lir::NoId && I.LikelyTargets.size() == 1)
    Target = I.LikelyTargets[0];
  if (Target == lir::NoId || P.Constants[Target].Is != lir::Constant::Builtin)
    return std::nullopt;
  Builtin Which = P.Constants[Target].asBuiltin();
  size_t Count = countArguments(I);
  if (I.Rest == Tail::Varargs) {
    bool TakesAll = I.KeepsAll || I.Is == lir::Op::TailCall;
    bool Counts = Count == 1 && I.Args[1].IsConstant &&
                  P.Constants[I.Args[1].Id].Text == "#";
    if (Which == Builtin::Select && Count == 1 && (Counts || !TakesAll))
      return Which;
    return std::nullopt;
  }
  if ((I.Delegates && Which != Builtin::SetMetatable) ||
      (Which == Builtin::SetMetatable && !P.Source.Language.Metamethods))
    return std::nullopt;
  if (Which == Builtin::StringByte && Count == 3 &&
      (I.KeepsAll || I.Is == lir::Op::TailCall) &&
      !isSame(I.Args[2], I.Args[3]))
    return std::nullopt;
  for (const IntrinsicForm &Form : Forms) {
    if (Form.Which != Which || Count < Form.MinArgs || Count > Form.MaxArgs)
      continue;
    lir::Guess Likely = I.Args[1].Likely;
    if (Likely.IsPartial || Likely.Types.mayBe(Form.First))
      return Which;
  }
  return std::nullopt;
}

Value *Activation::isBuiltin(RValue V, Builtin Which) {
  Value *Address = CGM.object(lir::ConstantPool::builtin(Which));
  if (V.is(types::Function) && B.address(V) == Address)
    return B.getTrue();
  return B.both(B.hasType(V, types::Function),
                B.CreateICmpEQ(B.address(V), Address));
}

ValueList Activation::emitIntrinsic(Builtin Which) {
  guard(isBuiltin(arg(0), Which));
  if (Current->Rest == Tail::Results)
    guard(B.CreateICmpEQ(B.integer(arg(Current->Args.size() - 1)),
                         B.getInt64(1)));
  size_t Count = countArguments(*Current);
  auto Named = [&](Builtin Other) {
    return B.constant(lir::ConstantPool::builtin(Other));
  };
  switch (Which) {
  case Builtin::Assert: {
    ValueList Results = {{guardType(1, types::Truthy)}};
    for (size_t N = 2; N <= Count; ++N)
      Results.Fixed.push_back(arg(N));
    return Results;
  }
  case Builtin::IPairs:
    if (P.Source.Language.HasRawIPairs)
      guardType(1, types::Table);
    else if (P.Source.Language.HasIPairsHandler)
      guard(lacksMetatable(B.address(guardType(1, types::Table))));
    return {
        {Named(Builtin::IPairsStep), arg(1), RValue::ofInteger(B.getInt64(0))}};
  case Builtin::Pairs:
    guard(lacksMetatable(B.address(guardType(1, types::Table))));
    return {{Named(Builtin::Next), arg(1), B.nil()}};
  case Builtin::RawGet:
    return {{rawGet(B.address(guardType(1, types::Table)), arg(2),
                    expects(2, types::Integer), /*GuardsMetatable=*/false)}};
  case Builtin::RawLen:
    return {
        {RValue::ofInteger(rawLength(B.address(guardType(1, types::Table))))}};
  case Builtin::Select:
    return emitSelect();
  case Builtin::SetMetatable:
    return {{emitSetMetatable()}};
  case Builtin::Type: {
    Value *TagValue = B.tag(arg(1));
    Value *Entry = B.CreateGEP(CGM.Pointer, CGM.runtimeData("type_names"),
                               B.CreateZExt(TagValue, CGM.Word));
    RValue Name = B.ofObject(
        Tag::String, B.loadAs(CGM.Pointer, Entry, CGM.aliasTag("constant")));
    Name.TypeOf = TagValue;
    return {{Name}};
  }
  case Builtin::StringByte:
    return emitBytes(Count);
  case Builtin::TableInsert:
    emitInsert();
    return {};
  case Builtin::TableRemove:
    return {{emitRemove()}};
  default:
    Library Home = luac::builtinInfo(Which, P.Source.Language).Home;
    return {{Home == Library::Bit    ? emitBit(Which, Count)
             : Home == Library::Math ? emitMath(Which, Count)
                                     : emitString(Which, Count)}};
  }
}

//===--- Basic functions --------------------------------------------------===//

ValueList Activation::emitSelect() {
  if (const lir::Operand &What = Current->Args[1];
      What.IsConstant && P.Constants[What.Id].Text == "#")
    return {{RValue::ofInteger(CGF.NumVarargs)}};
  Value *First = B.integer(guardType(1, types::Integer));
  guard(B.CreateICmpSGT(First, B.getInt64(0)));
  ValueList Results;
  for (int64_t N = 0; N < Current->NumResults; ++N)
    Results.Fixed.push_back(CGF.vararg(B.CreateAdd(First, B.getInt64(N - 1))));
  return Results;
}

/// The cache holds the shape before, the second argument and the shape after.
RValue Activation::emitSetMetatable() {
  RValue Object = guardType(1, types::Table);
  Value *Table = B.address(Object),
        *Other = B.address(guardType(2, types::Table));
  Value *Cache = CGM.newCache("setmetatable");
  Value *SameShape = B.CreateICmpEQ(
      shapeOf(Table),
      B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Seen)));
  Value *SameOther = B.CreateICmpEQ(
      Other, B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Offset)));
  Join Done(B, "setmetatable.done");
  BasicBlock *Hit = B.newBlock("setmetatable.hit"),
             *Miss = B.newBlock("setmetatable.miss");
  B.branchLikely(B.CreateAnd(SameShape, SameOther), Hit, Miss);
  B.enter(Hit);
  B.storeMember(B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Next)),
                Table, LUAC_MEMBER(Table, TheShape));
  Done.add();
  B.enter(Miss);
  guard(B.CreateIsNotNull(callRuntime(
      Current->Delegates ? Runtime::TryDelegate : Runtime::TrySetMetatable,
      {Table, Other, Cache})));
  Done.add();
  Done.finish();
  return Object;
}

//===--- string -----------------------------------------------------------===//

Value *Activation::stringLength(Value *Text) {
  return B.CreateZExt(B.loadMember(CGM.Word, Text, LUAC_MEMBER(String, Length)),
                      CGM.Int64);
}

Value *Activation::loadByte(Value *Text, Value *Position) {
  Value *Byte =
      B.CreateGEP(CGM.Int8, B.offsetBy(Text, LUAC_SIZE(CGM, String)), Position);
  return B.CreateZExt(B.loadAs(CGM.Int8, Byte, CGM.aliasTag("constant")),
                      CGM.Int64);
}

/// With a last position, it handles a range that has all the bytes that are
/// wanted.
ValueList Activation::emitBytes(size_t NumArgs) {
  Value *Text = B.address(guardType(1, types::String));
  Value *First =
      NumArgs < 2 ? B.getInt64(1) : B.integer(guardType(2, types::Integer));
  Value *Position = B.CreateSub(First, B.getInt64(1)),
        *Length = stringLength(Text);
  guard(B.CreateICmpULT(Position, Length));
  uint32_t Count = 1;
  if (NumArgs == 3 && !isSame(Current->Args[2], Current->Args[3])) {
    Count = Current->NumResults;
    Value *End = B.CreateAdd(Position, B.getInt64(Count));
    Value *Last = B.integer(guardType(3, types::Integer));
    guard(
        B.CreateAnd(B.CreateICmpSLE(End, Last), B.CreateICmpSLE(End, Length)));
  }
  ValueList Bytes;
  for (uint32_t N = 0; N < Count; ++N)
    Bytes.Fixed.push_back(RValue::ofInteger(
        loadByte(Text, B.CreateAdd(Position, B.getInt64(N)))));
  return Bytes;
}

RValue Activation::emitString(Builtin Which, size_t NumArgs) {
  auto Integer = [&](size_t N, int64_t Default) -> Value * {
    return N > NumArgs ? B.getInt64(Default)
                       : B.integer(guardType(N, types::Integer));
  };
  auto ByteString = [&](Value *Byte) {
    Value *Entry =
        B.CreateGEP(CGM.Pointer, CGM.runtimeData("byte_strings"), Byte);
    return B.ofObject(Tag::String,
                      B.loadAs(CGM.Pointer, Entry, CGM.aliasTag("constant")));
  };
  if (Which == Builtin::StringChar) {
    Value *Byte = Integer(1, 0);
    guard(B.CreateICmpULE(Byte, B.getInt64(UINT8_MAX)));
    return ByteString(Byte);
  }

  Value *Text = B.address(guardType(1, types::String));
  Value *Length = stringLength(Text);
  if (Which == Builtin::StringLen)
    return RValue::ofInteger(Length);
  Value *First = Integer(2, 1), *Position = B.CreateSub(First, B.getInt64(1));
  Value *IsInside = B.CreateICmpULT(Position, Length);
  Value *Last = Integer(3, -1);
  Join Result(B, "sub");
  BasicBlock *One = B.newBlock("sub.byte"), *Other = B.newBlock("sub.other");
  if (First == Last)
    B.branchLikely(IsInside, One, Other);
  else
    B.CreateCondBr(B.CreateAnd(B.CreateICmpEQ(First, Last), IsInside), One,
                   Other);
  B.enter(One);
  Result.add(ByteString(loadByte(Text, Position)));
  B.enter(Other);
  Result.add(B.ofObject(Tag::String,
                        callRuntime(Runtime::Substring, {Text, First, Last})));
  return Result.finish()[0];
}

//===--- table ------------------------------------------------------------===//

void Activation::emitInsert() {
  Value *Table = B.address(guardType(1, types::Table));
  guard(lacksMetatable(Table));
  Value *Length = rawLength(Table), *Key = B.CreateAdd(Length, B.getInt64(1));
  ArrayPart Array = arrayOf(Table);
  Join Done(B, "insert.done");
  BasicBlock *Fits = B.newBlock("insert.fits"),
             *Grow = B.newBlock("insert.grow");
  B.branchLikely(B.CreateICmpULT(Length, Array.Capacity), Fits, Grow);
  B.enter(Fits);
  storeElement(arg(2), Array, Length);
  setBorder(Table, Key);
  Done.add();
  B.enter(Grow);
  callRuntime(Runtime::Append, {Table, Key, arg(2)});
  Done.add();
  Done.finish();
}

RValue Activation::emitRemove() {
  Value *Table = B.address(guardType(1, types::Table));
  guard(lacksMetatable(Table));
  Value *Last = B.CreateSub(rawLength(Table), B.getInt64(1));
  ArrayPart Array = arrayOf(Table);
  guard(B.CreateICmpULT(Last, Array.Capacity));
  RValue Removed = loadElement(Array, Last);
  storeElement(B.nil(), Array, Last);
  setBorder(Table, Last);
  return Removed;
}
