"""Compares random programs with the reference interpreter.

Each program is compiled at -O0 and at -O2, and also given to the evaluator. All
three must give the interpreter's standard output and exit status. A program
depends only on its seed, and one that fails is kept as fuzz-SEED.lua.
"""

import argparse
import os
import re
import sys
import tempfile
import textwrap
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from generator import LAST_LINE, generate
from harness import LEVELS, Failure, Harness, Result, expect
from shrink import shrink

EVALUATOR = "evaluator"
MODES = (*LEVELS, EVALUATOR)
STRESS = {"LUAC_LLVM_GC_STRESS": "23"}
STRESSED_SHARE = 8

# For an integer division by zero, lua5.4 names the line of whatever it last
# recorded, which may be an earlier statement.
STALE_LINE = re.compile(rb":\d+(?=: attempt to (perform 'n|divide by zero))")


def without_stale_lines(result: Result) -> Result:
    result.stdout = STALE_LINE.sub(b"", result.stdout)
    return result


class Fuzzer:
    def __init__(self, harness: Harness, scratch: Path) -> None:
        self.harness = harness
        self.scratch = scratch
        self.evaluator = str(scratch / EVALUATOR)
        stub = scratch / "evaluator.lua"
        stub.write_text("dofile(arg[1])\n")
        expect(harness.compile(str(stub), self.evaluator), b"")

    def run(self, script: Path, mode: str, is_stressed: bool) -> Result:
        env = STRESS if is_stressed else {}
        if mode == EVALUATOR:
            return self.harness.run(str(script), [self.evaluator, script.name], env)
        program = script.with_name(script.stem + mode)
        try:
            expect(self.harness.compile(str(script), str(program), mode), b"")
            return self.harness.run(str(script), [str(program)], env)
        finally:
            program.unlink(missing_ok=True)

    def interpret(self, script: Path) -> Result:
        reference = self.harness.interpret(str(script))
        if reference.returncode != 0 and not reference.stdout:
            # It did not parse, or failed before it showed anything.
            expect(reference, b"")
        return without_stale_lines(reference)

    def differences(
        self, script: Path, reference: Result, modes: Sequence[str], is_stressed: bool
    ) -> dict[str, str]:
        found = {}
        for mode in modes:
            try:
                result = without_stale_lines(self.run(script, mode, is_stressed))
                expect(result, reference.stdout, reference.returncode)
            except Failure as failure:
                found[mode] = str(failure).replace(f"{self.scratch}{os.sep}", "")
        return found

    def try_seed(self, seed: int) -> dict[str, str]:
        """Says what went wrong in each mode that failed."""
        script = self.scratch / f"fuzz-{seed}.lua"
        source = generate(seed, self.harness.options.parts)
        script.write_text(source)
        try:
            reference = self.interpret(script)
            if not reference.stdout.endswith(f"{LAST_LINE}\n".encode()):
                reason = reference.stderr.decode(errors="backslashreplace")
                raise Failure(f"the generated program stops early: {reason}")
            is_stressed = seed % STRESSED_SHARE == 0
            found = self.differences(script, reference, MODES, is_stressed)
        except Failure as failure:
            found = {self.harness.reference: str(failure)}
        script.unlink()
        if found:
            self.harness.options.keep.mkdir(parents=True, exist_ok=True)
            (self.harness.options.keep / script.name).write_text(source)
        return found

    def shrink(self, original: Path) -> str:
        script = self.scratch / "shrunk.lua"
        source = original.read_text()
        script.write_text(source)
        expected = self.interpret(script)
        for is_stressed in (False, True):
            if modes := list(self.differences(script, expected, MODES, is_stressed)):
                break
        else:
            raise Failure(f"{original} shows no difference")

        def still_fails(candidate: str) -> bool:
            script.write_text(candidate)
            try:
                reference = self.interpret(script)
            except Failure:
                return False
            return reference.returncode in (0, expected.returncode) and bool(
                self.differences(script, reference, modes[:1], is_stressed)
            )

        return shrink(source, still_fails)


def fuzz(fuzzer: Fuzzer, seeds: range, jobs: int) -> int:
    failed = 0
    pool = ThreadPoolExecutor(jobs)
    try:
        for seed, found in zip(seeds, pool.map(fuzzer.try_seed, seeds)):
            if found:
                failed += 1
                kept = fuzzer.harness.options.keep / f"fuzz-{seed}.lua"
                print(f"FAIL {kept}: {', '.join(found)}")
                print(textwrap.indent(next(iter(found.values())), "     "), flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"{len(seeds) - failed} passed, {failed} failed")
    return 1 if failed else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev fuzz", description=__doc__)
    add = parser.add_argument
    add("--seed", type=int, default=1, metavar="N", help="the first seed (1)")
    add("--count", type=int, default=100, metavar="N", help="how many programs (100)")
    add("--parts", type=int, default=1, metavar="N", help="make each N times as long")
    add("--keep", type=Path, default=Path(), metavar="DIR", help="where failures go")
    add("--print", action="store_true", help="only print the first seed's program")
    add("--shrink", type=Path, metavar="FILE", help="print a smaller failing program")
    add("-j", dest="jobs", type=int, default=os.cpu_count(), help="programs at a time")
    harness = Harness(parser, timeout=60)
    options = harness.options
    if options.print:
        print(generate(options.seed, options.parts), end="")
        return 0
    with tempfile.TemporaryDirectory() as scratch:
        try:
            fuzzer = Fuzzer(harness, Path(scratch))
            if options.shrink:
                print(fuzzer.shrink(options.shrink), end="")
                return 0
        except (Failure, OSError) as failure:
            sys.exit(f"error: {failure}")
        seeds = range(options.seed, options.seed + options.count)
        return fuzz(fuzzer, seeds, options.jobs)


if __name__ == "__main__":
    sys.exit(main())
