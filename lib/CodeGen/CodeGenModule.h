// One part of the program as an LLVM module: its declarations and its data.

#ifndef LUAC_CODEGEN_CODEGENMODULE_H
#define LUAC_CODEGEN_CODEGENMODULE_H

#include "CodeGen/CodeGen.h"
#include "CodeGen/ProgramSymbols.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/IR/Module.h"

/// The size of one of Layout.h's templates on M's target, and the offset of one
/// of its members.
#define LUAC_SIZE(M, TYPE)                                                     \
  ((M).Is64Bit ? sizeof(::luac::rt::TYPE##Layout<uint64_t>)                    \
               : sizeof(::luac::rt::TYPE##Layout<uint32_t>))
#define LUAC_OFFSET(M, TYPE, MEMBER)                                           \
  ((M).Is64Bit ? offsetof(::luac::rt::TYPE##Layout<uint64_t>, MEMBER)          \
               : offsetof(::luac::rt::TYPE##Layout<uint32_t>, MEMBER))

namespace luac::codegen {

class DebugInfo;

enum class Runtime : uint8_t {
#define RUNTIME(ID, NAME, TYPE, EFFECTS) ID,
#include "ABI/RuntimeFunctions.def"
};

inline constexpr size_t CellSize = sizeof(rt::CellLayout);

class CodeGenModule {
public:
  /// In a program that is split, the index after the last part's is the data's.
  CodeGenModule(const ProgramSymbols &Symbols, size_t PartIndex,
                const CodeGenOptions &Options, llvm::Module &M);
  ~CodeGenModule();
  /// The data of a program that is split includes its parts' SiteTables.
  void emit(llvm::ArrayRef<std::string> SiteTables = {});

  llvm::Function *runtime(Runtime Id);
  bool needsPosition(Runtime Id) const;
  llvm::Constant *runtimeData(const llvm::Twine &Name);
  llvm::Function *pureFunction(llvm::StringRef Name, unsigned NumParams);

  llvm::Function *function(lir::FunctionId Id);
  llvm::Constant *functionInfo(lir::FunctionId Id);
  /// Null for a function that cannot be called indirectly.
  llvm::Constant *functionCode(lir::FunctionId Id);
  /// The address of the object that a constant is.
  llvm::Constant *object(lir::ConstantId Id);
  llvm::GlobalVariable *staticClosure(lir::FunctionId Id);
  llvm::Constant *globalCell(lir::ConstantId Key);
  llvm::Constant *staticCell(lir::VariableId Id);
  llvm::Constant *shape(uint32_t Record);
  llvm::Constant *probe(uint32_t Number);
  llvm::Constant *newCache(llvm::StringRef Name);
  llvm::Constant *newData(llvm::StringRef Bytes);
  llvm::Constant *offsetBy(llvm::Constant *Base, uint64_t Offset);

  rt::SiteTable::Offset addSite(const rt::Site &Where, lir::FunctionId In,
                                rt::SiteTable::Offset InlinedAt,
                                const std::string_view (&Operands)[2]);
  /// The chain of the locals that are in scope after Last.
  rt::SiteTable::Offset addScope(lir::FunctionId In, uint32_t Last);
  rt::SiteTable &siteTable() { return Sites; }
  llvm::Constant *site(rt::SiteTable::Offset Offset);

  /// Memory of one kind is never memory of another.
  llvm::MDNode *aliasTag(const llvm::Twine &Kind);

  /// How a typed function passes a value of these types.
  void appendParamTypes(TypeSet Types,
                        llvm::SmallVectorImpl<llvm::Type *> &Into) const;

  const ProgramSymbols &Symbols;
  const lir::Program &P;
  const CodeGenOptions &Options;
  llvm::Module &M;
  llvm::LLVMContext &Context;
  const bool Is64Bit;
  /// Whether code is written for speed rather than for size.
  const bool Optimizes;

  llvm::IntegerType *const Int8, *const Int32, *const Int64, *const Word;
  llvm::Type *const Double;
  llvm::PointerType *const Pointer;
  /// A Value or Results.
  llvm::StructType *const Pair;
  llvm::FunctionType *const GenericFunction;
  /// Null unless -g or the IR's comments need lines.
  std::unique_ptr<DebugInfo> Debug;

private:
  static constexpr const char *InfoPrefix = "luac.info.",
                              *ShapePrefix = "luac.shape.",
                              *SitesPrefix = "luac.sites_of.";

  bool definesData() const {
    return !Symbols.isSplit() || PartIndex == Symbols.Parts.size();
  }
  llvm::Constant *newSiteTable(llvm::StringRef Bytes);
  /// Declares a symbol that the data defines within such a table.
  llvm::Constant *inSiteTable(const llvm::Twine &Name, size_t Size);
  /// Program-wide data.
  llvm::GlobalVariable *shared(const llvm::Twine &Name, llvm::Type *Type);
  llvm::GlobalVariable *sharedBytes(const llvm::Twine &Name, size_t Size);
  void setLinkage(llvm::GlobalValue *Defined) const;
  llvm::FunctionType *typedSignature(const lir::Function &F) const;
  llvm::GlobalVariable *string(lir::ConstantId Id);
  llvm::GlobalVariable *infoTable();

  // ProgramData.cpp
  void emitProgramData();
  void defineSymbolsOfParts(llvm::ArrayRef<std::string> SiteTables);
  llvm::Constant *constantArray(llvm::StringRef Name,
                                llvm::ArrayRef<llvm::Constant *> Elements);
  llvm::Constant *emitStrings(uint32_t &Count);
  llvm::Constant *emitRecords();
  llvm::Constant *emitModules();
  void emitMain(llvm::Constant *Program);

  // Instrumentation.cpp
  void emitInstrumentation();

  const size_t PartIndex;
  rt::SiteTable Sites;
  llvm::GlobalVariable *SitesPlaceholder;
  llvm::DenseMap<lir::FunctionId, rt::SiteTable::Offset> SiteFunctions;
  llvm::DenseMap<std::pair<lir::FunctionId, uint32_t>, rt::SiteTable::Offset>
      Scopes;
  llvm::DenseMap<lir::ConstantId, llvm::GlobalVariable *> Strings;
  llvm::StringMap<llvm::MDNode *> AliasTags;
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_CODEGENMODULE_H
