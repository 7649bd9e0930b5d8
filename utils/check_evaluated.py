"""Runs a folder's %check-output scripts in the evaluator instead of compiling them.

RUNNER is a compiled program that loads the script named by its first argument.
Each script in its dialect runs as it is, with frequent collections, and through
string.dump.
"""

import argparse
import re
import shlex
import sys
from pathlib import Path

import check_output
from harness import Failure, Harness, absolute, expect

RUN_LINE = re.compile(r"RUN: %check-output (.*)")


def dialect_of(arguments: str) -> str:
    flag = re.search(r"-std=(\S+)", arguments)
    return flag[1] if flag else "lua5.4"


def check(harness: Harness, script: Path, arguments: str) -> None:
    options, _ = check_output.make_parser().parse_known_args(shlex.split(arguments))
    output = check_output.read_expectations(str(script))
    command = [harness.options.runner, script.name, *options.arg]
    settings: list[dict[str, str]] = [{}, {"THROUGH_DUMP": "1"}]
    if options.gc_stress:
        settings.append({"LUAC_LLVM_GC_STRESS": str(options.gc_stress)})
    for env in settings:
        expect(harness.run(str(script), command, env), output, options.status)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runner", type=absolute)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--std", default="lua5.4", help="the runner's dialect")
    harness = Harness(parser, timeout=120)
    passed = failed = 0
    for script in sorted(harness.options.folder.rglob("*.lua")):
        run = RUN_LINE.search(script.read_text(errors="replace"))
        if run and dialect_of(run[1]) == harness.options.std:
            try:
                check(harness, script, run[1])
                passed += 1
            except Failure as failure:
                print(f"error: {failure}")
                failed += 1
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
