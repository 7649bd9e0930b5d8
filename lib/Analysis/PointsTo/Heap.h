// The points-to analysis's picture of memory: one object for all the tables of
// a constructor, with what each field and its elements may hold.
//
// It need not be sound, since every guess is checked at run time. Where it has
// lost track of a table it falls back on the field's name alone, as programs
// tend to use a name for one kind of thing.

#ifndef LUAC_ANALYSIS_POINTSTO_HEAP_H
#define LUAC_ANALYSIS_POINTSTO_HEAP_H

#include "Analysis/Dataflow.h"
#include "Analysis/PointsTo/Sets.h"
#include "LIR/Program.h"

#include "llvm/ADT/DenseSet.h"

namespace luac::lir {

struct Cell {
  SetId Value = {};
  Readers ReadBy;
};

struct AbstractObject {
  /// A function, builtin or library; NoId for a table.
  ConstantId Is = NoId;
  /// For a table that code constructs.
  uint32_t Constructor = NoId;

  std::map<ConstantId, Cell> Fields = {};
  /// The values under computed keys that are strings, and under all others.
  Cell StringElements = {}, Elements = {};
  Cell Keys = {}, AnyField = {}, Metatable = {};
};

class AbstractHeap {
public:
  AbstractHeap(const Program &P, FunctionQueue &Queue);

  PointsToSets Sets;
  const ConstantId IndexKey;
  /// The function being solved.
  FunctionId Current = 0;
  /// Once set, a load that finds nothing yields an unknown value.
  bool ExpectsUnknowns = false;

  SetId read(Cell &Cell);
  void write(Cell &Cell, SetId V);

  AbstractObject &object(ObjectId Id) { return Objects[Id]; }
  SetId only(ObjectId Id);
  SetId constant(ConstantId C);
  ObjectId constructed(uint32_t Constructor) const { return Constructor; }
  ObjectId addTable();
  /// Enters what a constant constructor holds.
  void describeData(ObjectId Into, const TableExpr *Data);

  /// Follows `__index` tables, and adds any functions met there to Handlers.
  SetId getField(SetId Object, ConstantId Key, SetId &Handlers);
  SetId getElement(SetId Object, SetId Key, SetId &Handlers);
  SetId getKeys(SetId Object);
  void setField(SetId Object, ConstantId Key, SetId V);
  void setElement(SetId Object, SetId Key, SetId V);
  SetId getMetatable(SetId Object);
  void setMetatable(SetId Object, SetId Metatable);
  SetId handlers(SetId Object, std::string_view Event);
  /// What a table without a field of its own would find, handlers included.
  SetId inherited(ObjectId Id, ConstantId Key);

  /// The objects that have ever been given a field of that name.
  llvm::ArrayRef<ObjectId> holders(ConstantId Key) {
    return Names[Key].Holders;
  }

  /// Whether it is the `__index` of some table.
  bool isClass(ObjectId Id) const { return Classes.contains(Id); }
  /// The objects that a method call might be on, for all that we know: those
  /// with a metatable, and those that have the method and are no class.
  std::vector<ObjectId> possibleReceivers(ConstantId Key);

private:
  struct Name {
    /// Stores to any table, and stores to a table that we lost track of.
    Cell All, Stray;
    std::vector<ObjectId> Holders;
  };

  void addLibraries();
  void setOwnField(ObjectId Id, ConstantId Key, SetId V);
  SetId lookUp(ObjectId Id, ConstantId Key, SetId &Handlers, unsigned Depth);
  SetId lookUpParents(ObjectId Id, ConstantId Key, SetId &Handlers,
                      unsigned Depth);
  SetId orUnknown(SetId Found, SetId Handlers);
  SetId describeValue(const Expr *E, ObjectId Parent);

  const Program &P;
  FunctionQueue &Queue;
  std::deque<AbstractObject> Objects;
  llvm::DenseMap<ConstantId, SetId> OfConstants;
  std::vector<SetId> Singletons;
  std::map<ConstantId, Name> Names;
  /// The one object for all tables directly inside a constant one.
  llvm::DenseMap<ObjectId, ObjectId> NestedData;
  llvm::DenseSet<ObjectId> Visited;
  std::vector<ObjectId> Instances;
  Readers InstanceReaders;
  llvm::DenseSet<ObjectId> Classes;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_POINTSTO_HEAP_H
