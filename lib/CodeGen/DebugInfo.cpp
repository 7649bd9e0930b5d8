#include "CodeGen/DebugInfo.h"

#include "llvm/IR/IRBuilder.h"

using namespace llvm;
using namespace luac::codegen;

DebugInfo::DebugInfo(CodeGenModule &CGM) : CGM(CGM), Builder(CGM.M) {
  CGM.M.addModuleFlag(Module::Warning, "Debug Info Version",
                      DEBUG_METADATA_VERSION);
  // DWARF has no code for Lua.
  Builder.createCompileUnit(dwarf::DW_LANG_C, file(0), "luac-llvm",
                            CGM.Optimizes, "", 0);
}

DIFile *DebugInfo::file(uint32_t Module) {
  return Builder.createFile(CGM.P.module(Module).Path, ".");
}

DISubprogram *DebugInfo::subprogram(luac::lir::FunctionId Id) {
  DISubprogram *&Known = Subprograms[Id];
  if (Known)
    return Known;
  const luac::lir::Function &F = CGM.P.Functions[Id];
  StringRef Symbol = CGM.Symbols.FunctionNames[Id];
  DIFile *File = file(F.Module);
  Known = Builder.createFunction(
      File, F.Name.empty() || F.IsMain ? Symbol : StringRef(F.Name), "", File,
      F.Decl->Line,
      Builder.createSubroutineType(Builder.getOrCreateTypeArray({})),
      F.Decl->Line, DINode::FlagZero, DISubprogram::SPFlagDefinition);
  return Known;
}

DIScope *DebugInfo::scope(lir::FunctionId Id, uint32_t Local) {
  return Local < Scopes.size() ? Scopes[Local] : subprogram(Id);
}

//===--- Locals -----------------------------------------------------------===//

DIType *DebugInfo::stringType() {
  DIType *Bytes = Builder.createArrayType(
      0, 0, Builder.createBasicType("char", 8, dwarf::DW_ATE_signed_char),
      Builder.getOrCreateArray(Builder.getOrCreateSubrange(0, int64_t(0))));
  uint64_t Header = LUAC_SIZE(CGM, String) * 8;
  Metadata *Text = Builder.createMemberType(nullptr, "text", nullptr, 0, 0, 0,
                                            Header, DINode::FlagZero, Bytes);
  return Builder.createStructType(nullptr, "lua_string", nullptr, 0, Header, 0,
                                  DINode::FlagZero, nullptr,
                                  Builder.getOrCreateArray(Text));
}

/// A variant record, so that a debugger shows only the member that the tag
/// selects.
DIType *DebugInfo::valueType() {
  if (ValueType)
    return ValueType;
  constexpr uint64_t Size = CellSize * 8,
                     TagOffset = offsetof(rt::CellLayout, Type) * 8;
  SmallVector<Metadata *> Tags;
  for (const char *Name :
       {"nil", "false", "true", "light_userdata", "integer", "float", "string",
        "function", "table", "userdata", "thread"})
    Tags.push_back(Builder.createEnumerator(Name, Tags.size()));
  DIType *TagType = Builder.createEnumerationType(
      nullptr, "", nullptr, 0, 8, 8, Builder.getOrCreateArray(Tags),
      Builder.createBasicType("unsigned char", 8, dwarf::DW_ATE_unsigned));
  unsigned PointerSize = CGM.Word->getBitWidth();
  auto Payload = [&](Tag Which) -> DIType * {
    if (Which == Tag::Integer)
      return Builder.createBasicType("long long", 64, dwarf::DW_ATE_signed);
    if (Which == Tag::Float)
      return Builder.createBasicType("double", 64, dwarf::DW_ATE_float);
    return Builder.createPointerType(
        Which == Tag::String ? stringType() : nullptr, PointerSize);
  };

  SmallVector<Metadata *> Variants;
  for (auto N = unsigned(Tag::LightUserdata); N < Tags.size(); ++N) {
    DIType *Type = Payload(Tag(N));
    Variants.push_back(Builder.createVariantMemberType(
        nullptr, "value", nullptr, 0, Type->getSizeInBits(), 0, 0,
        ConstantInt::get(CGM.Int8, N), DINode::FlagZero, Type));
  }
  DIDerivedType *Selector = Builder.createMemberType(
      nullptr, "type", nullptr, 0, 8, 0, TagOffset, DINode::FlagZero, TagType);
  Metadata *Part = Builder.createVariantPart(
      nullptr, "", nullptr, 0, Size, 0, DINode::FlagZero, Selector,
      Builder.getOrCreateArray(Variants));
  return ValueType = Builder.createStructType(
             nullptr, "lua_value", nullptr, 0, Size, 0, DINode::FlagZero,
             nullptr, Builder.getOrCreateArray(Part));
}

/// Before any code that has a line, which is where a breakpoint on the function
/// stops.
static void fillParameter(IRBuilder<> &B, Value *Slot, unsigned N) {
  Function *Fn = B.GetInsertBlock()->getParent();
  Value *TagValue = B.getInt8(0);
  if (N < luac::rt::RegisterArguments) {
    B.CreateStore(Fn->getArg(2 + N), Slot);
    TagValue = B.CreateTrunc(B.CreateLShr(Fn->getArg(1), 8 * N), B.getInt8Ty());
  }
  B.CreateStore(TagValue,
                B.CreateConstGEP1_64(B.getInt8Ty(), Slot,
                                     offsetof(luac::rt::CellLayout, Type)));
}

std::vector<Value *> DebugInfo::declareLocals(lir::FunctionId Id,
                                              BasicBlock *Entry) {
  const lir::Function &F = CGM.P.Functions[Id];
  DISubprogram *Function = subprogram(Id);
  IRBuilder<> B(Entry);
  auto Declare = [&](DILocalVariable *Var, bool IsBoxed) {
    AllocaInst *Slot =
        B.CreateAlloca(CGM.Pair, nullptr, Var->getName() + ".slot");
    SmallVector<uint64_t, 1> Steps(IsBoxed, dwarf::DW_OP_deref);
    Builder.insertDeclare(
        Slot, Var, Builder.createExpression(Steps),
        DILocation::get(CGM.Context, Var->getLine(), 0, Var->getScope()),
        Entry);
    return Slot;
  };

  SmallVector<Value *> Parameters;
  for (auto [N, Param] : enumerate(F.Decl->Params)) {
    Parameters.push_back(
        Declare(Builder.createParameterVariable(Function, Param->Name, N + 1,
                                                Function->getFile(),
                                                F.Decl->Line, valueType()),
                false));
    fillParameter(B, Parameters.back(), N);
  }

  std::vector<Value *> Slots;
  Scopes.clear();
  for (const lir::Local &Var : F.Locals) {
    DIScope *Outer = scope(Id, Var.Outer);
    if (!Var.Decl) {
      Scopes.push_back(Outer);
      Slots.push_back(nullptr);
      continue;
    }
    bool IsBoxed = Var.Cell != lir::NoId;
    if (Var.Slot < F.ParamTypes.size() && !IsBoxed) {
      Scopes.push_back(Outer);
      Slots.push_back(Parameters[Var.Slot]);
      continue;
    }
    uint32_t Line = CGM.P.lineOf(F, Var.Decl->Loc);
    Scopes.push_back(
        Builder.createLexicalBlock(Outer, Function->getFile(), Line, 0));
    Slots.push_back(Declare(
        Builder.createAutoVariable(Scopes.back(), Var.Decl->Name,
                                   Function->getFile(), Line, valueType()),
        IsBoxed));
  }
  return Slots;
}
