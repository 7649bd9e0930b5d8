// Marks, which give a hook the reference interpreter's line events.
//
// That has an event for each instruction whose line is not the line of the one
// before, so a step needs a mark only after a label or a step on another line.

#include "eval/Translator.h"
#include "execution/Dialect.h"
#include "execution/Error.h"

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

//===--- Steps ------------------------------------------------------------===//

/// There is none if Line is zero.
void Translator::step(uint32_t Line) {
  if (!Line || IsImplicit)
    return;
  bool IsSameLine = Latest.IsCurrent && Latest.Line == Line;
  Latest = {.Line = Line, .IsCurrent = true, .IsAtStart = false};
  if (!IsSameLine)
    addMark();
  uint16_t &Steps = Marks.back().Fields.Steps;
  Steps += Steps < UINT16_MAX;
}

/// One step sets any number of adjacent registers to nil, even for several
/// statements.
void Translator::stepForNils(uint32_t First, uint32_t Count, uint32_t Line) {
  if (Dialect.SkipsFirstNils && Latest.IsAtStart && First >= NextRegister)
    return;
  uint32_t End = First + Count;
  if (Latest.NilsEnd && First <= Latest.NilsEnd && Latest.NilsBegin <= End) {
    First = std::min(First, Latest.NilsBegin);
    End = std::max(End, Latest.NilsEnd);
  } else {
    step(Line);
  }
  Latest.NilsBegin = First;
  Latest.NilsEnd = End;
}

/// Copying a constant or a local to Dest is a step. Any other value was
/// computed in place. The locals' registers are below Free.
void Translator::stepForCopy(Source From, uint32_t Free, uint32_t Dest,
                             uint32_t Line) {
  if (From == Source())
    stepForNils(Dest, 1, Line);
  else if (From.Kind == Source::Constant ||
           (From.Kind != Source::InUpvalue && From.Index < Free &&
            From.Index != Dest))
    step(Line);
}

/// Takes the steps of a constructor that has only constants.
void Translator::stepThroughData(const TableExpr *E) {
  checkStack();
  step(E->Line);
  size_t NumWaiting = 0;
  for (const TableField &Field : E->Fields) {
    const auto *Inner = dyn_cast<TableExpr>(ignoreParens(Field.Value));
    if (Inner)
      stepThroughData(Inner);
    if (Field.Key) {
      step(Field.Line);
      continue;
    }
    NumWaiting = (NumWaiting + 1) % ListBatchSize;
    if (!Inner || !NumWaiting)
      step(Field.Value->UseLine);
  }
  if (NumWaiting)
    step(E->EndLine);
}

//===--- Jumps ------------------------------------------------------------===//

/// A jump to a jump goes straight to where that leads, with no event between.
/// So the jumps that land here get a copy that has no mark.
void Translator::stepAndJump(Label &To, uint32_t Line) {
  bool IsLandedOn =
      Line && !Landing.empty() && LandingPosition == Out.end() && !isMarked();
  step(Line);
  jump(To);
  if (!IsLandedOn)
    return;
  for (Image::Position From : Landing)
    Out.at<Branch>(From).Distance += sizeof(Jump);
  jump(To);
}

/// Where we make the latest jump to Here, the reference interpreter does not
/// jump but falls through.
void Translator::bindAsFallThrough(Label &Here) {
  Image::Position Last = Here.LastJump;
  bind(Here);
  std::erase(Landing, Last);
}

//===--- Marks ------------------------------------------------------------===//

/// Whether the next instruction has a mark.
bool Translator::isMarked() const {
  return !Marks.empty() &&
         Marks.back().Fields.Position == Out.end() - FunctionStart;
}

Mark &Translator::markHere() {
  if (!isMarked())
    addMark();
  return Marks.back().Fields;
}

void Translator::addMark() {
  Mark New;
  New.Position = Out.end() - FunctionStart;
  New.HasOpenList = OpenList != None;
  New.OpenList = New.HasOpenList ? OpenList : 0;
  // Within an expression, values may wait in registers that are not reserved.
  Marks.push_back({New, addSite({Latest.Line}, /*LiveEnd=*/UINT32_MAX)});
}

/// Control may arrive at the next instruction without the steps so far.
void Translator::separateMarks() {
  if (isMarked())
    emit(Nothing::run, Nothing{});
}

/// Ends the function's code with its marks, and then Prototype::entry.
void Translator::emitMarks(Offset Parameters) {
  assert(!isMarked() && "a mark has no instruction");
  for (const PendingMark &Each : Marks) {
    Mark &Placed = Out.append(Each.Fields);
    Out.link(Placed, Placed.SiteDistance, Each.Site);
  }
  const auto *First = reinterpret_cast<const Site *>(Out.Sites.bytes().data() +
                                                     Marks.front().Site);
  Listed = Parameters;
  Mark &Entry = Out.append(Mark());
  Out.link(Entry, Entry.SiteDistance,
           addSite({First->Line}, /*LiveEnd=*/UINT32_MAX));
}
