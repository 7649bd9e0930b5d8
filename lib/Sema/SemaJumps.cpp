// `break`, `goto` and labels. A backward `goto` finds its label at once. A
// forward one waits for a label in its own block or an enclosing one, and is an
// error if it still waits when its function ends. Where labels may shadow, a
// `goto` also waits if the label that it found is outside its own block.

#include "Sema/Sema.h"

#include <algorithm>
#include <utility>

namespace luac {

void Sema::actOnBreak(BreakStmt *Break) {
  if (function().Open.Loops != 0)
    return;
  // A reference interpreter that has `goto` treats `break` as one, and so
  // reports it only when the function ends.
  if (Options.DefersBreakError)
    function().Jumps.push_back(Break);
  else
    Tokens.report(DiagID::BreakOutsideLoop, Break->Range);
}

void Sema::actOnGoto(GotoStmt *Goto) {
  FunctionState &Function = function();
  auto Found = Function.VisibleLabels.find(Goto->Name);
  if (Found != Function.VisibleLabels.end()) {
    Goto->Target = Function.Labels[Found->second].Label;
    Goto->Target->IsLoopHeader = true;
    if (!Options.LabelsMayShadow || Found->second >= Scopes.back().FirstLabel)
      return;
  }
  Function.WaitingGotos[Goto->Name].push_back(Function.Jumps.size());
  Function.Jumps.push_back(Goto);
}

void Sema::actOnLabelName(LabelStmt *Label) {
  if (Options.LabelsMayShadow)
    declareLabel(Label);
}

void Sema::actOnLabel(LabelStmt *Label, bool EndsBlock) {
  Scope &Enclosing = Scopes.back();
  Label->CloseDepth =
      (EndsBlock ? Enclosing.Outer : function().Open).CloseDepth;
  if (EndsBlock)
    ++Enclosing.TrailingLabels;
  if (!Options.LabelsMayShadow)
    declareLabel(Label);
  resolveWaitingGotos(Label, EndsBlock);
}

/// Rejects `::a:: ::a::` and, unless labels may shadow, `::a:: do ::a:: end`.
void Sema::declareLabel(LabelStmt *Label) {
  std::vector<LabelBinding> &Labels = function().Labels;
  auto [Entry, IsNew] =
      function().VisibleLabels.emplace(Label->Name, Labels.size());
  if (IsNew) {
    Labels.push_back({Label, std::nullopt});
    return;
  }
  if (Options.LabelsMayShadow && Entry->second < Scopes.back().FirstLabel) {
    Labels.push_back({Label, std::exchange(Entry->second, Labels.size())});
    return;
  }
  // Adjacent labels may be declared in reverse order.
  const LabelStmt *Known = Labels[Entry->second].Label;
  SourceRange Earlier = Known->Range;
  SourceRange Later = Label->Range;
  if (Later.Begin < Earlier.Begin)
    std::swap(Earlier, Later);
  Tokens.report(DiagID::DuplicateLabel, Later,
                {Label->Name, std::to_string(Known->Line)});
  Tokens.report(DiagID::NoteLabelHere, Earlier, {Label->Name});
}

void Sema::popLabel() {
  auto [Label, Shadowed] = function().Labels.back();
  function().Labels.pop_back();
  if (Shadowed)
    function().VisibleLabels[Label->Name] = *Shadowed;
  else
    function().VisibleLabels.erase(Label->Name);
}

void Sema::resolveWaitingGotos(LabelStmt *Label, bool EndsBlock) {
  std::vector<size_t> &Waiting = function().WaitingGotos[Label->Name];
  // A `goto` from before this block began cannot see the label.
  auto First = std::ranges::lower_bound(Waiting, Scopes.back().FirstJump);
  std::optional<size_t> Shadowed =
      function().Labels[function().VisibleLabels[Label->Name]].Shadowed;
  const LabelStmt *Outer =
      Shadowed ? function().Labels[*Shadowed].Label : nullptr;
  for (size_t Index : std::span(First, Waiting.end())) {
    auto *Goto = cast<GotoStmt>(function().Jumps[Index]);
    // Any other label that it found is nearer than this one.
    if (Goto->Target != Outer)
      continue;
    Goto->Target = Label;
    if (!EndsBlock)
      checkJumpIntoScope(Goto);
  }
  Waiting.erase(First, Waiting.end());
}

/// Rejects `goto a; local x; ::a:: print(x)`.
void Sema::checkJumpIntoScope(const GotoStmt *Goto) {
  auto Skipped =
      std::ranges::partition_point(Bindings, [Goto](const Binding &Local) {
        return Local.Var->Loc <= Goto->Range.Begin;
      });
  if (Skipped == Bindings.end())
    return;
  Tokens.report(DiagID::JumpIntoScope, Goto->Range,
                {Goto->Name, std::to_string(Goto->Line), Skipped->Var->Name});
  noteDeclaration(Skipped->Var);
  Tokens.report(DiagID::NoteLabelHere, Goto->Target->Range, {Goto->Name});
}

/// Turns `goto a; local x <close> = f(); ::a::` into
/// `do goto a; local x <close> = f() end ::a::`, so that the same values are
/// open at the label however it is reached.
void Sema::closeBeforeTrailingLabels(Block &Body) {
  const Scope &Ending = Scopes.back();
  if (Ending.TrailingLabels == 0 ||
      function().Open.CloseDepth == Ending.Outer.CloseDepth)
    return;
  std::span<Stmt *> Inner =
      Body.Stmts.first(Body.Stmts.size() - Ending.TrailingLabels);
  auto *Do = Tree.Nodes.create<DoStmt>();
  Do->Line = Inner.front()->Line;
  Do->Range = {Inner.front()->Range.Begin, Inner.back()->Range.End};
  Do->Body = {Tree.Nodes.copyArray(Inner), Body.EndLine};
  Body.Stmts = Body.Stmts.last(Ending.TrailingLabels + 1);
  Body.Stmts.front() = Do;
}

/// Rejects `goto nowhere`, and `break` outside a loop.
void Sema::reportUnresolvedJumps() {
  for (const Stmt *Jump : function().Jumps) {
    const auto *Goto = dyn_cast<GotoStmt>(Jump);
    if (!Goto)
      Tokens.report(DiagID::BreakOutsideLoop, Jump->Range,
                    {std::to_string(Jump->Line)});
    else if (!Goto->Target)
      Tokens.report(DiagID::UndefinedLabel, Goto->Range,
                    {Goto->Name, std::to_string(Goto->Line)});
  }
}

} // namespace luac
