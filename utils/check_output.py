"""The test suite's %check-output: runs a script and checks what it prints.

The script's `--> text` comments are, in order, the lines of its standard
output. It is compiled and run at -O0 and at -O2, and the second program runs
once more with frequent collections. The script's name picks one further
configuration, so that the suite as a whole covers them all.
"""

import argparse
import os
import re
import shlex
import sys
import zlib

from configurations import USUAL, Flags, unusual
from harness import Failure, Harness, absolute, expect

EXPECTATION = re.compile(rb"--> ?([^\r\n]*)")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("script")
    add("--status", type=int, default=0, help="the expected exit status")
    add("--arg", action="append", default=[], help="an argument for the script")
    add("--gc-stress", type=int, default=7, help="allocations between collections")
    add("--no-gc-stress", dest="gc_stress", action="store_const", const=0)
    add("--scratch", type=absolute, help="the prefix of the programs' paths")
    add("--emulator", default="", help="the command that runs the programs")
    add("--oracle", action="store_true", help="run the reference interpreter instead")
    add(
        "--configurations",
        choices=("usual", "spread", "all"),
        default="spread",
        help="-O0 and -O2 alone, with one other, or with all the others",
    )
    return parser


def read_expectations(script: str) -> bytes:
    with open(script, "rb") as file:
        lines = EXPECTATION.findall(file.read())
    if not lines:
        raise Failure(f"{script} has no '-->' expectations")
    return b"".join(line + b"\n" for line in lines)


def further_configurations(script: str, extent: str) -> list[Flags]:
    seed = zlib.crc32(os.fsencode(os.path.basename(script)))
    others = unusual(seed)
    if extent == "spread":
        return [others[seed % len(others)]]
    return others if extent == "all" else []


def check(harness: Harness) -> None:
    options = harness.options
    script = options.script
    output = read_expectations(script)
    if options.oracle:
        expect(harness.interpret(script, *options.arg), output, options.status)
        return

    launcher = shlex.split(options.emulator)
    for flags in USUAL + further_configurations(script, options.configurations):
        program = options.scratch + "".join(flags)
        expect(harness.compile(script, program, *flags), b"")
        command = [*launcher, program, *options.arg]
        expect(harness.run(script, command, {}), output, options.status)
        if options.gc_stress and flags == USUAL[-1]:
            stress = {"LUAC_LLVM_GC_STRESS": str(options.gc_stress)}
            expect(harness.run(script, command, stress), output, options.status)


if __name__ == "__main__":
    try:
        check(Harness(make_parser(), timeout=120))
    except Failure as failure:
        sys.exit(f"error: {failure}")
