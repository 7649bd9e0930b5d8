#include "execution/Close.h"

#include "execution/Call.h"
#include "execution/Error.h"
#include "operators/MetaLayer.h"

using namespace luac::rt;

void luac::rt::pushToClose(Value Object) {
  if (findHandler(Object, Event::Close).isNil())
    raiseRuntimeError("variable '%s' got a non-closable value",
                      luac_state.Top->site()->Operands[0].get());
  auto *Entry = allocateObject<CloseEntry>();
  *Entry = {luac_state.ToClose, Object};
  luac_state.ToClose = Entry;
}

void luac::rt::closeInnermost(Value Error) {
  CloseEntry *Entry = luac_state.ToClose;
  luac_state.ToClose = Entry->Outer;
  call(findHandler(Entry->Object, Event::Close), Entry->Object, Error);
}

bool luac::rt::closeProtected(CloseEntry *Outer, Value &Error,
                              Value MessageHandler) {
  auto CloseOne = [](void *Passed) {
    closeInnermost(*static_cast<Value *>(Passed));
  };
  bool Succeeded = true;
  while (luac_state.ToClose != Outer)
    Succeeded &= catchError(CloseOne, &Error, Error, MessageHandler);
  return Succeeded;
}
