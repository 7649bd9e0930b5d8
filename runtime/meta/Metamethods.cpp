// The full metatable layer.

#include "execution/Call.h"
#include "execution/Messages.h"
#include "meta/StringArithmetic.h"
#include "objects/CacheValidity.h"
#include "operators/Operators.h"

#include <cstring>

using namespace luac::rt;

static Value eitherHandler(Value A, Value B, Event E) {
  Value Handler = findHandler(A, E);
  return Handler.isNil() ? findHandler(B, E) : Handler;
}

/// Unless IsMixed, only a handler that two values of one type have in common.
static Value comparisonHandler(Value A, Value B, Event E, bool IsMixed) {
  if (IsMixed) [[likely]]
    return eitherHandler(A, B, E);
  Value Handler = findHandler(A, E);
  return rawEqual(Handler, findHandler(B, E)) &&
                 std::strcmp(typeName(A.tag()), typeName(B.tag())) == 0
             ? Handler
             : Value();
}

static Value metaArithmetic(Event Op, Value A, Value B) {
  if (NumeralArithmetic)
    if (Value Result = NumeralArithmetic(Op, A, B); !Result.isNil())
      return Result;
  Value Handler = eitherHandler(A, B, Op);
  if (Handler.isNil())
    raiseArithmeticError(Op, A, B);
  return call(Handler, A, B).first();
}

static Value metaConcat(Value A, Value B, size_t Position) {
  Value Handler = eitherHandler(A, B, Event::Concat);
  if (Handler.isNil())
    raiseConcatError(A, B, Position);
  return call(Handler, A, B).first();
}

static Value metaLength(Value V) {
  if (Value Handler = findHandler(V, Event::Len); !Handler.isNil()) {
    if (Dialect.HasTableLen)
      return call(Handler, V, V).first();
    if (!V.isTable())
      return call(Handler, V, Value()).first();
  }
  if (!V.isTable())
    raiseTypeError("get length of", V, Operand::First);
  return Value::integer(V.asTable()->length());
}

static bool metaEqual(Value A, Value B) {
  Value Handler = comparisonHandler(A, B, Event::Eq, Dialect.HasMixedEquality);
  return !Handler.isNil() && call(Handler, A, B).first().isTruthy();
}

static bool metaCompare(Event Op, Value A, Value B) {
  bool IsMixed = Dialect.HasMixedOrder;
  if (Value Handler = comparisonHandler(A, B, Op, IsMixed); !Handler.isNil())
    return call(Handler, A, B).first().isTruthy();
  // Debian's lua5.4 keeps 5.3's rule that `a <= b` may be `not (b < a)`.
  if (Op == Event::Le)
    if (Value Less = comparisonHandler(B, A, Event::Lt, IsMixed); !Less.isNil())
      return !call(Less, B, A).first().isTruthy();
  raiseCompareError(A, B);
}

/// Whether the table that a chain reaches in this step is searched.
static bool isSearched(unsigned Step) {
  return Step + 1 < Dialect.MaxChainLength || Dialect.SearchesLastLink;
}

static Value indexHandler(Value Object) {
  if (!Object.isTable())
    return findHandler(Object, Event::Index);
  Shape &S = *Object.asTable()->TheShape;
  if (S.Flags & ShapeKnowsParent)
    return static_cast<AllocatedShape &>(S).Parent;
  Value Handler = findHandler(Object, Event::Index);
  if (Handler.isTable())
    AllocatedShape::noteParent(S, Handler.asTable());
  return Handler;
}

static Value metaIndex(Value Object, Value Key) {
  for (unsigned Step = 0; Step < Dialect.MaxChainLength; ++Step) {
    Value Handler = indexHandler(Object);
    if (Handler.isNil()) {
      if (Object.isTable())
        return {};
      raiseTypeError("index", Object, Step ? Operand::Unnamed : Operand::First);
    }
    if (Handler.isFunction())
      return call(Handler, Object, Key).first();
    Object = Handler;
    if (Object.isTable() && isSearched(Step))
      if (Value Found = Object.asTable()->get(Key); !Found.isNil())
        return Found;
  }
  raiseRuntimeError("%s", msg::IndexLoop.text());
}

static void rawStore(Table *T, Value Key, Value V, bool IsComputed) {
  if (Key.isString())
    T->setString(Key.asString(), V, IsComputed);
  else
    T->set(Key, V);
}

static void metaNewIndex(Value Object, Value Key, Value V, bool IsComputed) {
  for (unsigned Step = 0; Step < Dialect.MaxChainLength; ++Step) {
    Value Handler = findHandler(Object, Event::NewIndex);
    if (Handler.isNil()) {
      if (Object.isTable())
        return rawStore(Object.asTable(), Key, V, IsComputed);
      raiseTypeError("index", Object, Step ? Operand::Unnamed : Operand::First);
    }
    // Storing nil adds nothing, but fails on a key that no table can have.
    if (Dialect.ChecksKeysFirst && Object.isTable() && !Key.isString())
      Object.asTable()->set(Key, {});
    if (Handler.isFunction()) {
      call(Handler, Object, Key, V);
      return;
    }
    Object = Handler;
    if (Object.isTable() && isSearched(Step) &&
        !Object.asTable()->get(Key).isNil())
      return rawStore(Object.asTable(), Key, V, IsComputed);
  }
  raiseRuntimeError("%s", msg::NewIndexLoop.text());
}

/// The collector clears weak tables without telling anyone, so a chain through
/// one is not stable.
static Inheritance metaInherit(Table *Metatable, String *Key) {
  for (unsigned Step = 0; Step < Dialect.MaxChainLength; ++Step) {
    if (!Metatable)
      return {true, nullptr};
    consult(Metatable);
    Value Handler = findHandler(Metatable, Event::Index);
    if (Handler.isNil())
      return {true, nullptr};
    if (!Handler.isTable() || !isSearched(Step) ||
        Metatable->TheShape->isWeak() || Handler.asTable()->TheShape->isWeak())
      break;
    Table *Parent = Handler.asTable();
    consult(Parent, Key);
    if (const Cell *Found = Parent->findString(Key); Found && !Found->isNil())
      return {true, Found};
    Metatable = Parent->metatable();
  }
  return {false, nullptr};
}

//===--- __call -----------------------------------------------------------===//

static Value PendingCallee;

/// Puts the callee before its arguments and jumps to its handler, so that a
/// tail call through `__call` is still a tail call.
LUAC_CALL static Results callThroughHandler(Closure *, uint64_t Header,
                                            uint64_t A0, uint64_t A1,
                                            uint64_t A2, uint64_t A3) {
  Value Callee = PendingCallee;
  PendingCallee = {};
  do {
    size_t Count = argumentCount(Header);
    checkTransferSize(Count + 1);
    if (Count >= RegisterArguments) {
      Value *Rest = luac_transfer + RegisterArguments;
      std::memmove(Rest + 1, Rest, (Count - RegisterArguments) * sizeof *Rest);
      *Rest = {argumentTag(Header, 3), A3};
    }
    Header = uint64_t(Count + 1) << HeaderCountShift |
             static_cast<uint32_t>(Header << 8) | Callee.TagWord;
    A3 = A2;
    A2 = A1;
    A1 = A0;
    A0 = Callee.Bits;
    Callee = findHandler(Callee, Event::Call);
  } while (!Callee.isFunction());
  Closure *Handler = Callee.asFunction();
  [[clang::musttail]] return Handler->code()(Handler, Header, A0, A1, A2, A3);
}

static Closure *metaResolveCallee(Value Callee) {
  Value Handler = Callee;
  for (uint32_t Step = 0; !Handler.isFunction(); ++Step) {
    checkTransferSize(Step);
    Value Next = findHandler(Handler, Event::Call);
    if (Next.isNil() || (!Next.isFunction() && !Dialect.HasCallChains))
      raiseCallError(Handler);
    Handler = Next;
  }
  // It passes for its handler's kind of function, which tail calls ask about.
  static Closure Trampoline;
  Trampoline.Code = reinterpret_cast<void *>(callThroughHandler);
  Trampoline.Info = Handler.asFunction()->Info;
  PendingCallee = Callee;
  return &Trampoline;
}

extern "C" const MetaLayer luac_metamethods = {
    metaArithmetic, metaConcat,   metaLength,  metaEqual,         metaCompare,
    metaIndex,      metaNewIndex, metaInherit, metaResolveCallee, true};
