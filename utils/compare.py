"""Compares compiled scripts with the reference interpreter.

Each script is compiled at -O0 and at -O2. Both programs must give the
interpreter's standard output and exit status or, if NAME.out is beside
NAME.lua, print that file and succeed.
"""

import argparse
import os
import sys
import tempfile
import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from configurations import USUAL, unusual
from harness import Failure, Harness, expect


def find_scripts(paths: list[Path]) -> list[Path]:
    scripts = []
    for path in paths:
        found = [path] if path.is_file() else sorted(path.rglob("*.lua"))
        if not found:
            sys.exit(f"error: no Lua scripts at {path}")
        scripts += found
    return scripts


def reference_refuses(harness: Harness, script: Path) -> bool:
    checker = harness.reference.replace("lua", "luac", 1)
    command = [checker, "-p", "--", script.name]
    return harness.run(str(script), command, {}).returncode != 0


def compare(harness: Harness, script: Path, scratch: str) -> None:
    name = str(script)
    recorded = script.with_suffix(".out")
    if recorded.exists():
        stdout, status, is_refused = recorded.read_bytes(), 0, False
    else:
        reference = harness.interpret(name)
        stdout, status = reference.stdout, reference.returncode
        is_refused = status == 1 and reference_refuses(harness, script)
    for flags in USUAL + (unusual(0) if harness.options.all_configurations else []):
        program = os.path.join(scratch, script.stem + "".join(flags))
        expect(harness.compile(name, program, *flags), b"", 1 if is_refused else 0)
        if not is_refused:
            expect(harness.run(name, [program], {}), stdout, status)


def find_problem(harness: Harness, script: Path) -> str | None:
    with tempfile.TemporaryDirectory() as scratch:
        try:
            compare(harness, script, scratch)
        except Failure as failure:
            return str(failure).replace(scratch + os.sep, "")
    return None


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev compare", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="a script or a folder")
    add(
        "--all-configurations",
        action="store_true",
        help="also try -O1, -O3, random guesses and checked facts",
    )
    add("-j", dest="jobs", type=int, default=os.cpu_count(), help="scripts at a time")
    harness = Harness(parser, timeout=120)
    scripts = find_scripts(harness.options.paths)

    failed = 0
    with ThreadPoolExecutor(harness.options.jobs) as pool:
        problems = pool.map(lambda script: find_problem(harness, script), scripts)
        for script, problem in zip(scripts, problems):
            print("FAIL" if problem else "ok  ", script, flush=True)
            if problem:
                failed += 1
                print(textwrap.indent(problem, "     "), flush=True)
    print(f"{len(scripts) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
