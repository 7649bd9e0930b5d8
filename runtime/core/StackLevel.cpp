#include "core/StackLevel.h"

#include "core/MetaLayer.h"
#include "core/StringBuilder.h"

using namespace luac::rt;

StackLevel::StackLevel(const Frame *Top) : Current(Top) {
  if (Top)
    Where = Top->site();
}

void StackLevel::step() {
  if (const Site *Outer = Where->InlinedAt.get()) {
    Where = Outer;
    ++Depth;
  } else {
    *this = StackLevel(Current->Caller);
  }
}

StackLevel StackLevel::caller() const {
  StackLevel Next = *this;
  do
    Next.step();
  while (Next && (Next.Where->Flags & SiteIsTailCall));
  return Next;
}

StackLevel StackLevel::outer(size_t Levels) const {
  StackLevel Result = *this;
  for (; Levels && Result; --Levels)
    Result = Result.caller();
  return Result;
}

Closure *StackLevel::function() const {
  return Where->Flags & SiteHasFunction ? (&Current->Function)[Depth] : nullptr;
}

bool StackLevel::wasTailCalled() const {
  StackLevel Next = *this;
  Next.step();
  if (!Next)
    return false;
  return (Next.Where->Flags & SiteIsTailCall) ||
         (Next.Depth == 0 && (Next.Current->Position & FrameSawTailCall));
}

StackLevel::CallName StackLevel::name() const {
  StackLevel Caller = caller();
  if (!Caller || wasTailCalled())
    return {};
  if (Event Operation = Caller.Where->Operation; Operation != Event::Call) {
    // The reference interpreter keeps the underscores of this one alone.
    size_t Skip = Operation == Event::GC ? 0 : 2;
    return {"metamethod", eventName(Operation)->view().substr(Skip)};
  }
  const char *Description = Caller.Where->Operands[0].get();
  if (!Description)
    return {};
  std::string_view Text = Description;
  size_t Quote = Text.find('\'');
  return {Text.substr(0, Quote - 1),
          Text.substr(Quote + 1, Text.size() - Quote - 2)};
}

void luac::rt::appendShortSource(StringBuilder &Out, std::string_view Source) {
  constexpr size_t Room = 59;
  constexpr std::string_view Dots = "...", Open = "[string \"", Close = "\"]";
  if (Source.starts_with('='))
    return Out.append(Source.substr(1, Room));
  if (Source.starts_with('@')) {
    Source.remove_prefix(1);
    if (Source.size() > Room) {
      Out.append(Dots);
      Source.remove_prefix(Source.size() - (Room - Dots.size()));
    }
    return Out.append(Source);
  }
  constexpr size_t TextRoom = Room - Open.size() - Dots.size() - Close.size();
  std::string_view Line = Source.substr(0, Source.find('\n'));
  Out.append(Open);
  Out.append(Line.substr(0, TextRoom));
  if (Line.size() != Source.size() || Line.size() >= TextRoom)
    Out.append(Dots);
  Out.append(Close);
}

void luac::rt::appendPosition(StringBuilder &Out, size_t Level) {
  StackLevel Found = StackLevel().outer(Level);
  if (!Found || !Found.info())
    return;
  const char *Source = Found.info()->Source.get();
  appendShortSource(Out, Source ? Source : "");
  Out.append(':');
  Out.appendValue(Value::integer(Found.line()));
  Out.append(": ");
}
