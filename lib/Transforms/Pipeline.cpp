#include "Transforms/Pipeline.h"

#include "LIR/Verifier.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/TimeProfiler.h"

using namespace luac;
using namespace luac::lir;

namespace {
struct Pass {
  std::string_view Name;
  void (*Run)(Program &, const PassOptions &);
};
} // namespace

template <void (*Run)(Program &, Function &)>
static void runOnEachFunction(Program &P, const PassOptions &) {
  for (Function &F : P.Functions)
    if (F.IsReachable)
      Run(P, F);
}

static constexpr Pass Passes[] = {
#define FUNCTION_PASS(NAME, FUNCTION) {NAME, runOnEachFunction<FUNCTION>},
#define PROGRAM_PASS(NAME, FUNCTION) {NAME, FUNCTION},
#include "Transforms/Passes.def"
};

PassList lir::allPasses() {
  PassList Names;
  for (const Pass &Each : Passes)
    Names.push_back(Each.Name);
  return Names;
}

PassList lir::defaultPipeline(bool Guesses, const PassOptions &Options) {
  PassList All;
  auto Add = [&](const PassList &More) { llvm::append_range(All, More); };
  const PassList Cleanup = {"remove-checks", "remove-params",
                            "remove-dead-code", "merge-blocks"};

  // What is proved. A dead merge would make the functions in it escape.
  Add({"promote-locals", "remove-params", "remove-dead-code", "shake-tree",
       "apply-facts", "prune-upvalues", "choose-signatures"});
  Add(Cleanup);

  // What is likely. The guesses show more calls to be of `error`.
  if (Guesses) {
    Add({"estimate-frequency", "guess", "estimate-frequency"});
    if (Options.Training)
      Add({"apply-profile"});
    if (Options.GuessSeed)
      Add({"randomize-guesses"});
    Add({"mark-appends", "presize-arrays"});
  } else {
    Add({"lay-out-records"});
  }
  if (!Options.ProfileFile.empty())
    Add({"instrument"});

  // Acting on both.
  Add({"expand-loads", "expand-resume-points"});
  if (Guesses) {
    Add({"expose-handlers", "expose-iterators", "inline"});
    Add(Cleanup);
    Add({"choose-floats"});
  }
  Add({"speculate", "version-loops"});
  Add(Cleanup);
  if (Guesses)
    Add({"hoist-array-checks", "allocate-on-stack"});
  Add({"place-polls", "sink-publishes", "place-keep-alives", "box"});
  return All;
}

llvm::Error lir::runPasses(Program &P, const PassList &Names,
                           const PassOptions &Options) {
  for (std::string_view Name : Names) {
    const Pass *Found = std::ranges::find(Passes, Name, &Pass::Name);
    if (Found == std::end(Passes))
      return llvm::createStringError("no pass is called '" + llvm::Twine(Name) +
                                     "'");
    {
      llvm::TimeTraceScope Timer(Name);
      Found->Run(P, Options);
    }
    if (llvm::Error Fault =
            Options.Verifies ? verify(P) : llvm::Error::success())
      return llvm::createStringError("internal error: after " +
                                     llvm::Twine(Name) + ", " +
                                     toString(std::move(Fault)));
  }
  return llvm::Error::success();
}
