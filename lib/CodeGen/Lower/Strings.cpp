// Strings, and the names of types.

#include "CodeGen/Lower/Lowering.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;

Value *codegen::stringLength(ValueBuilder &B, Value *Text) {
  return B.CreateZExt(
      B.loadMember(B.CGM.Word, Text, LUAC_MEMBER(String, Length)), B.CGM.Int64);
}

static Value *loadByte(ValueBuilder &B, Value *Text, Value *Position) {
  Value *Byte = B.CreateGEP(
      B.CGM.Int8, B.offsetBy(Text, LUAC_SIZE(B.CGM, String)), Position);
  return B.CreateZExt(B.loadAs(B.CGM.Int8, Byte, B.CGM.aliasTag("constant")),
                      B.CGM.Int64);
}

/// An entry of one of the runtime's arrays of strings.
static RValue loadString(ValueBuilder &B, StringRef Array, Value *Index) {
  CodeGenModule &CGM = B.CGM;
  Value *Entry = B.CreateGEP(CGM.Pointer, CGM.runtimeData(Array), Index);
  return B.ofObject(Tag::String,
                    B.loadAs(CGM.Pointer, Entry, CGM.aliasTag("constant")));
}

void codegen::lowerTypeName(Lowering &L) {
  ValueBuilder &B = L.B;
  L.setResult(loadString(B, "type_names",
                         B.CreateZExt(B.tag(L.operand(0)), L.CGM.Word)));
}

void codegen::lowerByteString(Lowering &L) {
  L.setResult(loadString(L.B, "byte_strings", L.integer(0)));
}

void codegen::lowerStringLength(Lowering &L) {
  L.setResult(RValue::ofInteger(stringLength(L.B, L.address(0))));
}

void codegen::lowerGuardByte(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Position = B.CreateSub(L.integer(0), B.getInt64(1));
  Value *Length = stringLength(B, L.address(1));
  L.exitUnless(B.CreateICmpULT(Position, Length));
  if (uint32_t Count = L.instr().get(lir::attr::Count); Count > 1)
    L.exitUnless(
        B.CreateICmpULE(B.CreateAdd(Position, B.getInt64(Count)), Length));
  L.setResult(L.operand(0));
}

void codegen::lowerStringByte(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Position = B.CreateAdd(
      L.integer(0), B.getInt64(L.instr().get(lir::attr::Count) - int64_t(1)));
  L.setResult(RValue::ofInteger(loadByte(B, L.address(1), Position)));
}

void codegen::lowerSubstring(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Text = L.address(0), *First = L.integer(1), *Last = L.integer(2);
  Value *Position = B.CreateSub(First, B.getInt64(1));
  Value *IsInside = B.CreateICmpULT(Position, stringLength(B, Text));
  Join Result(B, "sub");
  BasicBlock *One = B.newBlock("sub.byte"), *Other = B.newBlock("sub.other");
  if (First == Last)
    B.branchLikely(IsInside, One, Other);
  else
    B.CreateCondBr(B.CreateAnd(B.CreateICmpEQ(First, Last), IsInside), One,
                   Other);
  B.enter(One);
  Result.add(loadString(B, "byte_strings", loadByte(B, Text, Position)));
  B.enter(Other);
  Result.add(B.ofObject(
      Tag::String, L.callRuntime(Runtime::Substring, {Text, First, Last})));
  L.setResult(Result.finish()[0]);
}
