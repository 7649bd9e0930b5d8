// The values of the points-to analysis: sets of types, and of the places in the
// program that a table or a function may have come from.

#ifndef LUAC_ANALYSIS_POINTSTO_SETS_H
#define LUAC_ANALYSIS_POINTSTO_SETS_H

#include "ABI/TypeSet.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>
#include <map>

namespace luac::lir {

/// A constructor, a function, a builtin or a library.
using ObjectId = uint32_t;

struct PointsToSet {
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

/// An interned PointsToSet. The default is the empty one.
enum class SetId : uint32_t {};

class PointsToSets {
public:
  PointsToSets() { intern({}); }

  const PointsToSet &operator[](SetId S) const {
    return All[static_cast<uint32_t>(S)];
  }
  SetId intern(const PointsToSet &Set);
  SetId of(TypeSet Types) { return intern({Types}); }
  SetId unknown() { return intern({{}, PointsToSet::Partial}); }
  SetId join(SetId A, SetId B);
  SetId restrict(SetId S, TypeSet To);

private:
  std::deque<PointsToSet> All;
  std::map<llvm::SmallVector<uint32_t, 4>, SetId> Index;
  llvm::DenseMap<uint64_t, SetId> Joins;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_POINTSTO_SETS_H
