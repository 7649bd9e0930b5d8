#include "operators/MetaLayer.h"

using namespace luac::rt;

const MetaLayer *luac::rt::Meta;
String *luac::rt::EventNames[NumEvents];
Table *luac::rt::TypeMetatables[static_cast<unsigned>(Tag::Thread) + 1];

void luac::rt::initializeMetaLayer(const MetaLayer *Chosen) {
  static constexpr const char *Names[NumEvents] = {
      "__add",  "__sub",   "__mul",      "__mod",   "__pow",      "__div",
      "__idiv", "__band",  "__bor",      "__bxor",  "__shl",      "__shr",
      "__unm",  "__bnot",  "__concat",   "__len",   "__eq",       "__lt",
      "__le",   "__index", "__newindex", "__call",  "__close",    "__gc",
      "__mode", "__name",  "__tostring", "__pairs", "__metatable"};
  Meta = Chosen;
  for (unsigned I = 0; I < NumEvents; ++I)
    EventNames[I] = String::createFieldName(Names[I]);
}
