#include "stdlib/Library.h"

#include "coroutines/Coroutine.h"
#include "execution/Program.h"

using namespace luac::rt;

Table *luac::rt::threadGlobals() {
  return RunningCoroutine->Globals ? RunningCoroutine->Globals : globals();
}

Table *luac::rt::loadedModules() {
  static Table *Loaded;
  if (!Loaded)
    Loaded = Table::create(0, Shape::MaxEmptyCapacity);
  return Loaded;
}
