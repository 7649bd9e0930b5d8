#include "eval/Parse.h"

#include "Basic/Limits.h"
#include "Sema/Frontend.h"
#include "execution/Dialect.h"
#include "execution/StackLevel.h"
#include "objects/StringBuilder.h"

#include <algorithm>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

/// The front end never checks the stack. Within the reference interpreter's
/// limits it needs less than any function may use unchecked. Past them, each
/// level of its recursion takes at least a byte of the text.
static void checkStackForAnyText(size_t Size) {
  constexpr size_t PerNesting = 2048, PerOperator = 256;
  checkStack(std::min<size_t>(Size, limits::MaxNesting) * PerNesting +
             std::min<size_t>(Size, limits::MaxExprHeight) * PerOperator);
}

bool ParsedText::tryParse(std::string_view Text, std::string_view Name,
                          bool HasLimits) {
  Buffer.emplace(std::string(Name), std::string(Text));
  LangOptions Options = Dialect;
  Options.EnforceReferenceLimits = true;
  bool IsValid = analyzeSource(*Buffer, Options, Diags, Tree);
  if (IsValid || HasLimits)
    return IsValid;
  checkStackForAnyText(Text.size());
  Options.EnforceReferenceLimits = false;
  Diags = {};
  Tree = {};
  return analyzeSource(*Buffer, Options, Diags, Tree);
}

void ParsedText::parse(std::string_view Text, std::string_view Name,
                       bool HasLimits) {
  if (tryParse(Text, Name, HasLimits))
    return;
  StringBuilder Short;
  appendShortSource(Short, Name, /*IsSyntaxError=*/true);
  Message = Diags.firstError()->referenceMessage(Short.view());
  raise(String::create(Message));
}
