#include "eval/Chunk.h"

#include "eval/Parse.h"
#include "eval/Translator.h"

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

namespace {
struct Workspace : ParsedText {
  std::optional<Translator> Translation;
};
} // namespace

static Closure *translate(Workspace &Work, const ChunkSource &Source) {
  Work.parse(Source.Text, Source.Name, /*HasLimits=*/!Source.IsDumped);
  const FunctionDecl *Root = Work.Tree.Main;
  if (Source.IsInnerFunction) {
    if (Work.Tree.InnerFunctions.empty())
      raise(String::create("bad binary format (no function in chunk)"));
    Root = Work.Tree.InnerFunctions.front();
  }
  Work.Translation.emplace(*Work.Buffer, Source.IsStripped);
  return Work.Translation->translate(Root).install();
}

Closure *eval::loadSource(const ChunkSource &Source) {
  Collector.BeforeMarking = clearDeadRegisters;
  Closure *Result = nullptr;
  withOwner<Workspace>(
      [&](Workspace &Work) { Result = translate(Work, Source); });
  return Result;
}
