#include "Analysis/GuessHeap.h"

using namespace luac;
using namespace luac::lir;

static constexpr unsigned MaxInheritanceDepth = 8;

GuessHeap::GuessHeap(Program &P, FunctionQueue &Queue)
    : IndexKey(P.Constants.string("__index")), P(P), Queue(Queue) {
  for (uint32_t Id = 0; Id < P.Constructors.size(); ++Id)
    Objects.push_back({NoId, P.Constructors[Id].Data.empty() ? Id : NoId});
  addLibraries();
}

void GuessHeap::addLibraries() {
  auto Add = [&](Library Into, std::string_view Name, Sources V) {
    if (ConstantId Key = P.Constants.findString(Name); Key != NoId)
      setField(constant(ConstantPool::library(Into)), Key, V);
  };
  for (unsigned I = 0; I < NumBuiltins; ++I) {
    BuiltinInfo Info = builtinInfo(Builtin(I), P.Source.Language);
    if (!Info.Name.empty())
      Add(Info.Home, Info.Name, constant(ConstantPool::builtin(Builtin(I))));
  }
  for (unsigned I = 0; I < NumLibraries; ++I)
    if (hasLibrary(Library(I), P.Source.Language))
      Add(Library::Globals, libraryName(Library(I)),
          constant(ConstantPool::library(Library(I))));
  for (std::string_view Name : {"pi", "huge"})
    Add(Library::Math, Name, Sets.of(types::Float));
  for (std::string_view Name : {"maxinteger", "mininteger"})
    Add(Library::Math, Name, Sets.of(types::Integer));
  Sources Arg = only(addTable());
  setElement(Arg, Sets.of(types::Integer),
             Sets.intern({types::String, SourceSet::CommandLine}));
  Add(Library::Globals, "arg", Arg);
}

Sources GuessHeap::read(GuessCell &Cell) {
  Cell.ReadBy.add(Current);
  return Cell.Value;
}

void GuessHeap::write(GuessCell &Cell, Sources V) {
  Sources Joined = Sets.join(Cell.Value, V);
  if (std::exchange(Cell.Value, Joined) != Joined)
    Queue.push(Cell.ReadBy);
}

ObjectId GuessHeap::addTable() {
  Objects.emplace_back();
  return Objects.size() - 1;
}

Sources GuessHeap::only(ObjectId Id) {
  Singletons.resize(Objects.size());
  if (Singletons[Id] == Sources()) {
    ConstantId Is = Objects[Id].Is;
    Singletons[Id] =
        Sets.intern({Is == NoId ? Tag::Table : P.Constants[Is].tag(), 0, {Id}});
  }
  return Singletons[Id];
}

Sources GuessHeap::constant(ConstantId C) {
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

Sources GuessHeap::describeValue(const Expr *E, ObjectId Parent) {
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

void GuessHeap::describeData(ObjectId Into, const TableExpr *Data) {
  for (const TableField &Field : Data->Fields) {
    Sources V = describeValue(Field.Value, Into);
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

Sources GuessHeap::orUnknown(Sources Found, Sources Handlers) {
  bool IsLost = Found == Sources() && Handlers == Sources();
  return IsLost && ExpectsUnknowns ? Sets.unknown() : Found;
}

Sources GuessHeap::getMetatable(Sources Object) {
  Sources Result = Sets[Object].isVague() ? Sets.unknown() : Sources();
  for (ObjectId Id : Sets[Object].Objects)
    Result = Sets.join(Result, read(Objects[Id].Metatable));
  return Result;
}

Sources GuessHeap::handlers(Sources Object, std::string_view Event) {
  ConstantId Key = P.Constants.findString(Event);
  if (Key == NoId || !Sets[Object].Types.mayBe(types::Table))
    return {};
  const SourceSet &Metatables = Sets[getMetatable(Object)];
  Sources Result = Metatables.isVague() ? read(Names[Key].All) : Sources();
  for (ObjectId Id : Metatables.Objects)
    Result = Sets.join(Result, read(Objects[Id].Fields[Key]));
  return Result;
}

Sources GuessHeap::lookUpParents(ObjectId Id, ConstantId Key, Sources &Handlers,
                                 unsigned Depth) {
  const SourceSet &Metatables = Sets[read(Objects[Id].Metatable)];
  bool IsVague = Metatables.isVague();
  Sources Result = {};
  for (ObjectId Metatable : Metatables.Objects) {
    const SourceSet &Parents = Sets[read(Objects[Metatable].Fields[IndexKey])];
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

Sources GuessHeap::lookUp(ObjectId Id, ConstantId Key, Sources &Handlers,
                          unsigned Depth) {
  Sources Own = read(Objects[Id].Fields[Key]);
  if (Own != Sources() && !Sets[Own].Types.mayBe(types::Nil))
    return Own;
  // Fields that were copied in a loop keep their names.
  if (Sources Copied = read(Objects[Id].StringElements); Copied != Sources()) {
    Sources Named = read(Names[Key].All);
    Own =
        Sets.join(Own, Named != Sources() || !ExpectsUnknowns ? Named : Copied);
  }
  return Sets.join(Own, lookUpParents(Id, Key, Handlers, Depth));
}

Sources GuessHeap::inherited(ObjectId Id, ConstantId Key) {
  Sources Handlers = {};
  Visited.clear();
  Sources Found = lookUpParents(Id, Key, Handlers, 0);
  return Sets.join(Found, Handlers);
}

Sources GuessHeap::getField(Sources Object, ConstantId Key, Sources &Handlers) {
  const SourceSet &From = Sets[Object];
  if (Object == Sources())
    return {};
  Sources Result = From.isVague() ? read(Names[Key].All) : Sources();
  Visited.clear();
  for (ObjectId Id : From.Objects)
    Result = Sets.join(Result, lookUp(Id, Key, Handlers, 0));
  // Stray stores may have been to any table, so their objects are a last
  // resort.
  Sources Stray = read(Names[Key].Stray);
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

Sources GuessHeap::getElement(Sources Object, Sources Key, Sources &Handlers) {
  const SourceSet &From = Sets[Object], &By = Sets[Key];
  if (Object == Sources() || Key == Sources())
    return {};
  bool IsAnyKey = By.Types.empty();
  Sources Result = From.isVague() ? Sets.unknown() : Sources();
  for (ObjectId Id : From.Objects) {
    GuessObject &Table = Objects[Id];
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

Sources GuessHeap::getKeys(Sources Object) {
  Sources Result = Sets[Object].isVague() ? Sets.unknown() : Sources();
  for (ObjectId Id : Sets[Object].Objects)
    Result = Sets.join(Result, read(Objects[Id].Keys));
  return orUnknown(Result, {});
}

//===--- Stores -----------------------------------------------------------===//

void GuessHeap::setOwnField(ObjectId Id, ConstantId Key, Sources V) {
  GuessObject &Table = Objects[Id];
  GuessCell &Field = Table.Fields[Key];
  if (Sets.join(Field.Value, V) == Field.Value)
    return;
  if (Field.Value == Sources())
    Names[Key].Holders.push_back(Id);
  if (Key == IndexKey)
    Classes.insert(Sets[V].Objects.begin(), Sets[V].Objects.end());
  write(Field, V);
  write(Names[Key].All, V);
  write(Table.AnyField, V);
  write(Table.Keys, Sets.of(types::String));
}

void GuessHeap::setField(Sources Object, ConstantId Key, Sources V) {
  for (ObjectId Id : Sets[Object].Objects)
    setOwnField(Id, Key, V);
  if (Sets[Object].isVague()) {
    write(Names[Key].All, V);
    write(Names[Key].Stray, V);
  }
}

void GuessHeap::setElement(Sources Object, Sources Key, Sources V) {
  TypeSet By = Sets[Key].Types;
  if (Key == Sources())
    return;
  for (ObjectId Id : Sets[Object].Objects) {
    write(Objects[Id].Keys, Key);
    if (!By.is(types::String))
      write(Objects[Id].Elements, V);
    if (By.empty() || By.mayBe(types::String))
      write(Objects[Id].StringElements, V);
  }
}

void GuessHeap::setMetatable(Sources Object, Sources Metatable) {
  if (Metatable == Sources())
    return;
  for (ObjectId Id : Sets[Object].Objects) {
    if (Objects[Id].Metatable.Value == Sources()) {
      Instances.push_back(Id);
      Queue.push(InstanceReaders);
    }
    write(Objects[Id].Metatable, Metatable);
  }
}

std::vector<ObjectId> GuessHeap::possibleReceivers(ConstantId Key) {
  InstanceReaders.add(Current);
  read(Names[Key].All);
  std::vector<ObjectId> All;
  for (llvm::ArrayRef<ObjectId> Some :
       {llvm::ArrayRef(Instances), holders(Key)})
    llvm::copy_if(Some, std::back_inserter(All),
                  [&](ObjectId Id) { return !isClass(Id); });
  return All;
}
