#include "execution/Error.h"
#include "execution/Messages.h"
#include "objects/CClosure.h"
#include "stdlib/Arguments.h"
#include "stdlib/debug/Debug.h"

#include <cstring>
#include <gc/gc.h>

using namespace luac::rt;

namespace {

/// The upvalue that a function argument and the index after it name.
class Upvalue {
public:
  Upvalue(Args A, size_t N);

  bool exists() const { return Slot; }
  bool isNative() const { return !Function->Info; }
  bool isOfLibrary() const { return isNative() && !CClosure::from(Function); }
  String *name() const;
  /// The variable, which other closures may share.
  Cell &variable() const {
    return isNative() ? *Slot : *Slot->get().asPointer<Cell>();
  }
  void share(const Upvalue &Other) const { Slot->set(Other.Slot->get()); }

private:
  Closure *Function;
  uint64_t Index;
  Cell *Slot = nullptr;
};

} // namespace

/// A native closure's size is the only record of how many it has.
size_t luac::rt::countUpvalues(Closure *Function) {
  if (Function->Info)
    return Function->Info->NumUpvalues;
  if (const CClosure *Foreign = CClosure::from(Function))
    return Foreign->NumUpvalues;
  if (!GC_is_heap_ptr(Function))
    return 0;
  return (GC_size(Function) - sizeof(Closure)) / sizeof(Cell);
}

Upvalue::Upvalue(Args A, size_t N) {
  Index = static_cast<uint64_t>(checkCount(A, N + 1)) - 1;
  Function = checkType(A, N, Tag::Function).asFunction();
  size_t Hidden = isNative() ? 0 : hiddenUpvalues(*Function->Info);
  if (Index >= countUpvalues(Function) - Hidden ||
      (isNative() && !Dialect.DebugSeesNativeUpvalues))
    return;
  Index += Hidden;
  if (!isNative() && !(Function->Info->Flags & FunctionHasBoxedUpvalues))
    raiseNoIntrospection("visible upvalues");
  CClosure *Foreign = CClosure::from(Function);
  Slot = (Foreign ? Foreign->upvalues() : Function->upvalues()) + Index;
}

String *Upvalue::name() const {
  if (isNative())
    return String::create("");
  const char *Name = Function->Info->UpvalueNames.get();
  for (uint64_t I = 0; Name && I < Index; ++I)
    Name += std::strlen(Name) + 1;
  return String::create(Name && *Name ? Name : msg::StrippedUpvalue.text());
}

LUAC_BUILTIN(debug_getupvalue) {
  Upvalue Found(A, 1);
  if (!Found.exists())
    return {};
  return Results::of({Found.name(), Found.variable().get()});
}

LUAC_BUILTIN(debug_setupvalue) {
  checkAny(A, 3);
  Upvalue Found(A, 1);
  if (!Found.exists())
    return {};
  // The library trusts its own upvalues.
  checkArgument(!Found.isOfLibrary(), 1, "Lua function expected");
  // lua5.4 takes the last argument, however many there are.
  Found.variable().set(A[A.size()]);
  return Value(Found.name());
}

static Upvalue checkUpvalue(Args A, size_t N) {
  Upvalue Found(A, N);
  checkArgument(Found.exists(), N + 1, "invalid upvalue index");
  return Found;
}

LUAC_BUILTIN(debug_upvalueid) {
  Upvalue Found =
      Dialect.UpvalueIdAllowsBadIndex ? Upvalue(A, 1) : checkUpvalue(A, 1);
  return Found.exists() ? Value::lightUserdata(&Found.variable()) : Value();
}

LUAC_BUILTIN(debug_upvaluejoin) {
  Upvalue Target = checkUpvalue(A, 1), Source = checkUpvalue(A, 3);
  checkArgument(!Target.isNative(), 1, "Lua function expected");
  checkArgument(!Source.isNative(), 3, "Lua function expected");
  Target.share(Source);
  return {};
}
