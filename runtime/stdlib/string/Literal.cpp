#include "stdlib/string/Literal.h"

#include "Basic/CharInfo.h"
#include "stdlib/Arguments.h"

#include <algorithm>
#include <cctype>
#include <cstdio>

using namespace luac;
using namespace luac::rt;

static void appendQuoted(StringBuilder &Out, const String *S) {
  Out.append('"');
  for (const char &C : S->view()) {
    auto Code = static_cast<uint8_t>(C);
    if (C == '"' || C == '\\' || C == '\n') {
      Out.append('\\');
    } else if (!Dialect.FormatQuotesControls) {
      // It escapes only what its own lexer could not read back.
      if (C == '\r' || C == '\0') {
        Out.append(C ? "\\r" : "\\000");
        continue;
      }
    } else if (!isPrintable(C) && std::iscntrl(Code)) {
      Out.append('\\');
      if (isDigit((&C)[1]))
        Out.append(Code < 10 ? "00" : Code < 100 ? "0" : "");
      Out.appendValue(Value::integer(Code));
      continue;
    }
    Out.append(C);
  }
  Out.append('"');
}

static void appendFloatLiteral(StringBuilder &Out, double D) {
  if (std::isnan(D) && Dialect.FormatQuotesNonFinite)
    return Out.append("(0/0)");
  if (std::isinf(D) && Dialect.FormatQuotesNonFinite)
    return Out.append(D < 0 ? "-1e9999" : "1e9999");
  char Buffer[MaxNumberLength];
  std::snprintf(Buffer, sizeof Buffer, "%a", D);
  // Source code has a full stop in any locale.
  std::ranges::replace(Buffer, ',', '.');
  Out.append(Buffer);
}

void luac::rt::appendLiteral(StringBuilder &Out, Value V, size_t N) {
  if (V.isString())
    appendQuoted(Out, V.asString());
  else if (V.isFloat())
    appendFloatLiteral(Out, V.asFloat());
  else if (V.isInteger() && V.asInteger() == INT64_MIN)
    Out.append("0x8000000000000000");
  else if (V.isInteger())
    Out.appendValue(V);
  else if (V.isNil() || V.isBoolean())
    Out.append(toDisplayString(V)->view());
  else
    raiseArgumentError(N, "value has no literal form");
}
