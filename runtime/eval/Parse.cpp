#include "eval/Parse.h"

#include "Basic/Limits.h"
#include "Sema/Frontend.h"
#include "core/StackLevel.h"
#include "core/StringBuilder.h"

#include <algorithm>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

/// The front end never checks the stack. It recurses on nesting, and on the
/// height of constant expressions, of which each level takes some text.
static size_t stackNeeded(size_t TextSize, bool HasLimits) {
  constexpr size_t PerNesting = 2048, PerHeight = 256;
  size_t Nesting = HasLimits ? limits::ReferenceMaxNesting : limits::MaxNesting;
  return std::min(TextSize, Nesting) * PerNesting +
         std::min<size_t>(TextSize / 2, limits::MaxExprHeight) * PerHeight;
}

void ParsedText::parse(std::string_view Text, std::string_view Name,
                       bool HasLimits) {
  checkStack(stackNeeded(Text.size(), HasLimits));
  Buffer.emplace(std::string(Name), std::string(Text));
  LangOptions Options;
  Options.EnforceReferenceLimits = HasLimits;
  if (analyzeSource(*Buffer, Options, Diags, Tree))
    return;
  StringBuilder Short;
  appendShortSource(Short, Name);
  Message = Diags.firstError()->referenceMessage(Short.view());
  raise(String::create(Message));
}
