"""The lit suite.

Parameters, given as --param NAME=VALUE:
  oracle=1       prove the %check-output expectations with the reference
                 interpreter, and skip the tests that need the compiler
  target=TRIPLE  have %check-output and %target-luac compile for another target,
                 and skip the tests that use %luac
  emulator=TOOL  the command that starts that target's programs, and %emulator
  configurations=all
                 have %check-output try every level, with and without random
                 guesses and checked facts; "usual" is -O0 and -O2 alone
"""

import os
import platform
import shlex
import sys
from typing import Any

import lit.formats

# lit defines these before it runs this file.
config: Any = globals()["config"]
lit_config: Any = globals()["lit_config"]

utils_dir = os.path.join(config.source_dir, "utils")
bin_dir = os.path.join(config.build_dir, "bin")
compiler = os.path.join(bin_dir, "luac-llvm")

config.name = "luac-llvm"
config.suffixes = [".lir", ".lua", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = os.path.join(config.source_dir, "test")
config.test_exec_root = os.path.join(config.build_dir, "test")
config.test_format = lit.formats.ShTest()

# FileCheck, not, count, split-file, opt and llc are found on the path.
config.environment["PATH"] = os.pathsep.join(
    [bin_dir, config.llvm_tools_dir, config.environment["PATH"]]
)
# --run must not fill the user's cache.
config.environment["LUAC_LLVM_CACHE"] = os.path.join(config.test_exec_root, "cache")

# That build's bin_dir also has C compilers that link the sanitizers.
if os.path.exists(os.path.join(bin_dir, "cc")):
    config.available_features.add("sanitizers")

if config.has_assertions:
    config.available_features.add("asserts")

# The packages take other libraries' notices from the system, if it has them.
if os.path.exists("/usr/share/doc/libgc-dev/copyright"):
    config.available_features.add("debian-notices")

check_output = [sys.executable, "-S", os.path.join(utils_dir, "check_output.py")]
target = lit_config.params.get("target", "")
emulator = lit_config.params.get("emulator", "")
sys.path.append(utils_dir)
if lit_config.params.get("oracle"):
    from lit_formats import TestsUsing

    config.test_format = TestsUsing(b"%check-output")
    config.available_features.add("oracle")
    check_output.append("--oracle")
else:
    check_output.append(f"--compiler={compiler}")

configurations = lit_config.params.get(
    "configurations", "usual" if target else "spread"
)
check_output.append(f"--configurations={configurations}")

target_luac = [compiler]
if target:
    from lit_formats import TestsUsing

    config.test_format = TestsUsing(b"%check-output", b"%target-luac")
    config.test_exec_root = os.path.join(config.build_dir, "targets", target, "test")
    config.available_features |= {"cross", f"target={target}"}
    target_luac.append(f"--target={target}")
    check_output += [f"--target={target}", f"--emulator={emulator}"]
    config.environment |= {k: v for k, v in os.environ.items() if k.startswith("WINE")}
elif platform.machine() == "x86_64":
    config.available_features.add("x86-64")

check_evaluated = [sys.executable, os.path.join(utils_dir, "check_evaluated.py")]

fuzz = [sys.executable, os.path.join(utils_dir, "fuzz.py"), f"--compiler={compiler}"]
# lit does not quote its own paths, which matters if the checkout's has spaces.
if " " in config.source_dir + config.build_dir:
    config.substitutions += [
        (rf"(?<=[\s=]){p}\b", f'"{p}"') for p in ("%s", "%S", "%t")
    ]

config.substitutions += [
    ("%fuzz", shlex.join(fuzz)),
    ("%check-evaluated", shlex.join(check_evaluated)),
    ("%check-output", shlex.join(check_output) + " '--scratch=%t'"),
    ("%target-luac", shlex.join(target_luac)),
    ("%triple", target),
    ("%emulator", emulator),
    ("%build-dir", shlex.quote(config.build_dir)),
    ("%luac", shlex.quote(compiler)),
]
