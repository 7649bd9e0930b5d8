// The guessing analysis's picture of memory: one object for all the tables of a
// constructor, with what each field and its elements may hold.
//
// It need not be sound, since every guess is checked at run time. Where it has
// lost track of a table it falls back on the field's name alone, as programs
// tend to use a name for one kind of thing.

#ifndef LUAC_ANALYSIS_GUESSHEAP_H
#define LUAC_ANALYSIS_GUESSHEAP_H

#include "Analysis/Dataflow.h"
#include "Analysis/Sources.h"

#include "llvm/ADT/DenseSet.h"

namespace luac::lir {

struct GuessCell {
  Sources Value = {};
  Readers ReadBy;
};

struct GuessObject {
  /// A function, builtin or library; NoId for a table.
  ConstantId Is = NoId;
  /// For a table that code constructs.
  uint32_t Constructor = NoId;

  std::map<ConstantId, GuessCell> Fields = {};
  /// The values under computed keys that are strings, and under all others.
  GuessCell StringElements = {}, Elements = {};
  GuessCell Keys = {}, AnyField = {}, Metatable = {};
};

class GuessHeap {
public:
  GuessHeap(Program &P, FunctionQueue &Queue);

  SourceSets Sets;
  const ConstantId IndexKey;
  /// The function being solved.
  FunctionId Current = 0;
  /// Once set, a load that finds nothing yields an unknown value.
  bool ExpectsUnknowns = false;

  Sources read(GuessCell &Cell);
  void write(GuessCell &Cell, Sources V);

  GuessObject &object(ObjectId Id) { return Objects[Id]; }
  Sources only(ObjectId Id);
  Sources constant(ConstantId C);
  ObjectId constructed(uint32_t Constructor) const { return Constructor; }
  ObjectId addTable();
  /// Enters what a constant constructor holds.
  void describeData(ObjectId Into, const TableExpr *Data);

  /// Follows `__index` tables, and adds any functions met there to Handlers.
  Sources getField(Sources Object, ConstantId Key, Sources &Handlers);
  Sources getElement(Sources Object, Sources Key, Sources &Handlers);
  Sources getKeys(Sources Object);
  void setField(Sources Object, ConstantId Key, Sources V);
  void setElement(Sources Object, Sources Key, Sources V);
  Sources getMetatable(Sources Object);
  void setMetatable(Sources Object, Sources Metatable);
  Sources handlers(Sources Object, std::string_view Event);
  /// What a table without a field of its own would find, handlers included.
  Sources inherited(ObjectId Id, ConstantId Key);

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
    GuessCell All, Stray;
    std::vector<ObjectId> Holders;
  };

  void addLibraries();
  void setOwnField(ObjectId Id, ConstantId Key, Sources V);
  Sources lookUp(ObjectId Id, ConstantId Key, Sources &Handlers,
                 unsigned Depth);
  Sources lookUpParents(ObjectId Id, ConstantId Key, Sources &Handlers,
                        unsigned Depth);
  Sources orUnknown(Sources Found, Sources Handlers);
  Sources describeValue(const Expr *E, ObjectId Parent);

  Program &P;
  FunctionQueue &Queue;
  std::deque<GuessObject> Objects;
  llvm::DenseMap<ConstantId, Sources> OfConstants;
  std::vector<Sources> Singletons;
  std::map<ConstantId, Name> Names;
  /// The one object for all tables directly inside a constant one.
  llvm::DenseMap<ObjectId, ObjectId> NestedData;
  llvm::DenseSet<ObjectId> Visited;
  std::vector<ObjectId> Instances;
  Readers InstanceReaders;
  llvm::DenseSet<ObjectId> Classes;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_GUESSHEAP_H
