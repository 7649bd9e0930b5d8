#include "Analysis/PointsTo/Heap.h"

using namespace luac;
using namespace luac::lir;

static constexpr unsigned MaxInheritanceDepth = 8;

AbstractHeap::AbstractHeap(const Program &P, FunctionQueue &Queue)
    : IndexKey(P.Constants.string("__index")), P(P), Queue(Queue) {
  for (uint32_t Id = 0; Id < P.Constructors.size(); ++Id)
    Objects.push_back({NoId, P.Constructors[Id].Data.empty() ? Id : NoId});
  addLibraries();
}

void AbstractHeap::addLibraries() {
  auto Add = [&](Library Into, std::string_view Name, SetId V) {
    if (ConstantId Key = P.Constants.findString(Name); Key != NoId)
      setField(constant(ConstantPool::library(Into)), Key, V);
  };
  for (unsigned I = 0; I < NumBuiltins; ++I) {
    BuiltinInfo Info = builtinInfo(Builtin(I), P.language());
    if (!Info.Name.empty())
      Add(Info.Home, Info.Name, constant(ConstantPool::builtin(Builtin(I))));
  }
  for (unsigned I = 0; I < NumLibraries; ++I)
    if (hasLibrary(Library(I), P.language()))
      Add(Library::Globals, libraryName(Library(I)),
          constant(ConstantPool::library(Library(I))));
  for (std::string_view Name : {"pi", "huge"})
    Add(Library::Math, Name, Sets.of(types::Float));
  for (std::string_view Name : {"maxinteger", "mininteger"})
    Add(Library::Math, Name, Sets.of(types::Integer));
  SetId Arg = only(addTable());
  setElement(Arg, Sets.of(types::Integer),
             Sets.intern({types::String, PointsToSet::CommandLine}));
  Add(Library::Globals, "arg", Arg);
}

SetId AbstractHeap::read(Cell &Cell) {
  Cell.ReadBy.add(Current);
  return Cell.Value;
}

void AbstractHeap::write(Cell &Cell, SetId V) {
  SetId Joined = Sets.join(Cell.Value, V);
  if (std::exchange(Cell.Value, Joined) != Joined)
    Queue.push(Cell.ReadBy);
}

ObjectId AbstractHeap::addTable() {
  Objects.emplace_back();
  return Objects.size() - 1;
}

SetId AbstractHeap::only(ObjectId Id) {
  Singletons.resize(Objects.size());
  if (Singletons[Id] == SetId()) {
    ConstantId Is = Objects[Id].Is;
    Singletons[Id] =
        Sets.intern({Is == NoId ? Tag::Table : P.Constants[Is].tag(), 0, {Id}});
  }
  return Singletons[Id];
}

SetId AbstractHeap::constant(ConstantId C) {
  auto [It, IsNew] = OfConstants.try_emplace(C);
  if (IsNew && P.Constants[C].Is < Constant::Function) {
    It->second = Sets.of(P.Constants[C].tag());
  } else if (IsNew) {
    Objects.push_back({C});
    It->second = only(Objects.size() - 1);
  }
  return It->second;
}

//===--- Constant tables --------------------------------------------------===//

SetId AbstractHeap::describeValue(const Expr *E, ObjectId Parent) {
  E = ignoreParens(E);
  if (const auto *Minus = dyn_cast<UnaryExpr>(E))
    E = Minus->Operand;
  switch (E->Kind) {
  case ExprKind::Bool:
    return Sets.of(types::Boolean);
  case ExprKind::Integer:
    return Sets.of(types::Integer);
  case ExprKind::Float:
    return Sets.of(types::Float);
  case ExprKind::String:
    return Sets.of(types::String);
  case ExprKind::Table: {
    if (!NestedData.contains(Parent))
      NestedData[Parent] = addTable();
    ObjectId Nested = NestedData[Parent];
    describeData(Nested, cast<TableExpr>(E));
    return only(Nested);
  }
  default:
    return Sets.of(types::Nil);
  }
}

void AbstractHeap::describeData(ObjectId Into, const TableExpr *Data) {
  for (const TableField &Field : Data->Fields) {
    SetId V = describeValue(Field.Value, Into);
    const auto *Name = dyn_cast_or_null<StringExpr>(Field.Key);
    ConstantId Key = Name ? P.Constants.findString(Name->Value) : NoId;
    if (Key != NoId)
      setOwnField(Into, Key, V);
    else
      setElement(only(Into),
                 Field.Key ? describeValue(Field.Key, Into)
                           : Sets.of(types::Integer),
                 V);
  }
}

//===--- Loads ------------------------------------------------------------===//

SetId AbstractHeap::orUnknown(SetId Found, SetId Handlers) {
  bool IsLost = Found == SetId() && Handlers == SetId();
  return IsLost && ExpectsUnknowns ? Sets.unknown() : Found;
}

SetId AbstractHeap::getMetatable(SetId Object) {
  SetId Result = Sets[Object].isVague() ? Sets.unknown() : SetId();
  for (ObjectId Id : Sets[Object].Objects)
    Result = Sets.join(Result, read(Objects[Id].Metatable));
  return Result;
}

SetId AbstractHeap::handlers(SetId Object, std::string_view Event) {
  ConstantId Key = P.Constants.findString(Event);
  if (Key == NoId || !Sets[Object].Types.mayBe(types::Table))
    return {};
  const PointsToSet &Metatables = Sets[getMetatable(Object)];
  SetId Result = Metatables.isVague() ? read(Names[Key].All) : SetId();
  for (ObjectId Id : Metatables.Objects)
    Result = Sets.join(Result, read(Objects[Id].Fields[Key]));
  return Result;
}

SetId AbstractHeap::lookUpParents(ObjectId Id, ConstantId Key, SetId &Handlers,
                                  unsigned Depth) {
  const PointsToSet &Metatables = Sets[read(Objects[Id].Metatable)];
  bool IsVague = Metatables.isVague();
  SetId Result = {};
  for (ObjectId Metatable : Metatables.Objects) {
    const PointsToSet &Parents =
        Sets[read(Objects[Metatable].Fields[IndexKey])];
    IsVague |= Parents.isVague();
    for (ObjectId Parent : Parents.Objects) {
      if (Sets[only(Parent)].Types.is(types::Function))
        Handlers = Sets.join(Handlers, only(Parent));
      else if (Depth < MaxInheritanceDepth && Visited.insert(Parent).second)
        Result = Sets.join(Result, lookUp(Parent, Key, Handlers, Depth + 1));
    }
  }
  return IsVague ? Sets.join(Result, read(Names[Key].All)) : Result;
}

SetId AbstractHeap::lookUp(ObjectId Id, ConstantId Key, SetId &Handlers,
                           unsigned Depth) {
  SetId Own = read(Objects[Id].Fields[Key]);
  if (Own != SetId() && !Sets[Own].Types.mayBe(types::Nil))
    return Own;
  // Fields that were copied in a loop keep their names.
  if (SetId Copied = read(Objects[Id].StringElements); Copied != SetId()) {
    SetId Named = read(Names[Key].All);
    Own = Sets.join(Own, Named != SetId() || !ExpectsUnknowns ? Named : Copied);
  }
  return Sets.join(Own, lookUpParents(Id, Key, Handlers, Depth));
}

SetId AbstractHeap::inherited(ObjectId Id, ConstantId Key) {
  SetId Handlers = {};
  Visited.clear();
  SetId Found = lookUpParents(Id, Key, Handlers, 0);
  return Sets.join(Found, Handlers);
}

SetId AbstractHeap::getField(SetId Object, ConstantId Key, SetId &Handlers) {
  const PointsToSet &From = Sets[Object];
  if (Object == SetId())
    return {};
  SetId Result = From.isVague() ? read(Names[Key].All) : SetId();
  Visited.clear();
  for (ObjectId Id : From.Objects)
    Result = Sets.join(Result, lookUp(Id, Key, Handlers, 0));
  // Stray stores may have been to any table, so their objects are a last
  // resort.
  SetId Stray = read(Names[Key].Stray);
  if (!ExpectsUnknowns || Sets[Result].Types.mayBe(types::Truthy))
    Stray = Sets.restrict(Stray, Sets[Result].Types.mayBe(types::Number)
                                     ? types::Number | types::Falsy
                                     : types::Falsy);
  Result = Sets.join(Result, Stray);
  if (From.Types.mayBe(types::String)) {
    ObjectId Methods =
        Sets[constant(ConstantPool::library(Library::String))].Objects[0];
    Result = Sets.join(Result, read(Objects[Methods].Fields[Key]));
  }
  return orUnknown(Result, Handlers);
}

SetId AbstractHeap::getElement(SetId Object, SetId Key, SetId &Handlers) {
  const PointsToSet &From = Sets[Object], &By = Sets[Key];
  if (Object == SetId() || Key == SetId())
    return {};
  bool IsAnyKey = By.Types.empty();
  SetId Result = From.isVague() ? Sets.unknown() : SetId();
  for (ObjectId Id : From.Objects) {
    AbstractObject &Table = Objects[Id];
    if (IsAnyKey || !By.Types.is(types::String))
      Result = Sets.join(Result, read(Table.Elements));
    if (IsAnyKey || By.Types.mayBe(types::String))
      Result = Sets.join(
          Result, Sets.join(read(Table.StringElements), read(Table.AnyField)));
  }
  if (!From.isVague())
    for (ObjectId Handler : Sets[handlers(Object, "__index")].Objects)
      if (Sets[only(Handler)].Types.is(types::Function))
        Handlers = Sets.join(Handlers, only(Handler));
  return orUnknown(Result, Handlers);
}

SetId AbstractHeap::getKeys(SetId Object) {
  SetId Result = Sets[Object].isVague() ? Sets.unknown() : SetId();
  for (ObjectId Id : Sets[Object].Objects)
    Result = Sets.join(Result, read(Objects[Id].Keys));
  return orUnknown(Result, {});
}

//===--- Stores -----------------------------------------------------------===//

void AbstractHeap::setOwnField(ObjectId Id, ConstantId Key, SetId V) {
  AbstractObject &Table = Objects[Id];
  Cell &Field = Table.Fields[Key];
  if (Sets.join(Field.Value, V) == Field.Value)
    return;
  if (Field.Value == SetId())
    Names[Key].Holders.push_back(Id);
  if (Key == IndexKey)
    Classes.insert(Sets[V].Objects.begin(), Sets[V].Objects.end());
  write(Field, V);
  write(Names[Key].All, V);
  write(Table.AnyField, V);
  write(Table.Keys, Sets.of(types::String));
}

void AbstractHeap::setField(SetId Object, ConstantId Key, SetId V) {
  for (ObjectId Id : Sets[Object].Objects)
    setOwnField(Id, Key, V);
  if (Sets[Object].isVague()) {
    write(Names[Key].All, V);
    write(Names[Key].Stray, V);
  }
}

void AbstractHeap::setElement(SetId Object, SetId Key, SetId V) {
  TypeSet By = Sets[Key].Types;
  if (Key == SetId())
    return;
  for (ObjectId Id : Sets[Object].Objects) {
    write(Objects[Id].Keys, Key);
    if (!By.is(types::String))
      write(Objects[Id].Elements, V);
    if (By.empty() || By.mayBe(types::String))
      write(Objects[Id].StringElements, V);
  }
}

void AbstractHeap::setMetatable(SetId Object, SetId Metatable) {
  if (Metatable == SetId())
    return;
  for (ObjectId Id : Sets[Object].Objects) {
    if (Objects[Id].Metatable.Value == SetId()) {
      Instances.push_back(Id);
      Queue.push(InstanceReaders);
    }
    write(Objects[Id].Metatable, Metatable);
  }
}

std::vector<ObjectId> AbstractHeap::possibleReceivers(ConstantId Key) {
  InstanceReaders.add(Current);
  read(Names[Key].All);
  std::vector<ObjectId> All;
  for (llvm::ArrayRef<ObjectId> Some :
       {llvm::ArrayRef(Instances), holders(Key)})
    llvm::copy_if(Some, std::back_inserter(All),
                  [&](ObjectId Id) { return !isClass(Id); });
  return All;
}
