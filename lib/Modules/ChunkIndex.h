// One walk over a chunk, which notes its calls and stores, and what each local
// may have been set to. It ignores the order of execution.

#ifndef LUAC_MODULES_CHUNKINDEX_H
#define LUAC_MODULES_CHUNKINDEX_H

#include "AST/AST.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallVector.h"

#include <optional>
#include <vector>

namespace luac {

/// Result number Position of Value. Value is null if nothing is known.
struct Definition {
  const Expr *Value = nullptr;
  unsigned Position = 0;
};

/// What element number Index of an expression list is set from.
std::optional<Definition> definitionAt(std::span<Expr *const> List,
                                       size_t Index);

struct VariableFacts {
  llvm::SmallVector<Definition, 1> Definitions;
  /// The calls that name it as their callee.
  std::vector<const CallExpr *> Calls;
  unsigned Mentions = 0;
  /// For a parameter of a local function: the function's variable.
  const VarDecl *ParameterOf = nullptr;
  unsigned ParameterIndex = 0;
  /// For the second variable of `for ... in f(t)`: that call.
  const CallExpr *Iteration = nullptr;
};

/// A call, or a store to a field.
struct Operation {
  /// A CallExpr, or the IndexExpr that is stored to.
  const Expr *Node;
  Definition Stored;
  const FunctionDecl *Function;
  /// Running the chunk is sure to get here, barring errors.
  bool IsCertain;
};

struct ChunkIndex {
  explicit ChunkIndex(const Chunk &Tree);

  const VariableFacts &facts(const VarDecl *Var) const;

  /// In source order, each before those inside it.
  std::vector<Operation> Operations;
  llvm::DenseMap<const VarDecl *, VariableFacts> Variables;
  /// The uses of `...` that mean the chunk's own arguments.
  llvm::DenseSet<const Expr *> ChunkArguments;
};

} // namespace luac

#endif // LUAC_MODULES_CHUNKINDEX_H
