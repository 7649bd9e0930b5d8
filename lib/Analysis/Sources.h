// The values of the guessing analysis: sets of types, and of the places in the
// program that a table or a function may have come from.

#ifndef LUAC_ANALYSIS_SOURCES_H
#define LUAC_ANALYSIS_SOURCES_H

#include "ABI/TypeSet.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>
#include <map>

namespace luac::lir {

/// A constructor, a function, a builtin or a library.
using ObjectId = uint32_t;

struct SourceSet {
  enum Flag : uint8_t {
    /// It may also be something that we cannot see.
    Partial = 1,
    /// It has too many sources to list.
    Many = 2,
    /// It may be text from the command line.
    CommandLine = 4,
    /// It may be the product of two variables, in a dialect without integers.
    Product = 8,
  };

  TypeSet Types = {};
  uint8_t Flags = 0;
  /// Sorted.
  llvm::SmallVector<ObjectId, 2> Objects = {};

  /// Whether it may be an object that is not listed.
  bool isVague() const { return Flags & (Partial | Many); }
};

/// An interned SourceSet. The default is the empty one.
enum class Sources : uint32_t {};

class SourceSets {
public:
  SourceSets() { intern({}); }

  const SourceSet &operator[](Sources S) const {
    return All[static_cast<uint32_t>(S)];
  }
  Sources intern(const SourceSet &Set);
  Sources of(TypeSet Types) { return intern({Types}); }
  Sources unknown() { return intern({{}, SourceSet::Partial}); }
  Sources join(Sources A, Sources B);
  Sources restrict(Sources S, TypeSet To);

private:
  std::deque<SourceSet> All;
  std::map<llvm::SmallVector<uint32_t, 4>, Sources> Index;
  llvm::DenseMap<uint64_t, Sources> Joins;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_SOURCES_H
