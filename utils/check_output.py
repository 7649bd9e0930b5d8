"""The test suite's %check-output: runs a script and checks what it prints.

The script's `--> text` comments are, in order, the lines of its standard
output. It is compiled and run at -O0 and at -O2, and the second program runs
once more with frequent collections.
"""

import argparse
import re
import shlex
import sys

from harness import LEVELS, Failure, Harness, absolute, expect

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
    return parser


def read_expectations(script: str) -> bytes:
    with open(script, "rb") as file:
        lines = EXPECTATION.findall(file.read())
    if not lines:
        raise Failure(f"{script} has no '-->' expectations")
    return b"".join(line + b"\n" for line in lines)


def check(harness: Harness) -> None:
    options = harness.options
    script = options.script
    output = read_expectations(script)
    if options.oracle:
        expect(harness.interpret(script, *options.arg), output, options.status)
        return

    launcher = shlex.split(options.emulator)
    for level in LEVELS:
        program = options.scratch + level
        expect(harness.compile(script, program, level), b"")
        command = [*launcher, program, *options.arg]
        expect(harness.run(script, command, {}), output, options.status)
    if options.gc_stress:
        stress = {"LUAC_LLVM_GC_STRESS": str(options.gc_stress)}
        expect(harness.run(script, command, stress), output, options.status)


if __name__ == "__main__":
    try:
        check(Harness(make_parser(), timeout=120))
    except Failure as failure:
        sys.exit(f"error: {failure}")
