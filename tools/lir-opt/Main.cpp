// Runs named passes on LIR's text form, so that each can be tested alone. The
// verifier checks the input, and the result of every pass.

#include "LIR/Parser.h"
#include "LIR/Printer.h"
#include "LIR/Verifier.h"
#include "Transforms/Pipeline.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace luac;

static cl::OptionCategory Category("lir-opt options");
static cl::opt<std::string> Input(cl::Positional, cl::desc("<file>"),
                                  cl::init("-"), cl::cat(Category));
static cl::list<std::string> Passes("passes", cl::CommaSeparated,
                                    cl::desc("The passes to run, in order"),
                                    cl::cat(Category));
static cl::opt<bool> PrintsPasses("print-passes", cl::desc("List the passes"),
                                  cl::cat(Category));
static cl::opt<bool> ChecksFacts("fcheck-facts",
                                 cl::desc("Have apply-facts add checks"),
                                 cl::cat(Category));
static cl::opt<unsigned> Seed("frandom-guesses",
                              cl::desc("The seed of randomize-guesses"),
                              cl::cat(Category));

int main(int Count, char **Arguments) {
  InitLLVM Started(Count, Arguments);
  cl::HideUnrelatedOptions(Category);
  cl::ParseCommandLineOptions(Count, Arguments, "runs passes on LIR\n");
  if (PrintsPasses) {
    outs() << join(lir::allPasses(), "\n") << '\n';
    return 0;
  }

  ExitOnError Check("lir-opt: error: " + Input + ": ");
  std::unique_ptr<MemoryBuffer> Text =
      Check(errorOrToExpected(MemoryBuffer::getFileOrSTDIN(Input)));
  ProgramSource Source;
  std::unique_ptr<lir::Program> P =
      Check(lir::parseProgram(Text->getBuffer(), Source));
  Check(lir::verify(*P));
  Check(lir::runPasses(
      *P, {Passes.begin(), Passes.end()},
      {.ChecksFacts = ChecksFacts, .GuessSeed = Seed, .Verifies = true}));
  outs() << lir::printProgram(*P);
}
