#include "stdlib/debug/Traceback.h"

#include "execution/Messages.h"
#include "objects/StringBuilder.h"
#include "stdlib/Library.h"

using namespace luac;
using namespace luac::rt;

/// A compiled frame seldom keeps its closure, but knows where it was defined.
static bool isRunning(Value Candidate, const StackLevel &Level) {
  if (!Candidate.isFunction())
    return false;
  if (Closure *Running = Level.function())
    return Candidate.asFunction() == Running;
  const FunctionInfo *A = Candidate.asFunction()->Info, *B = Level.info();
  return A && B && A->Line == B->Line && A->TextOffset == B->TextOffset &&
         sourceOf(*A) == sourceOf(*B);
}

static String *findKey(const Table *T, const StackLevel &Level) {
  Value Key, Field;
  for (uint64_t Cursor = 0; T->next(Cursor, Key, Field);)
    if (Key.isString() && isRunning(Field, Level))
      return Key.asString();
  return nullptr;
}

bool luac::rt::appendGlobalName(StringBuilder &Out, const StackLevel &Level) {
  Value Name, Module;
  for (uint64_t Cursor = 0; loadedModules()->next(Cursor, Name, Module);) {
    if (!Name.isString())
      continue;
    if (isRunning(Module, Level)) {
      Out.appendValue(Name);
      return true;
    }
    if (String *Key =
            Module.isTable() ? findKey(Module.asTable(), Level) : nullptr) {
      if (Name.asString()->view() != "_G") {
        Out.appendValue(Name);
        Out.append('.');
      }
      Out.appendValue(Key);
      return true;
    }
  }
  return false;
}

static void appendFunction(StringBuilder &Out, const StackLevel &Level) {
  bool IsTerse = !Dialect.TracebackHasKinds;
  StringBuilder Global;
  StackLevel::CallName Called =
      Dialect.SearchesModulesForNames && appendGlobalName(Global, Level)
          ? StackLevel::CallName{"function", Global.view()}
          : Level.name();
  if (!IsTerse || Level.info() || !Called.Kind.empty())
    Out.append("in ");
  const FunctionInfo *Info = Level.info();
  if (!Called.Kind.empty()) {
    Out.append(IsTerse ? "function" : Called.Kind);
    Out.append(" '");
    Out.append(Called.Name);
    Out.append('\'');
  } else if (!Info) {
    Out.append('?');
  } else if (Info->Line == 0) {
    Out.append("main chunk");
  } else {
    Out.append("function <");
    appendShortSource(Out, sourceOf(*Info));
    Out.appendFormat(":%u>", Info->Line);
  }
}

static void appendLevel(StringBuilder &Out, const StackLevel &Level) {
  Out.append("\n\t");
  if (const FunctionInfo *Info = Level.info()) {
    appendShortSource(Out, sourceOf(*Info));
    if (Level.line() > 0)
      Out.appendFormat(":%d", Level.line());
    Out.append(": ");
  } else {
    Out.append(Level.isLostToTailCall() ? "(tail call): " : "[C]: ");
  }
  appendFunction(Out, Level);
  if (Level.wasTailCalled() && !Dialect.HasTailCallLevels)
    Out.append("\n\t(...tail calls...)");
}

void luac::rt::appendTraceback(StringBuilder &Out, StackLevel First,
                               size_t Number) {
  // A long traceback shows only its two ends.
  size_t InnerLevels = Dialect.TracebackInnerLevels;
  size_t OuterLevels = Dialect.TracebackOuterLevels;
  if (Dialect.TracebackCountsHiddenLevels)
    InnerLevels -= std::min(Number, InnerLevels);
  size_t Count = 0;
  for (StackLevel Level = First; Level; Level = Level.caller())
    ++Count;
  Out.append("stack traceback:");
  size_t Shown = 0;
  for (StackLevel Level = First; Level; Level = Level.caller()) {
    if (Shown++ == InnerLevels && Count > InnerLevels + OuterLevels + 1) {
      size_t Skipped = Count - InnerLevels - OuterLevels;
      // The reference interpreter's count is one short too.
      Out.appendFormat(msg::SkippedLevels.text(),
                       static_cast<unsigned>(Skipped - 1));
      Level = Level.outer(Skipped);
    }
    appendLevel(Out, Level);
  }
}
