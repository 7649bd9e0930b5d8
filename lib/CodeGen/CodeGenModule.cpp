#include "CodeGen/CodeGenModule.h"

#include "CodeGen/CodeGenFunction.h"
#include "CodeGen/DebugInfo.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Support/ModRef.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;
using namespace luac::codegen;
namespace rt = luac::rt;

CodeGenModule::CodeGenModule(const ProgramSymbols &Symbols, size_t PartIndex,
                             const CodeGenOptions &Options, Module &M)
    : Symbols(Symbols), P(Symbols.P), Options(Options), M(M),
      Context(M.getContext()), Is64Bit(M.getDataLayout().getPointerSize() == 8),
      Optimizes(Options.OptLevel > 0), Int8(Type::getInt8Ty(Context)),
      Int32(Type::getInt32Ty(Context)), Int64(Type::getInt64Ty(Context)),
      Word(Is64Bit ? Int64 : Int32), Double(Type::getDoubleTy(Context)),
      Pointer(PointerType::get(Context, 0)),
      Pair(StructType::get(Int64, Int64)),
      GenericFunction(FunctionType::get(
          Pair, {Pointer, Int64, Int64, Int64, Int64, Int64}, false)),
      PartIndex(PartIndex),
      SitesPlaceholder(new GlobalVariable(
          M, Int8, true, GlobalValue::ExternalLinkage, nullptr)) {
  if (Options.DebugInfo || Options.Output == OutputKind::IRText)
    Debug = std::make_unique<DebugInfo>(*this);
}

CodeGenModule::~CodeGenModule() = default;

Constant *CodeGenModule::newSiteTable(StringRef Bytes) {
  auto *Table = llvm::cast<GlobalVariable>(newData(Bytes));
  Table->setName("luac.sites");
  Table->setAlignment(Align(rt::SiteTable::Alignment));
  return Table;
}

Constant *CodeGenModule::inSiteTable(const Twine &Name, size_t Size) {
  GlobalVariable *Declared = sharedBytes(Name, Size);
  Declared->setAlignment(Align(rt::SiteTable::Alignment));
  return Declared;
}

void CodeGenModule::emit(ArrayRef<std::string> SiteTables) {
  TimeTraceScope Timer("WriteIR");
  if (PartIndex == Symbols.Parts.size()) {
    defineSymbolsOfParts(SiteTables);
  } else {
    const Part &Own = Symbols.Parts[PartIndex];
    for (lir::FunctionId Id : Own.Functions) {
      setLinkage(function(Id));
      CodeGenFunction(*this, Id).emit();
      // It could not be given a part of its own.
      if (highestOptLevel(P.Functions[Id]) <
          std::min(Own.HighestOptLevel, Options.OptLevel))
        function(Id)->addFnAttr(llvm::Attribute::OptimizeNone);
    }
  }
  if (definesData()) {
    emitProgramData();
    if (P.Facts.links("profile"))
      emitInstrumentation();
  }
  SitesPlaceholder->replaceAllUsesWith(
      definesData()
          ? newSiteTable(Sites.bytes())
          : inSiteTable(SitesPrefix + Twine(PartIndex), Sites.bytes().size()));
  SitesPlaceholder->eraseFromParent();
  if (Debug)
    Debug->finish();
}

//===--- The runtime ------------------------------------------------------===//

namespace {
enum Effects : uint8_t {
  Runs,
  Writes,
  Reads,
  Peeks,
  Fills,
  Counts,
  Pure,
  Fails
};

struct RuntimeInfo {
  const char *Name;
  StringRef Type;
  Effects Does;
};
} // namespace

static constexpr RuntimeInfo RuntimeFunctions[] = {
#define RUNTIME(ID, NAME, TYPE, EFFECTS) {"luac_" NAME, TYPE, EFFECTS},
#include "ABI/RuntimeFunctions.def"
};

bool CodeGenModule::needsPosition(Runtime Id) const {
  Effects Does = RuntimeFunctions[static_cast<unsigned>(Id)].Does;
  // A collection clears the slots that the position says are dead.
  return Does == Runs || Does == Fails || (Does == Writes && P.Sees.Frames);
}

static void applyEffects(Function *F, Effects Does) {
  F->setDoesNotThrow();
  if (Does == Fails) {
    F->setDoesNotReturn();
    F->addFnAttr(llvm::Attribute::Cold);
  } else if (Does == Pure) {
    F->setDoesNotAccessMemory();
    F->setSpeculatable();
  } else if (Does == Reads || Does == Peeks) {
    F->setOnlyReadsMemory();
  } else if (Does == Fills) {
    F->setMemoryEffects(MemoryEffects::readOnly() |
                        MemoryEffects::argMemOnly());
    F->addParamAttr(0, llvm::Attribute::ReadOnly);
  } else if (Does == Counts) {
    F->setMemoryEffects(MemoryEffects::readOnly() |
                        MemoryEffects::inaccessibleMemOnly());
  }
  if (Does >= Reads && Does <= Pure)
    F->setWillReturn();
}

Function *CodeGenModule::runtime(Runtime Id) {
  const RuntimeInfo &Info = RuntimeFunctions[static_cast<unsigned>(Id)];
  if (Function *Known = M.getFunction(Info.Name))
    return Known;
  auto TypeOf = [&](char Code) -> Type * {
    Type *const Types[] = {
        Pair, Pointer, Int64, Word, Int32, Double, Type::getVoidTy(Context)};
    return Types[StringRef("vpiwbd-").find(Code)];
  };
  SmallVector<Type *> Params;
  for (char Code : Info.Type.drop_front())
    Params.append(Code == 'v' ? 2 : 1, Code == 'v' ? Int64 : TypeOf(Code));
  Function *F =
      Function::Create(FunctionType::get(TypeOf(Info.Type[0]), Params, false),
                       GlobalValue::ExternalLinkage, Info.Name, M);
  F->setDSOLocal(true);
  applyEffects(F, Info.Does);
  if (Triple T(M.getTargetTriple()); Info.Does == Peeks &&
                                     T.getArch() == Triple::x86_64 &&
                                     T.isOSBinFormatELF())
    F->setCallingConv(CallingConv::PreserveAll);
  return F;
}

/// A function from doubles to a double.
Function *CodeGenModule::pureFunction(StringRef Name, unsigned NumParams) {
  if (Function *Known = M.getFunction(Name))
    return Known;
  SmallVector<Type *, 2> Params(NumParams, Double);
  Function *F = Function::Create(FunctionType::get(Double, Params, false),
                                 GlobalValue::ExternalLinkage, Name, M);
  applyEffects(F, Pure);
  // Folding it with the host's library might round differently.
  F->addFnAttr(llvm::Attribute::NoBuiltin);
  return F;
}

Constant *CodeGenModule::runtimeData(const Twine &Name) {
  auto *Data = llvm::cast<GlobalVariable>(
      M.getOrInsertGlobal(("luac_" + Name).str(), ArrayType::get(Int8, 0)));
  Data->setDSOLocal(true);
  return Data;
}

//===--- Functions --------------------------------------------------------===//

void CodeGenModule::setLinkage(GlobalValue *Defined) const {
  if (!Symbols.isSplit())
    Defined->setLinkage(GlobalValue::InternalLinkage);
}

void CodeGenModule::appendParamTypes(luac::TypeSet Types,
                                     SmallVectorImpl<Type *> &Into) const {
  Into.push_back(Types.is(types::Float) ? Double : Int64);
  if (!Types.isSingle())
    Into.push_back(Int8);
}

FunctionType *CodeGenModule::typedSignature(const lir::Function &F) const {
  SmallVector<Type *> Params, Result;
  if (!F.IsClosureFree)
    Params.push_back(Pointer);
  for (luac::TypeSet Types : F.ParamTypes)
    appendParamTypes(Types, Params);
  Type *Returned = Pair;
  if (F.ResultCount == 0U) {
    Returned = Type::getVoidTy(Context);
  } else if (F.ResultCount == 1U) {
    appendParamTypes(F.ResultType, Result);
    Returned =
        Result.size() == 1 ? Result[0] : StructType::get(Context, Result);
  }
  return FunctionType::get(Returned, Params, false);
}

Function *CodeGenModule::function(lir::FunctionId Id) {
  const std::string &Name = Symbols.FunctionNames[Id];
  if (Function *Known = M.getFunction(Name))
    return Known;
  const lir::Function &Source = P.Functions[Id];
  Function *F = Function::Create(Source.IsTyped ? typedSignature(Source)
                                                : GenericFunction,
                                 GlobalValue::ExternalLinkage, Name, M);
  F->setVisibility(GlobalValue::HiddenVisibility);
  F->setDoesNotThrow();
  // Frames and sites were laid out for the calls that remain.
  F->addFnAttr(llvm::Attribute::NoInline);
  return F;
}

Constant *CodeGenModule::functionCode(lir::FunctionId Id) {
  if (!P.Functions[Id].Escapes)
    return ConstantPointerNull::get(Pointer);
  return function(Id);
}

GlobalVariable *CodeGenModule::infoTable() {
  GlobalVariable *Table =
      sharedBytes("luac.functions", Symbols.Infos.bytes().size());
  Table->setConstant(true);
  return Table;
}

Constant *CodeGenModule::functionInfo(lir::FunctionId Id) {
  if (!definesData())
    return inSiteTable(InfoPrefix + Twine(Id), sizeof(rt::FunctionInfo));
  return offsetBy(infoTable(), Symbols.InfoOffsets[Id]);
}

//===--- Data -------------------------------------------------------------===//

GlobalVariable *CodeGenModule::shared(const Twine &Name, Type *Ty) {
  std::string Text = Name.str();
  if (GlobalVariable *Known = M.getNamedGlobal(Text))
    return Known;
  auto *Data = new GlobalVariable(M, Ty, false, GlobalValue::ExternalLinkage,
                                  nullptr, Text);
  Data->setVisibility(GlobalValue::HiddenVisibility);
  Data->setAlignment(Align(8));
  if (definesData()) {
    Data->setInitializer(Constant::getNullValue(Ty));
    setLinkage(Data);
  }
  return Data;
}

GlobalVariable *CodeGenModule::sharedBytes(const Twine &Name, size_t Size) {
  return shared(Name, ArrayType::get(Int8, Size));
}

Constant *CodeGenModule::offsetBy(Constant *Base, uint64_t Offset) {
  return ConstantExpr::getGetElementPtr(Int8, Base,
                                        ConstantInt::get(Word, Offset));
}

GlobalVariable *CodeGenModule::string(lir::ConstantId Id) {
  GlobalVariable *&Known = Strings[Id];
  if (!Known) {
    size_t Padding =
        LUAC_SIZE(*this, String) - LUAC_OFFSET(*this, String, Flags) - 1;
    Known = shared(
        Symbols.stringName(Id),
        StructType::get(Word, Int32, Int8, ArrayType::get(Int8, Padding),
                        ArrayType::get(Int8, P.Constants[Id].Text.size() + 1)));
  }
  return Known;
}

GlobalVariable *CodeGenModule::staticClosure(lir::FunctionId Id) {
  std::string Name = "closure." + Symbols.FunctionNames[Id];
  if (GlobalVariable *Known = M.getNamedGlobal(Name))
    return Known;
  // Nothing compares such closures, so each part has its own.
  Constant *Fields =
      ConstantStruct::getAnon({functionCode(Id), functionInfo(Id)});
  return new GlobalVariable(M, Fields->getType(), true,
                            GlobalValue::PrivateLinkage, Fields, Name);
}

Constant *CodeGenModule::object(lir::ConstantId Id) {
  lir::Constant C = P.Constants[Id];
  switch (C.Is) {
  case lir::Constant::String:
    return string(Id);
  case lir::Constant::Function:
    return staticClosure(C.asFunction());
  case lir::Constant::Builtin:
    // All its calls were compiled ahead of time, so any function will do.
    if (C.asBuiltin() == Builtin::Load && !P.Facts.links("load"))
      C = P.Constants[lir::ConstantPool::builtin(Builtin::Error)];
    return runtimeData(
        "builtin_" +
        StringRef(builtinInfo(C.asBuiltin(), P.Source.Language).Symbol));
  default:
    return sharedBytes("luac.globals",
                       LUAC_SIZE(*this, Table) +
                           Symbols.GlobalSlots.size() * CellSize);
  }
}

Constant *CodeGenModule::globalCell(lir::ConstantId Key) {
  return offsetBy(object(lir::ConstantPool::library(Library::Globals)),
                  LUAC_SIZE(*this, Table) +
                      Symbols.GlobalSlots.at(Key) * CellSize);
}

Constant *CodeGenModule::staticCell(lir::VariableId Id) {
  return shared("local." + StringRef(P.Variables[Id].Name) + "." + Twine(Id),
                StructType::get(Int64, Int8));
}

Constant *CodeGenModule::shape(uint32_t Record) {
  size_t Size = LUAC_SIZE(*this, Shape);
  if (!definesData())
    return sharedBytes(ShapePrefix + Twine(Record), Size);
  return offsetBy(sharedBytes("luac.shapes", P.Records.size() * Size),
                  (Record - 1) * Size);
}

Constant *CodeGenModule::newCache(StringRef Name) {
  Type *Ty = ArrayType::get(Int8, LUAC_SIZE(*this, FieldCache));
  auto *Cache = new GlobalVariable(M, Ty, false, GlobalValue::PrivateLinkage,
                                   Constant::getNullValue(Ty), "cache");
  if (all_of(Name, [](char C) { return isAlnum(C) || C == '_'; }))
    Cache->setName("cache." + Name);
  Cache->setAlignment(Align(8));
  return Cache;
}

Constant *CodeGenModule::newData(StringRef Bytes) {
  Constant *Data = ConstantDataArray::getString(Context, Bytes, false);
  return new GlobalVariable(M, Data->getType(), true,
                            GlobalValue::PrivateLinkage, Data, "data");
}

rt::SiteTable::Offset
CodeGenModule::addSite(const rt::Site &Where, lir::FunctionId In,
                       rt::SiteTable::Offset InlinedAt,
                       const std::string_view (&Operands)[2]) {
  rt::SiteTable::Offset &Info = SiteFunctions[In];
  if (!Info)
    Info = Symbols.describe(Sites, In, /*Whole=*/false);
  rt::SiteTable::Offset First = Sites.addText(Operands[0]);
  return Sites.addSite(Where, Info, InlinedAt, First,
                       Sites.addText(Operands[1]));
}

rt::SiteTable::Offset CodeGenModule::addScope(lir::FunctionId In,
                                              uint32_t Last) {
  const std::vector<lir::Local> &Locals = P.Functions[In].Locals;
  SmallVector<uint32_t> Missing;
  for (; Last != lir::NoId && !Scopes.contains({In, Last});
       Last = Locals[Last].Outer)
    Missing.push_back(Last);
  rt::SiteTable::Offset Entry = Scopes.lookup({In, Last});
  for (uint32_t Id : reverse(Missing)) {
    if (const lir::Local &Var = Locals[Id]; !Var.Name.empty())
      Entry =
          Sites.addLocal(Entry, Sites.addText(Var.Name), Var.Slot,
                         Var.Decl && Var.Decl->Attr == luac::Attribute::Close);
    Scopes[{In, Id}] = Entry;
  }
  return Entry;
}

Constant *CodeGenModule::site(rt::SiteTable::Offset Offset) {
  return offsetBy(SitesPlaceholder, Offset);
}

MDNode *CodeGenModule::aliasTag(const Twine &Kind) {
  SmallString<64> Buffer;
  StringRef Name = Kind.toStringRef(Buffer);
  MDNode *&Known = AliasTags[Name];
  if (!Known) {
    MDBuilder Builder(Context);
    // A name may have a number in it that an edit elsewhere changes.
    MDNode *Type = Builder.createTBAAScalarTypeNode(
        Symbols.isSplit() ? utostr(AliasTags.size()) : Name.str(),
        Builder.createTBAARoot("Lua"));
    Known = Builder.createTBAAStructTagNode(Type, Type, 0);
  }
  return Known;
}
