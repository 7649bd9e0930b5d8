// The command line. Keep docs/usage.md, the man page and the shell completions
// in step with it; test/Driver/options-documented.test compares them.

include "llvm/Option/OptParser.td"

class Section<string title> : OptionGroup<title> { let HelpText = title; }
def Action : Section<"ACTIONS">;
def Build : Section<"BUILDING">;
def Code : Section<"CODE GENERATION">;
def Reports : Section<"REPORTS">;
def Language : Section<"LANGUAGE">;
def Modules : Section<"MODULES">;
def C : Section<"C MODULES AND HOSTS">;

class Switch<string name, string help> : Flag<["-"], name>, HelpText<help>;
class Valued<string name, string meta, string help>
    : JoinedOrSeparate<["-"], name>, MetaVarName<meta>, HelpText<help>;

// Both --name=VALUE and --name VALUE.
multiclass Long<string name, string meta, string help> {
  def NAME : Joined<["--"], name # "=">, MetaVarName<meta>, HelpText<help>;
  def : Separate<["--", "-"], name>, Alias<!cast<Option>(NAME)>;
}

let Group = Action in {
def c : Switch<"c", "Write an object file">;
def S : Switch<"S", "Write assembly">;
def emit_llvm : Switch<"emit-llvm", "Write LLVM bitcode with -c, or IR with -S">;
def fsyntax_only : Switch<"fsyntax-only", "Check the given files and stop">;
def p : Switch<"p", "The same as -fsyntax-only">, Alias<fsyntax_only>;
def dump_tokens : Switch<"dump-tokens", "Print the tokens and stop">;
def ast_dump : Switch<"ast-dump", "Print the syntax tree and stop">;
def dump_types
    : Switch<"dump-types", "Print what the optimizer inferred and stop">;
def dump_lir : Switch<"dump-lir", "Print the optimized LIR and stop">;
def dump_lir_EQ : Joined<["-"], "dump-lir=">, MetaVarName<"<pass>">,
    HelpText<"Print the LIR after <pass> and stop">;
def run : Flag<["--"], "run">,
    HelpText<"Compile and run; what follows the script goes to it">;
def help : Flag<["--", "-"], "help">, HelpText<"Print this text">;
def : Flag<["-"], "h">, Alias<help>;
def print_targets : Flag<["--", "-"], "print-targets">,
    HelpText<"List the targets, and whether each is ready to link for">;
def version : Flag<["--"], "version">, HelpText<"Print the version">;
}

let Group = Build in {
def o : Valued<"o", "<file>", "Write to <file>; - is standard output">;
def j : Valued<"j", "<n>", "Use <n> threads (default: all cores)">;
def s : Switch<"s", "Strip the executable's symbols">;
def static : Switch<"static", "Link the C library statically too">;
def v : Switch<"v", "List the bundled modules and the link command">;
def MD : Switch<"MD", "Write a dependency file for Make or Ninja">;
def MF : Valued<"MF", "<file>", "Name the dependency file">;
def MT : Valued<"MT", "<target>", "Name the dependency file's target">;
def MP : Switch<"MP", "Add an empty rule for each module to it">;
def w : Switch<"w", "Print no warnings">;
def Werror : Switch<"Werror", "Treat warnings as errors">;
def Wno_error : Switch<"Wno-error", "Undo an earlier -Werror">;
def fcolor_diagnostics
    : Switch<"fcolor-diagnostics", "Use colour even off a terminal">;
def fno_color_diagnostics : Switch<"fno-color-diagnostics", "Use no colour">;
defm sysroot : Long<"sysroot", "<dir>", "Link with the C library under <dir>">;
}

let Group = Code in {
def O : Joined<["-"], "O">, MetaVarName<"<level>">,
    HelpText<"Optimize at level 0, 1, 2 (default) or 3">;
def g : Switch<"g", "Include debug information">;
def disable_llvm_passes
    : Switch<"disable-llvm-passes", "Leave the IR as it was first written">;
def fpic : Switch<"fpic", "Make -c and -S position independent (default)">;
def : Flag<["-"], "fPIC">, Alias<fpic>;
def fno_pic : Switch<"fno-pic", "Make -c and -S fit only a -no-pie link">;
def mcpu : Joined<["-"], "mcpu=">, MetaVarName<"<cpu>">,
    HelpText<"Use the instructions of <cpu>, which may be 'native'">;
def fprofile_generate_EQ : Joined<["-"], "fprofile-generate=">,
    MetaVarName<"<file>">, HelpText<"Have the program add each run to <file>">;
def fprofile_generate : Switch<"fprofile-generate", "The same, to default.luaprof">,
    Alias<fprofile_generate_EQ>, AliasArgs<["default.luaprof"]>;
def fprofile_use : Joined<["-"], "fprofile-use=">, MetaVarName<"<file>">,
    HelpText<"Bundle and optimize for the runs in <file>">;
defm target : Long<"target", "<triple>", "Generate code for <triple>">;
}

let Group = Reports in {
def Rpass_EQ : Joined<["-"], "Rpass=">, MetaVarName<"<regex>">,
    HelpText<"Say what was specialized, on the topics that match">;
def Rpass : Switch<"Rpass", "The same on all topics">,
    Alias<Rpass_EQ>, AliasArgs<[".*"]>;
def Rpass_missed_EQ : Joined<["-"], "Rpass-missed=">, MetaVarName<"<regex>">,
    HelpText<"Say what stayed dynamic and why, on the topics that match">;
def Rpass_missed : Switch<"Rpass-missed", "The same on all topics">,
    Alias<Rpass_missed_EQ>, AliasArgs<[".*"]>;
def ftime_trace_EQ : Joined<["-"], "ftime-trace=">, MetaVarName<"<file>">,
    HelpText<"Write where the build's time went to <file>, as a Chrome trace">;
def ftime_trace : Switch<"ftime-trace", "The same, to a .json beside the output">;
}

let Group = Language in {
def std : Joined<["-", "--"], "std=">, MetaVarName<"<dialect>">,
    HelpText<"Choose the dialect (default: lua5.4)">;
def fintrospection
    : Switch<"fintrospection",
             "Let hooks and debug see compiled functions (default)">;
def fno_introspection
    : Switch<"fno-introspection",
             "Have hooks, getlocal and getupvalue raise errors instead">;
def fmetamethods : Switch<"fmetamethods", "Allow metatables (default)">;
def fno_metamethods
    : Switch<"fno-metamethods", "Leave metatables out of the language">;
}

let Group = Modules in {
def I : Valued<"I", "<dir>", "Look for modules in <dir> too">;
defm module : Long<"module", "<name>",
    "Bundle a module that is required by a computed name; * matches anything">;
defm resource : Long<"resource", "<file>",
    "Put a file or a folder in the executable; implies --relocatable">;
def relocatable : Flag<["--"], "relocatable">,
    HelpText<"Have the program see its source tree beside the executable">;
}

let Group = C in {
def l : Valued<"l", "<name>", "Link with a library, and register its C modules">;
def L : Valued<"L", "<dir>", "Look for those libraries in <dir> too">;
def embed : Flag<["--"], "embed">,
    HelpText<"Make the script a module for a C or C++ host, which has main">;
}

// For testing the compiler: see docs/fuzzing.md. They have no help text, and so
// are hidden.
def frandom_guesses : Joined<["-"], "frandom-guesses=">;
def fcheck_facts : Flag<["-"], "fcheck-facts">;
def fverify_intermediate_code : Flag<["-"], "fverify-intermediate-code">;
