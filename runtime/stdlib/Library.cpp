#include "stdlib/Library.h"

#include "coroutines/Coroutine.h"
#include "execution/Program.h"

using namespace luac::rt;

void luac::rt::setFunctions(Table *Into,
                            std::span<const LibraryFunction> Functions) {
  for (const LibraryFunction &Entry : Functions)
    Into->setField(Entry.Name, *Entry.Function);
}

Table *luac::rt::threadGlobals() {
  return RunningCoroutine->Globals ? RunningCoroutine->Globals : globals();
}

Table *luac::rt::loadedModules() {
  static Table *Loaded;
  if (!Loaded)
    Loaded = Table::create(0, Shape::MaxEmptyCapacity);
  return Loaded;
}

void luac::rt::publishLibrary(const char *Name, Table *Library) {
  globals()->setField(Name, Library);
  loadedModules()->setField(Name, Library);
}

Table *luac::rt::openLibrary(const char *Name,
                             std::span<const LibraryFunction> Functions) {
  Table *Library = Table::create(0, Functions.size());
  setFunctions(Library, Functions);
  publishLibrary(Name, Library);
  return Library;
}

void luac::rt::extendLibrary(const char *Name,
                             std::span<const LibraryFunction> Functions) {
  if (Value Library = loadedModules()->getField(Name); Library.isTable())
    setFunctions(Library.asTable(), Functions);
}
