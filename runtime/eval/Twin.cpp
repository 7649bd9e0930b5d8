#include "eval/Twin.h"

#include "eval/Parse.h"
#include "eval/Translator.h"
#include "execution/Program.h"
#include "execution/StackLevel.h"
#include "objects/Table.h"

#include <map>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

namespace {

struct Workspace : ParsedText {
  Translator Translation;
  std::vector<Translator::Resumable> Functions;
};

struct Twins {
  /// By the addresses of a chunk's text and name, and then by positionOf.
  std::map<std::pair<const char *, const char *>, std::map<uint32_t, Twin>>
      Chunks;
  std::unordered_map<const FunctionInfo *, const Twin *> Known;
};

} // namespace

/// Never destroyed, since a finalizer may need it at exit.
static Twins *All;
/// Keeps each chunk's code alive.
static Table *MainClosures;

/// An inner function may begin at the first byte, as the main one does.
static uint32_t positionOf(const FunctionInfo &Function) {
  return Function.TextOffset + (Function.Line != 0);
}

/// A chunk is translated whole, because a hook soon needs most of it.
static std::map<uint32_t, Twin> translate(Workspace &Work,
                                          const FunctionInfo &Compiled) {
  Work.parse({Compiled.Text.get(), Compiled.TextSize}, sourceOf(Compiled),
             /*HasLimits=*/false);
  Closure *Main = Work.Translation
                      .translate(Work.Tree.Main, *Work.Buffer,
                                 /*Strips=*/false, &Work.Functions)
                      .install();
  MainClosures->append(MainClosures->length() + 1, Main);
  const char *Sites =
      reinterpret_cast<const char *>(Main->Info) - Work.Functions[0].Entry;
  std::map<uint32_t, Twin> Chunk;
  for (Translator::Resumable &Each : Work.Functions) {
    const auto *Proto = reinterpret_cast<const Prototype *>(Sites + Each.Entry);
    Chunk[positionOf(*Proto)] = {Proto, std::move(Each.Points)};
  }
  return Chunk;
}

const Twin &eval::twinOf(const FunctionInfo &Compiled) {
  if (All)
    if (auto Found = All->Known.find(&Compiled); Found != All->Known.end())
      return *Found->second;
  if (!hasIntrospection())
    raiseNoIntrospection("lists of their lines and parameters");
  if (!MainClosures)
    MainClosures = Table::create();
  const Twin *Made = nullptr;
  withOwner<Workspace>([&](Workspace &Work) {
    if (!All)
      All = new Twins;
    auto &Chunk = All->Chunks[{Compiled.Text.get(), Compiled.Source.get()}];
    if (Chunk.empty())
      Chunk = translate(Work, Compiled);
    Made = &Chunk.at(positionOf(Compiled));
    All->Known[&Compiled] = Made;
  });
  return *Made;
}
