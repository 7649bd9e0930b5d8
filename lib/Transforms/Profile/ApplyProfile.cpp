// For -fprofile-use. What the training runs saw takes the place of the guesses
// about types, records, callees and frequencies. These are still only guesses,
// so no profile can change a result. A function that the profile does not know
// keeps the guesses that it has.

#include "Analysis/Profile.h"
#include "Analysis/ProfileLabels.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// The shares of all the operations run that are hot, and that are frequent.
static constexpr double HotShare = 0.9995, FrequentShare = 0.95;
/// A program with fewer hot instructions than this gains nothing from fewer.
static constexpr uint64_t SmallProgramSize = 6000;

static bool isShare(uint64_t Part, double Share, uint64_t Whole) {
  return double(Part) >= Share * double(Whole);
}

namespace {

class ProfileApplier {
public:
  ProfileApplier(Program &P, const Profile &Seen);
  void run();

private:
  /// How often each block of a function ran.
  using Counts = std::vector<uint64_t>;

  void guessField(Instr &I, const Observations &Tables) const;
  void guessCallees(Instr &I, const Observations &Callees) const;
  void guess(const ProbePlace &Place, const Observations &Values) const;
  Counts visit(Function &F) const;

  Program &P;
  const Profile &Seen;
  const std::vector<uint64_t> Labels;
  std::unordered_map<uint64_t, uint32_t> Records, Functions;
};

} // namespace

ProfileApplier::ProfileApplier(Program &P, const Profile &Seen)
    : P(P), Seen(Seen), Labels(labelFunctions(P)) {
  for (auto [N, Each] : llvm::enumerate(P.Records))
    Records.emplace(labelRecord(P, Each), N + 1);
  for (auto [Id, Label] : llvm::enumerate(Labels))
    Functions.emplace(Label, Id);
}

//===--- Operations -------------------------------------------------------===//

void ProfileApplier::guessField(Instr &I, const Observations &Tables) const {
  constexpr double NearlyAll = 0.99;
  uint32_t Record = 0;
  for (const rt::ProbeTarget &Each : Tables.Targets)
    if (auto Known = Records.find(Each.Id);
        Known != Records.end() &&
        isShare(Each.Count, NearlyAll, Tables.Total) &&
        P.Records[Known->second - 1].slotOf(I.key()))
      Record = Known->second;
  // Only the static guesses know how to use a slot that is not plain.
  bool IsLoad = I.Is == Op::GetField;
  if (isShare(IsLoad ? Tables.Readable : Tables.Writable, 0.5, Tables.Total)) {
    I.Likely.Record = Record;
    if (Record)
      I.Likely.set(IsLoad ? Hunch::Shadowed : Hunch::Watched, false);
  } else if (I.Likely.Record != Record) {
    I.Likely.Record = 0;
  }
  I.Likely.set(Hunch::Polymorphic, Tables.ShapeChanges > 0);
  I.Likely.set(Hunch::Adds, !I.Likely.Record);
}

/// A probe does not tell library functions apart, so those stay as guessed.
void ProfileApplier::guessCallees(Instr &I, const Observations &Callees) const {
  constexpr double MinShare = 0.15, MinTogether = 0.7;
  auto ByCount = Callees.Targets;
  llvm::sort(ByCount, [](const auto &A, const auto &B) {
    return std::pair(A.Count, A.Id) > std::pair(B.Count, B.Id);
  });
  llvm::SmallVector<ConstantId, 2> Likely;
  uint64_t Covered = 0;
  for (const rt::ProbeTarget &Each : ByCount) {
    auto Known = Functions.find(Each.Id);
    if (Known == Functions.end() ||
        !isShare(Each.Count, MinShare, Callees.Total))
      continue;
    Likely.push_back(P.Constants.function(Known->second));
    Covered += Each.Count;
  }
  if (isShare(Covered, MinTogether, Callees.Total))
    I.Likely.Callees = Likely;
  else
    llvm::erase_if(I.Likely.Callees,
                   [&](ConstantId Id) { return P.functionOf(Id); });
}

void ProfileApplier::guess(const ProbePlace &Place,
                           const Observations &Values) const {
  constexpr double Mostly = 0.8;
  Instr &I = *Place.At;
  TypeSet Types = TypeSet::fromMask(Values.Types & types::Any.mask());
  if (!Place.value()->mayBe(Types))
    return;
  (Place.IsResult ? Place.value()->Likely
                  : I.Operands[Place.Position].Likely) = {
      Types & Place.value()->Type, /*IsPartial=*/false};
  if (Place.IsResult || Place.Position > 0)
    return;

  if (I.Is == Op::Branch) {
    I.set(Flag::MostlyTrue, isShare(Values.Truthy, Mostly, Values.Total));
    I.set(Flag::MostlyFalse, !isShare(Values.Truthy, 1 - Mostly, Values.Total));
  } else if (I.isCall() || I.Is == Op::Iterate) {
    if (Types.is(types::Function) && !I.Likely.has(Hunch::Overloaded))
      guessCallees(I, Values);
  } else if (Types.mayBe(types::Table)) {
    I.Likely.set(Hunch::HasMetatable, Values.WithMetatable > 0);
    if ((I.Is == Op::GetField || I.Is == Op::SetField) && !I.accessesGlobal())
      guessField(I, Values);
  }
}

/// A block without a probe runs as often as the edges that lead to it.
ProfileApplier::Counts ProfileApplier::visit(Function &F) const {
  static const Observations Never = {};
  std::vector<const Observations *> First(F.Blocks.size()), Last = First;
  for (const ProbePlace &Place : findProbePlaces(F, Labels[F.Id])) {
    auto Found = Seen.Probes.find(Place.Label);
    const Observations &Values =
        Found == Seen.Probes.end() ? Never : Found->second;
    if (Values.Total)
      guess(Place, Values);
    uint32_t Block = Place.At->Parent->Number;
    First[Block] = First[Block] ? First[Block] : &Values;
    Last[Block] = &Values;
  }
  Counts Runs(F.Blocks.size());
  Runs[0] = 1;
  for (const lir::Block *B : F.Blocks) {
    uint64_t &Own = Runs[B->Number];
    Own = First[B->Number] ? First[B->Number]->Total : Own;
    const Observations *Tested =
        B->terminator().Is == Op::Branch ? Last[B->Number] : nullptr;
    for (auto [N, Next] : llvm::enumerate(B->Successors))
      Runs[Next->Number] += Next->Number <= B->Number ? 0
                            : !Tested                 ? Own
                            : N == 0 ? Tested->Truthy
                                     : Tested->Total - Tested->Truthy;
  }
  return Runs;
}

//===--- Frequencies ------------------------------------------------------===//

/// The least count among the probes that make up Share of all the counts.
static uint64_t findThreshold(const Profile &Seen, double Share) {
  std::vector<uint64_t> Totals;
  double Left = 0;
  for (const Observations &Each : llvm::make_second_range(Seen.Probes))
    Totals.push_back(Each.Total);
  llvm::sort(Totals, std::greater());
  for (uint64_t Total : Totals)
    Left += double(Total) * Share;
  for (uint64_t Total : Totals)
    if ((Left -= double(Total)) <= 0)
      return std::max<uint64_t>(Total, 2);
  return 2;
}

/// A chunk from `load`, unlike a file, may be run again and again.
static void heatChunk(const Program &P, Function &F) {
  constexpr uint32_t MaxSize = 500;
  if (!F.IsMain || F.Size > MaxSize ||
      !P.module(F.Module).Name.starts_with(rt::RecordedChunkMark))
    return;
  for (lir::Block *B : F.Blocks)
    if (B->Runs == Frequency::Seldom)
      B->Runs = Frequency::Hot;
}

void ProfileApplier::run() {
  uint64_t Hot = findThreshold(Seen, HotShare),
           Frequent = findThreshold(Seen, FrequentShare);
  bool IsSmall = P.measure() < SmallProgramSize;
  for (Function &F : P.Functions) {
    if (!F.IsReachable)
      continue;
    heatChunk(P, F);
    if (!Seen.Functions.contains(Labels[F.Id]))
      continue;
    Counts Runs = visit(F);
    uint64_t Most = *llvm::max_element(Runs);
    F.IsFrequent = Most >= Frequent;
    // Going from hot code to other code and back forgets the types.
    uint64_t Least = Most >= Hot && !F.IsMain ? 1 : Hot;
    for (auto [B, Count] : llvm::zip(F.Blocks, Runs)) {
      if (Count >= Least)
        B->Runs = Frequency::Hot;
      else if (!IsSmall)
        B->Runs = Count ? Frequency::Seldom : Frequency::Cold;
      for (Instr *I : B->Instrs)
        I->Likely.set(Hunch::Frequent,
                      Count >= Frequent && I->may(effect::RunsLua));
    }
  }
}

void lir::applyProfile(Program &P, const PassOptions &Options) {
  if (Options.Training)
    ProfileApplier(P, *Options.Training).run();
}
