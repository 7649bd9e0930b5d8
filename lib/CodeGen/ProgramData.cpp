// The data that describes the program to the runtime, and `main`.

#include "CodeGen/CodeGenModule.h"

#include "Transforms/Roots.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

using namespace llvm;
using namespace luac::codegen;

Constant *CodeGenModule::constantArray(StringRef Name,
                                       ArrayRef<Constant *> Elements) {
  if (Elements.empty())
    return ConstantPointerNull::get(Pointer);
  auto *Ty = ArrayType::get(Elements[0]->getType(), Elements.size());
  return new GlobalVariable(M, Ty, true, GlobalValue::PrivateLinkage,
                            ConstantArray::get(Ty, Elements), Name);
}

Constant *CodeGenModule::emitStrings(uint32_t &Count) {
  std::vector<Constant *> All;
  for (lir::ConstantId Id = 0; Id < P.Constants.size(); ++Id) {
    if (P.Constants[Id].Is != lir::Constant::String)
      continue;
    std::string_view Text = P.Constants[Id].Text;
    GlobalVariable *Data = string(Id);
    auto *Ty = llvm::cast<StructType>(Data->getValueType());
    unsigned Flags = rt::StringIsStatic |
                     (Symbols.IsFieldName[Id] ? rt::StringIsFieldName : 0);
    Data->setInitializer(ConstantStruct::get(
        Ty, {ConstantInt::get(Word, Text.size()), ConstantInt::get(Int32, 0),
             ConstantInt::get(Int8, Flags),
             Constant::getNullValue(Ty->getElementType(3)),
             ConstantDataArray::getString(Context, Text)}));
    All.push_back(Data);
  }
  Count = All.size();
  return constantArray("luac.strings", All);
}

Constant *CodeGenModule::emitRecords() {
  std::vector<Constant *> All;
  for (auto [R, Id] : zip(P.Records, Symbols.RecordIds)) {
    std::vector<Constant *> Keys;
    Keys.reserve(R.Keys.size());
    for (lir::ConstantId Key : R.Keys)
      Keys.push_back(string(Key));
    All.push_back(ConstantStruct::getAnon(
        {constantArray("keys", Keys), ConstantInt::get(Int32, Id),
         ConstantInt::get(Int32, Keys.size()),
         ConstantInt::get(Int32, R.InlineCapacity)}));
  }
  return constantArray("luac.records", All);
}

Constant *CodeGenModule::emitModules() {
  std::vector<Constant *> All;
  for (auto [Source, Main] : zip(P.Source.Modules, P.Mains))
    All.push_back(
        ConstantStruct::getAnon({string(P.Constants.findString(Source.Name)),
                                 string(P.Constants.findString(Source.Path)),
                                 functionCode(Main), functionInfo(Main)}));
  return constantArray("luac.modules", All);
}

void CodeGenModule::emitMain(Constant *Program) {
  Function *Main =
      Function::Create(FunctionType::get(Int32, {Int32, Pointer}, false),
                       GlobalValue::ExternalLinkage, "main", M);
  Main->setDSOLocal(true);
  Main->setDoesNotThrow();
  IRBuilder<> B(BasicBlock::Create(Context, "entry", Main));
  FunctionCallee Start =
      M.getOrInsertFunction("luac_main", Int32, Int32, Pointer, Pointer);
  B.CreateRet(B.CreateCall(Start, {Main->getArg(0), Main->getArg(1), Program}));
}

/// What the other parts know only by name, so that their code does not depend
/// on where in a table it is.
void CodeGenModule::defineSymbolsOfParts(ArrayRef<std::string> SiteTables) {
  auto Define = [&](const Twine &Name, Constant *Address) {
    GlobalAlias::create(Int8, 0, GlobalValue::ExternalLinkage, Name, Address,
                        &M)
        ->setVisibility(GlobalValue::HiddenVisibility);
  };
  for (lir::FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    Define(InfoPrefix + Twine(Id), functionInfo(Id));
  for (uint32_t Record = 1; Record <= P.Records.size(); ++Record)
    Define(ShapePrefix + Twine(Record), shape(Record));
  for (auto [N, Bytes] : enumerate(SiteTables))
    Define(SitesPrefix + Twine(N), newSiteTable(Bytes));
}

/// Whether the script's "#!" line starts the interpreter by its whole path, as
/// Debian's lua-any does and plain `env` does not.
static bool isCommand(StringRef Script) {
  StringRef Line = Script.split('\n').first;
  return Line.starts_with("#!") &&
         (Line.contains("lua-any") || !Line.contains("/env"));
}

void CodeGenModule::emitProgramData() {
  infoTable()->setInitializer(
      ConstantDataArray::getString(Context, Symbols.Infos.bytes(), false));
  // A cell that nothing reads is still a root, so LLVM must not drop its
  // stores.
  SmallVector<GlobalValue *> Roots;
  for (auto [Id, Var] : enumerate(P.Variables)) {
    if (Var.In != lir::Variable::Static)
      continue;
    auto *Cell = llvm::cast<GlobalValue>(staticCell(Id));
    if (lir::isMortal(P, Var.Type, Var.Known))
      Roots.push_back(Cell);
  }
  appendToCompilerUsed(M, Roots);

  std::vector<std::string_view> Parts = P.Facts.RuntimeParts;
  if (isCommand(P.module(0).Buffer->text()))
    Parts.emplace_back("command");
  if (!P.Source.Tree.empty()) {
    // See runtime/stdlib/io/SourceTree.cpp.
    Parts.emplace_back("source_tree");
    Constant *Image =
        ConstantDataArray::getString(Context, P.Source.Tree, false);
    auto *Tree = new GlobalVariable(M, Image->getType(), true,
                                    GlobalValue::ExternalLinkage, Image,
                                    "luac_source_tree");
    Tree->setAlignment(Align(alignof(uint64_t)));
  }
  std::vector<Constant *> Initializers;
  Initializers.reserve(Parts.size());
  for (StringRef Name : Parts)
    Initializers.push_back(
        llvm::cast<Constant>(M.getOrInsertFunction(("luac_open_" + Name).str(),
                                                   Type::getVoidTy(Context))
                                 .getCallee()));
  uint32_t NumStrings = 0;
  Constant *AllStrings = emitStrings(NumStrings);
  auto Count = [&](size_t N) { return ConstantInt::get(Int32, N); };
  Constant *Program = ConstantStruct::getAnon(
      {Count(rt::ABIVersion), Count(P.Source.Language.Standard),
       Count(NumStrings), Count(P.Records.size()), Count(Initializers.size()),
       Count(P.Mains.size()), AllStrings, emitRecords(), shape(1),
       object(lir::ConstantPool::library(Library::Globals)),
       runtimeData(P.Source.Language.Metamethods ? "metamethods"
                                                 : "no_metamethods"),
       constantArray("luac.libraries", Initializers), emitModules()});
  if (M.getDataLayout().getTypeAllocSize(Program->getType()) !=
      LUAC_SIZE(*this, Program))
    report_fatal_error("the program's description does not match Layout.h");
  if (!P.Source.C.IsHost)
    return emitMain(constantArray("luac.program", Program));
  // See runtime/capi/Host.cpp.
  M.insertGlobalVariable(new GlobalVariable(Program->getType(), true,
                                            GlobalValue::ExternalLinkage,
                                            Program, "luac_program"));
}
