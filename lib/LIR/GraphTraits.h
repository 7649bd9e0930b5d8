// Lets LLVM's graph algorithms walk a function's blocks.

#ifndef LUAC_LIR_GRAPHTRAITS_H
#define LUAC_LIR_GRAPHTRAITS_H

#include "LIR/Function.h"

#include "llvm/ADT/GraphTraits.h"

template <> struct llvm::GraphTraits<luac::lir::Block *> {
  using NodeRef = luac::lir::Block *;
  using ChildIteratorType = NodeRef *;
  // NOLINTBEGIN(readability-identifier-naming): LLVM chooses these names.
  static NodeRef getEntryNode(NodeRef B) { return B; }
  static NodeRef *child_begin(NodeRef B) { return B->Successors.begin(); }
  static NodeRef *child_end(NodeRef B) { return B->Successors.end(); }
};

template <> struct llvm::GraphTraits<llvm::Inverse<luac::lir::Block *>> {
  using NodeRef = luac::lir::Block *;
  using ChildIteratorType = NodeRef *;
  static NodeRef *child_begin(NodeRef B) { return B->Predecessors.begin(); }
  static NodeRef *child_end(NodeRef B) { return B->Predecessors.end(); }
};

template <>
struct llvm::GraphTraits<luac::lir::Function *>
    : GraphTraits<luac::lir::Block *> {
  using nodes_iterator = std::vector<NodeRef>::iterator;
  static NodeRef getEntryNode(luac::lir::Function *F) { return &F->front(); }
  static auto nodes_begin(luac::lir::Function *F) { return F->Blocks.begin(); }
  static auto nodes_end(luac::lir::Function *F) { return F->Blocks.end(); }
  // NOLINTEND(readability-identifier-naming)
};

#endif // LUAC_LIR_GRAPHTRAITS_H
