#include "execution/Program.h"

#include "execution/Call.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "execution/StackLevel.h"
#include "objects/FieldCache.h"
#include "operators/MetaLayer.h"

using namespace luac::rt;

// Compiled code knows these only by their layouts.
static_assert(sizeof(Cell) == sizeof(CellLayout) &&
              sizeof(Value) == sizeof(CellLayout) &&
              offsetof(Value, TagWord) == offsetof(CellLayout, Type) &&
              offsetof(HashEntry, Type) == offsetof(CellLayout, Type));
static_assert(sizeof(String) == sizeof(StringLayout<uintptr_t>));
static_assert(sizeof(Table) == sizeof(TableLayout<uintptr_t>));
static_assert(sizeof(Shape) == sizeof(ShapeLayout<uintptr_t>));
static_assert(sizeof(Closure) == sizeof(ClosureLayout<uintptr_t>));
static_assert(sizeof(FieldCache) == sizeof(FieldCacheLayout<uintptr_t>));
static_assert(std::endian::native == std::endian::little,
              "site tables and the transfer area's tags assume it");

const Program *luac::rt::TheProgram;
TrainingHooks luac::rt::Training;
luac::LangOptions luac::rt::Dialect;

std::string_view (*luac::rt::LocateChunk)(std::string_view);

String *luac::rt::pathOf(const Module &M) {
  return LocateChunk ? String::create(sourceOf(*M.Info).data() + 1) : M.Path;
}

Closure *luac::rt::instantiate(const Module &M) {
  Closure *New =
      Closure::create(reinterpret_cast<FunctionCode *>(M.Code), M.Info, 1);
  auto *Env = allocateObject<Cell>();
  Env->set(globals());
  New->upvalues()[0].set(Value::pointer(Tag::Box, Env));
  return New;
}

void luac::rt::initializeProgram(const Program &P) {
  TheProgram = &P;
  Dialect = langStandards()[P.Standard].Options;
  initializeHeap();
  initializeStrings(P.Strings, P.NumStrings);
  initializeErrors();
  initializeShapes();
  initializeFieldCaches();
  initializeMetaLayer(P.Meta);
  for (uint32_t I = 0; I < P.NumRecords; ++I)
    P.Shapes[I].initializeRecord(P.Records[I]);
  P.Globals->TheShape = P.Shapes;
}

bool luac::rt::hasIntrospection() {
  return !(TheProgram->Modules[0].Info->Flags & FunctionDeniesIntrospection);
}

void luac::rt::raiseNoIntrospection(const char *What) {
  raiseLibraryError("compiled functions have no %s, because the program was "
                    "built with -fno-introspection",
                    What);
}
