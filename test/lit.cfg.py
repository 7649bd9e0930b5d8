"""The lit suite.

Parameters, given as --param NAME=VALUE:
  oracle=1       prove the %check-output expectations with the reference
                 interpreter, and skip the tests that need the compiler
  target=TRIPLE  have %check-output compile for another target
  emulator=TOOL  have %check-output start its programs through TOOL
"""

import os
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
config.suffixes = [".lua", ".test"]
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

check_output = [sys.executable, "-S", os.path.join(utils_dir, "check_output.py")]
if lit_config.params.get("oracle"):
    sys.path.append(utils_dir)
    from lit_oracle import OracleTest

    config.test_format = OracleTest()
    config.available_features.add("oracle")
    check_output.append("--oracle")
else:
    check_output.append(f"--compiler={compiler}")
    for name in ("target", "emulator"):
        if value := lit_config.params.get(name):
            check_output.append(f"--{name}={value}")
            config.available_features.add(name)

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
    ("%build-dir", shlex.quote(config.build_dir)),
    ("%luac", shlex.quote(compiler)),
]
