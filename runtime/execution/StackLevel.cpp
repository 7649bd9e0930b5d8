#include "execution/StackLevel.h"

#include "execution/Dialect.h"
#include "execution/Hooks.h"
#include "objects/StringBuilder.h"
#include "operators/MetaLayer.h"

#include <cstring>

using namespace luac;
using namespace luac::rt;

StackLevel::StackLevel(const Frame *Top, uintptr_t Offset)
    : Current(Top), Offset(Offset) {
  if (!Top)
    return;
  Current = reinterpret_cast<const Frame *>(reinterpret_cast<uintptr_t>(Top) +
                                            Offset);
  Where = Current->site();
}

void StackLevel::step() {
  const Frame *Left = isBarrier(*Where) ? Current : nullptr;
  if (const Site *Outer = Where->InlinedAt.get()) {
    Where = Outer;
    ++Depth;
  } else {
    *this = StackLevel(Current->Caller, Offset);
  }
  Barrier = Left;
}

/// A function that was replaced may have kept its frame, or have been inlined.
size_t StackLevel::countLostLevels() const {
  size_t Count = 0;
  for (StackLevel Next = *this; Next.info(); ++Count) {
    Next.step();
    if (Next && Next.Depth == 0)
      Count += Next.Current->countTailCalls();
    if (!Next || !(Next.Where->Flags & SiteIsTailCall) || !Next.info())
      break;
  }
  return Count;
}

StackLevel StackLevel::caller() const {
  StackLevel Next = *this;
  if (Dialect.HasTailCallLevels)
    Next.NumLost = NumLost ? NumLost - 1 : countLostLevels();
  Next.Barrier = nullptr;
  if (Next.NumLost)
    return Next;
  bool WasInterrupted;
  do {
    // A tail call of a native function replaces no frame, and a function
    // outside a barrier has yet to make its tail call.
    WasInterrupted = !Next.info();
    Next.step();
  } while (Next && (Next.Where->Flags & SiteIsTailCall) &&
           (!WasInterrupted || isBarrier(*Next.Where)));
  return Next;
}

StackLevel StackLevel::outer(size_t Levels) const {
  StackLevel Result = *this;
  for (; Levels && Result; --Levels) {
    if (Result.NumLost) {
      size_t Skipped = std::min(Result.NumLost, Levels) - 1;
      Result.NumLost -= Skipped;
      Levels -= Skipped;
    }
    Result = Result.caller();
  }
  return Result;
}

const HookFrame *StackLevel::hook() const {
  return Barrier && Barrier->site() == &HookBarrier
             ? static_cast<const HookFrame *>(Barrier)
             : nullptr;
}

Cell *StackLevel::slots() const {
  struct alignas(Cell) FrameWithSlots : Frame {};
  const auto *First = static_cast<const FrameWithSlots *>(Current) + 1;
  return const_cast<Cell *>(reinterpret_cast<const Cell *>(First)) +
         scopedSite()->Extra.FirstSlot;
}

Closure *StackLevel::function() const {
  if (scopedSite() && Where->InlinedAt.get())
    return slots()[-1].get().asFunction();
  return (Where->Flags & SiteHasFunction) && !NumLost ? Current->Function
                                                      : nullptr;
}

bool StackLevel::wasTailCalled() const {
  StackLevel Next = *this;
  Next.step();
  if (!Next || !info())
    return false;
  return ((Next.Where->Flags & SiteIsTailCall) && !isBarrier(*Next.Where)) ||
         (Next.Depth == 0 && (Next.Current->Position & FrameSawTailCall));
}

static bool callsIterator(const Site &Where) {
  const char *Description = Where.Operands[0].get();
  return Description && Description[0] == 'f' && Description[1] == 'o';
}

bool luac::rt::callsImplicitly(const Site &Where) {
  return Where.Operation != Event::Call || callsIterator(Where);
}

StackLevel::CallName StackLevel::name() const {
  if (Dialect.NamesFinalizedCaller && Barrier &&
      Barrier->site()->Operation == Event::GC)
    return {"metamethod", metamethodName(Event::GC)};
  StackLevel Caller = *this;
  Caller.step();
  if (Caller.Where == &CallBarrier)
    Caller.step();
  if (!Caller || NumLost || wasTailCalled())
    return {};
  if (Caller.Where == &HookBarrier) {
    bool IsNamed = Caller.caller().info() ? Dialect.NamesHooks
                                          : Dialect.NamesHooksOfNatives;
    return IsNamed ? CallName{"hook", "?"} : CallName();
  }
  if (!Dialect.NamesImplicitCalls && callsImplicitly(*Caller.Where))
    return Caller.Where->Operation == Event::Call
               ? CallName{"local", "(for generator)"}
               : CallName();
  if (Event Operation = Caller.Where->Operation; Operation != Event::Call)
    return {"metamethod", metamethodName(Operation)};
  const char *Description = Caller.Where->Operands[0].get();
  if (!Description)
    return {};
  const char *Name = std::strchr(Description, '\'') + 1;
  return {{Description, Name - 2}, {Name, std::strlen(Name) - 1}};
}

const char *luac::rt::metamethodName(Event Operation) {
  bool HasUnderscores =
      Operation == Event::GC || Dialect.HandlerNamesHaveUnderscores;
  return eventName(Operation)->data() + (HasUnderscores ? 0 : 2);
}

void luac::rt::appendShortSource(StringBuilder &Out, std::string_view Source,
                                 bool IsSyntaxError) {
  constexpr std::string_view Dots = "...", Open = "[string \"", Close = "\"]";
  bool HasMargin = Dialect.ChunkNamesLeaveMargin;
  size_t Room = IsSyntaxError ? Dialect.SyntaxErrorNameLength : 59;
  if (Source.starts_with('='))
    return Out.append(Source.substr(1, Room));
  if (Source.starts_with('@')) {
    Source.remove_prefix(1);
    size_t Kept = Room - Dots.size() - (HasMargin ? 4 : 0);
    if (Source.size() > (HasMargin ? Kept : Room)) {
      Out.append(Dots);
      Source.remove_prefix(Source.size() - Kept);
    }
    return Out.append(Source);
  }
  Room -= Open.size() + Dots.size() + Close.size() + (HasMargin ? 2 : 0);
  std::string_view Line = Source.substr(
      0, Source.find_first_of(Dialect.ChunkNamesEndAtCR ? "\n\r" : "\n"));
  Out.append(Open);
  Out.append(Line.substr(0, Room));
  if (Line.size() != Source.size() || Line.size() >= Room + HasMargin)
    Out.append(Dots);
  Out.append(Close);
}

void luac::rt::appendPosition(StringBuilder &Out, size_t Level) {
  StackLevel Found = StackLevel().outer(Level);
  // An operator's own error has a position even when its line is not known.
  if (!Found || !Found.info() || (Level && Found.line() < 0))
    return;
  appendShortSource(Out, sourceOf(*Found.info()));
  Out.append(':');
  Out.appendValue(Value::integer(Found.line()));
  Out.append(": ");
}
