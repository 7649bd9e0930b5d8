// What all the parts of a program must agree on before any is emitted: names,
// the table of functions, and which part defines what.

#ifndef LUAC_CODEGEN_PROGRAMSYMBOLS_H
#define LUAC_CODEGEN_PROGRAMSYMBOLS_H

#include "ABI/SiteTable.h"
#include "LIR/Program.h"
#include "Lex/BareText.h"

#include "llvm/ADT/BitVector.h"

#include "llvm/ADT/DenseMap.h"

namespace luac::codegen {

/// Less than 3 for a very large function, on which LLVM's optimizer and
/// register allocator would take more than linear time.
unsigned highestOptLevel(const lir::Function &F);

/// Functions that are optimized and emitted together. A lone part also defines
/// the program's data, which otherwise has a module of its own.
struct Part {
  std::vector<lir::FunctionId> Functions;
  /// Lower for functions that are very large, or not hot.
  unsigned HighestOptLevel = 3;
};

struct ProgramSymbols {
  /// The split depends only on the program, so neither does the output.
  ProgramSymbols(lir::Program &P, bool MaySplit);

  bool isSplit() const { return Parts.size() > 1; }
  std::string stringName(lir::ConstantId Id) const;
  /// Describes a function in Table; with Whole, for reflection as well.
  rt::SiteTable::Offset describe(rt::SiteTable &Table, lir::FunctionId Id,
                                 bool Whole) const;

  const lir::Program &P;
  std::vector<Part> Parts;
  std::vector<std::string> FunctionNames;
  /// The FunctionInfo that each function's closures point to.
  rt::SiteTable Infos;
  std::vector<rt::SiteTable::Offset> InfoOffsets;
  /// What the runtime calls each record.
  std::vector<uint32_t> RecordIds;
  llvm::BitVector IsFieldName;
  /// By function.
  llvm::BitVector IsWatchful;
  /// How much source text Infos holds, for string.dump.
  size_t TextBytes = 0;
  /// Where each global is in the global table.
  llvm::DenseMap<lir::ConstantId, uint32_t> GlobalSlots;

private:
  void carryText(const ModuleSource &M);
  void nameFunctions();
  void findFieldNames();
  void split(bool MaySplit);
  void identifyRecords();

  struct CarriedText {
    BareText Bare;
    rt::SiteTable::Offset InInfos;
  };

  /// By module; empty unless the program can dump a function.
  std::vector<CarriedText> Texts;
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_PROGRAMSYMBOLS_H
