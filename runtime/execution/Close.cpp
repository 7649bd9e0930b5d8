#include "execution/Close.h"

#include "execution/Call.h"
#include "execution/Error.h"
#include "operators/MetaLayer.h"

#include <cassert>
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <utility>

using namespace luac::rt;

void luac::rt::pushToClose(Value Object) {
  if (findHandler(Object, Event::Close).isNil())
    raiseRuntimeError("variable '%s' got a non-closable value",
                      luac_state.Top->site()->Operands[0].get());
  auto *Entry = allocateObject<CloseEntry>();
  *Entry = {luac_state.ToClose, Object,
            reinterpret_cast<uintptr_t>(__builtin_frame_address(0)), nullptr};
  luac_state.ToClose = Entry;
}

[[clang::no_sanitize("address")]] void
luac::rt::retainFrames(CloseEntry &Innermost, std::span<void *const> Stack,
                       uintptr_t Offset) {
  // Deeper frames matter only for the registers that they have saved, and after
  // a stack overflow there are too many to copy.
  constexpr uintptr_t MaxDeeperBytes = 256 << 10;
  auto Begin = reinterpret_cast<uintptr_t>(Stack.data());
  uintptr_t Declared = Innermost.StackPosition + Offset;
  if (Declared - Begin < Stack.size_bytes() &&
      Declared - Begin > MaxDeeperBytes)
    Stack = Stack.subspan((Declared - Begin - MaxDeeperBytes) / sizeof(void *));
  // The error that is under way must not be replaced for want of memory.
  auto **Copy = static_cast<void **>(
      tryAllocate(Stack.size_bytes() + sizeof(void *), GC_I_NORMAL, nullptr));
  if (!Copy)
    return;
  Copy[Stack.size()] = std::exchange(Innermost.Retained, Copy);
  // Only the stack may point into the middle of an object.
  for (size_t I = 0; I < Stack.size(); ++I)
    Copy[I] = GC_base(Stack[I]);
}

static CloseEntry *popEntry() {
  assert(luac_state.ToClose && "no variable is waiting to be closed");
  return std::exchange(luac_state.ToClose, luac_state.ToClose->Outer);
}

static void runHandler(const CloseEntry *Entry, Value Error) {
  call(findHandler(Entry->Object, Event::Close), Entry->Object, Error);
  keepAlive(Entry);
}

void luac::rt::closeInnermost(Value Error) { runHandler(popEntry(), Error); }

bool luac::rt::closeProtected(CloseEntry *Outer, Value &Error,
                              Value MessageHandler) {
  // The entries taken so far are linked here, for what they retain.
  CloseEntry *Taken = nullptr;
  auto CloseLatest = [&] { runHandler(Taken, Error); };
  auto Run = [](void *Body) {
    (*static_cast<decltype(CloseLatest) *>(Body))();
  };
  bool Succeeded = true;
  while (luac_state.ToClose != Outer) {
    CloseEntry *Entry = popEntry();
    Entry->Outer = std::exchange(Taken, Entry);
    Succeeded &= catchError(Run, &CloseLatest, Error, MessageHandler);
  }
  return Succeeded;
}
