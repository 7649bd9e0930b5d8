#ifndef LUAC_LIR_FUNCTION_H
#define LUAC_LIR_FUNCTION_H

#include "AST/AST.h"
#include "LIR/Instr.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>
#include <optional>

namespace luac::lir {

/// A Lua local, for debuggers. They are numbered in order of declaration.
struct Local {
  /// Null for part of a loop's state.
  const VarDecl *Decl;
  /// What debug.getlocal calls it; empty if it does not list it.
  std::string_view Name;
  /// The slot with its value or its box; NoId for an upvalue or a constant.
  uint32_t Slot;
  /// NoId unless it is in a box or a static cell.
  VariableId Cell;
  /// The last local that was in scope before it, or NoId.
  uint32_t Outer;
};

/// A function's code, and the memory of its parts.
struct Body {
  /// Every block but the first has a predecessor before it. So a walk in this
  /// order meets each definition before its uses.
  std::vector<Block *> Blocks;

  std::deque<Block> AllBlocks;
  std::deque<Instr> AllInstrs;
  std::deque<Value> AllValues;
  llvm::DenseMap<ConstantId, Value *> Constants;
};

/// The first block's parameters are the running closure, and then the Lua
/// function's own.
struct Function : Body {
  FunctionId Id = 0;
  /// Null if it was parsed from text.
  const FunctionDecl *Decl = nullptr;
  std::string Name;
  uint32_t Module = 0;
  bool IsMain = false, IsVararg = false;
  std::vector<VariableId> Upvalues;
  std::vector<Local> Locals;
  /// Where its statements begin.
  std::vector<SourceLocation> Statements;

  /// Otherwise it has no blocks.
  bool IsReachable = true;
  /// It may be called from where the compiler cannot see.
  bool Escapes = true;
  /// It takes and returns unboxed values, and is only called directly.
  bool IsTyped = false;
  /// Nothing ever needs a closure of it.
  bool IsClosureFree = false;
  /// Some of its operations are Hunch::Frequent.
  bool IsFrequent = false;
  std::vector<TypeSet> ParamTypes;
  /// How many results it has, if always the same, and the type of the first.
  std::optional<uint32_t> ResultCount;
  TypeSet ResultType = types::Any;
  /// Its instructions before speculation, and those of them that are hot.
  uint32_t Size = 0, HotSize = 0;

  Function() = default;
  Function(const Function &) = delete;
  Function &operator=(const Function &) = delete;

  Block &front() const { return *Blocks.front(); }
  /// Whether its one result is returned in the representation of its type.
  bool returnsUnboxed() const { return IsTyped && ResultCount == 1U; }

  /// Leaves the function with no code.
  Body takeBody() { return std::exchange<Body>(*this, Body()); }
  /// Brings Size and HotSize up to date.
  void measure();

  /// The block has no position yet.
  Block *newBlock(std::string_view Name);
  Value *newValue(TypeSet Type);
  Value *addParam(Block *To, TypeSet Type);
  Value *constant(const ConstantPool &Pool, ConstantId Id);

  /// Numbers the blocks, and finds their predecessors and successors. A pass
  /// that changes the control flow ends with this.
  void relink();
  /// As relink, after deleting the blocks that nothing leads to. It sorts the
  /// rest if they are out of order.
  void removeUnreachableBlocks();
  /// Has commitReplacements put New in the place of each use of Old.
  static void replace(Value *Old, Value *New);
  static Value *replacementOf(Value *V);
  void commitReplacements();
  /// Drops the parameters that match, and the arguments that are passed to
  /// them. Those of the first block stay.
  void removeParams(llvm::function_ref<bool(const Value *)> Matches);
};

} // namespace luac::lir

#endif // LUAC_LIR_FUNCTION_H
