#include "capi/Modules.h"

#include "capi/CFunction.h"
#include "stdlib/package/Require.h"

using namespace luac::rt;

namespace {
struct LinkedModule {
  const LinkedModule *Next;
  const char *Symbol, *File;
  lua_CFunction Open;
};
} // namespace

static const LinkedModule *Linked;

static Results findLinked(const char *Symbol) {
  for (const LinkedModule *Module = Linked; Module; Module = Module->Next)
    if (std::strcmp(Module->Symbol, Symbol) == 0)
      return Results::of(
          {lightClosure(Module->Open), String::create(Module->File)});
  return {};
}

void luac_add_c_module(const char *Symbol, const char *File,
                       lua_CFunction Open) {
  startAPI();
  auto *New = allocateObject<LinkedModule>();
  *New = {Linked, Symbol, File, Open};
  Linked = New;
  FindLinkedFunction = findLinked;
}
