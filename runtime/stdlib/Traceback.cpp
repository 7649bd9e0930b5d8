#include "stdlib/Traceback.h"

#include "core/StringBuilder.h"
#include "stdlib/Library.h"

using namespace luac::rt;

// A long traceback shows only its two ends.
static constexpr size_t InnerLevels = 10;
static constexpr size_t OuterLevels = 11;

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
  StringBuilder Global;
  StackLevel::CallName Called =
      appendGlobalName(Global, Level)
          ? StackLevel::CallName{"function", Global.view()}
          : Level.name();
  const FunctionInfo *Info = Level.info();
  if (!Called.Kind.empty()) {
    Out.append(Called.Kind);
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
    Out.append(": in ");
  } else {
    Out.append("[C]: in ");
  }
  appendFunction(Out, Level);
  if (Level.wasTailCalled())
    Out.append("\n\t(...tail calls...)");
}

void luac::rt::appendTraceback(StringBuilder &Out, StackLevel First) {
  size_t Count = 0;
  for (StackLevel Level = First; Level; Level = Level.caller())
    ++Count;
  Out.append("stack traceback:");
  size_t Shown = 0;
  for (StackLevel Level = First; Level; Level = Level.caller()) {
    if (Shown++ == InnerLevels && Count > InnerLevels + OuterLevels + 1) {
      size_t Skipped = Count - InnerLevels - OuterLevels;
      // The reference interpreter's count is one short too.
      Out.appendFormat("\n\t...\t(skipping %u levels)",
                       static_cast<unsigned>(Skipped - 1));
      Level = Level.outer(Skipped);
    }
    appendLevel(Out, Level);
  }
}
