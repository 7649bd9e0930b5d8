#include "eval/Chunk.h"

#include "eval/Parse.h"
#include "eval/Translator.h"

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

namespace {
struct Workspace : ParsedText {
  std::unique_ptr<Translator> Translation;
};
} // namespace

/// A program that loads one chunk often loads many, and growing a translator's
/// buffers anew for each would take as long as all the rest.
static Translator *Spare;
static constexpr size_t MaxSpareImageSize = 1 << 20;

static Closure *translate(Workspace &Work, const ChunkSource &Source) {
  Work.parse(Source.Text, Source.Name, /*HasLimits=*/!Source.IsDumped);
  const FunctionDecl *Root = Work.Tree.Main;
  if (Source.IsInnerFunction) {
    if (Work.Tree.InnerFunctions.empty())
      raise(String::create("bad binary format (no function in chunk)"));
    Root = Work.Tree.InnerFunctions.front();
  }
  Work.Translation.reset(Spare ? std::exchange(Spare, nullptr)
                               : new Translator);
  const Image &Code =
      Work.Translation->translate(Root, *Work.Buffer, Source.IsStripped);
  if (Code.size() <= MaxSpareImageSize)
    Spare = Work.Translation.release();
  return Code.install();
}

Closure *eval::loadSource(const ChunkSource &Source) {
  Closure *Result = nullptr;
  withOwner<Workspace>(
      [&](Workspace &Work) { Result = translate(Work, Source); });
  return Result;
}

bool eval::isBeyondMending(std::string_view Start) {
  bool IsFaulty = false;
  withOwner<ParsedText>([&](ParsedText &Work) {
    IsFaulty = !Work.tryParse(Start, "", /*HasLimits=*/true) &&
               Work.Diags.firstError()->Reference.Token.End < Start.size();
  });
  return IsFaulty;
}
