"""Compares random programs with the reference interpreter.

A seed determines a file of programs, its dialect and the ways in which it is
compiled and run. Each way, and the evaluator, must give the interpreter's standard
output and exit status. A file that fails is kept as fuzz-SEED.lua.
"""

import argparse
import os
import random
import re
import shlex
import sys
import tempfile
import textwrap
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from configurations import Flags, optimized, unoptimized
from generator import (
    ARGUMENTS,
    DEFAULT_DIALECT,
    DIALECTS,
    LAST_LINE,
    choose_dialect,
    generate,
)
from harness import Failure, Harness, Result, expect
from shrink import shrink

# Stands for no compilation: the script is given to `dofile`.
EVALUATOR: Flags = ()
EVALUATOR_SOURCE = "dofile(table.remove(arg))"

STRESS = "LUAC_LLVM_GC_STRESS"
# Allocations between forced collections, where 0 forces none.
STRESS_INTERVALS = (0, 0, 0, 7, 23, 61)
# Shrinking often makes a loop endless.
SHRINKING_TIMEOUT = 1

HEADER = re.compile(r"-- seed (\d+); ([\w.]+);.*\n")

# For an integer division by zero, lua5.4 names the line of whatever it last
# recorded, which may be an earlier statement.
STALE_LINE = re.compile(rb":\d+(?=: attempt to (perform 'n|divide by zero))")


def without_stale_lines(result: Result) -> Result:
    result.stdout = STALE_LINE.sub(b"", result.stdout)
    return result


@dataclass(frozen=True)
class Plan:
    """The ways to run one file. Each runs again under `stress`, unless that is 0."""

    dialect: str
    builds: Sequence[Flags]
    stress: int


@dataclass(frozen=True)
class Difference:
    flags: Flags
    stress: int
    details: str

    def __str__(self) -> str:
        name = " ".join(self.flags) or "evaluator"
        return f"{name} with {STRESS}={self.stress}" if self.stress else name


def choose_plan(seed: int, dialect: str, builds: int | None) -> Plan:
    """The first build is optimized and the second is not. None takes them all."""
    chance = random.Random(f"plan {seed}")
    stress = chance.choice(STRESS_INTERVALS)
    if builds is None:
        return Plan(dialect, [*unoptimized(), *optimized(seed), EVALUATOR], stress)
    fast, slow = optimized(seed), unoptimized()
    chance.shuffle(fast)
    chance.shuffle(slow)
    order = [fast[0], slow[0], *fast[1:], *slow[1:]]
    return Plan(dialect, [*order[:builds], EVALUATOR], stress)


class Fuzzer:
    def __init__(self, harness: Harness, scratch: Path) -> None:
        self.harness = harness
        self.options = harness.options
        self.scratch = scratch

    def dialect(self, seed: int) -> str:
        return self.options.dialect or choose_dialect(seed)

    def source(self, seed: int) -> str:
        options = self.options
        return generate(seed, self.dialect(seed), options.parts, options.without)

    def evaluator(self, dialect: str) -> str:
        return str(self.scratch / f"evaluator-{dialect}")

    def build_evaluator(self, dialect: str) -> None:
        stub = self.scratch / "evaluator.lua"
        stub.write_text(EVALUATOR_SOURCE)
        program = self.evaluator(dialect)
        expect(self.harness.compile(str(stub), program, f"-std={dialect}"), b"")

    def interpret(
        self, script: Path, dialect: str, timeout: float | None = None
    ) -> Result:
        command = [dialect, "--", script.name, *ARGUMENTS]
        reference = self.harness.run(str(script), command, {}, timeout)
        if reference.returncode != 0 and not reference.stdout:
            # It did not parse, or failed before it showed anything.
            expect(reference, b"")
        return without_stale_lines(reference)

    def build(self, script: Path, dialect: str, flags: Flags) -> list[str]:
        """Returns the command that runs the script."""
        if flags == EVALUATOR:
            return [self.evaluator(dialect), *ARGUMENTS, script.name]
        program = str(script.with_suffix(""))
        built = self.harness.compile(str(script), program, *flags, f"-std={dialect}")
        expect(built, b"")
        return [program, *ARGUMENTS]

    def differences(
        self, script: Path, reference: Result, plan: Plan
    ) -> Iterator[Difference]:
        for flags in plan.builds:
            stress = 0
            try:
                command = self.build(script, plan.dialect, flags)
                for stress in sorted({0, plan.stress}):
                    env = {STRESS: str(stress)} if stress else {}
                    result = self.harness.run(str(script), command, env)
                    without_stale_lines(result)
                    expect(result, reference.stdout, reference.returncode)
            except Failure as failure:
                details = str(failure).replace(f"{self.scratch}{os.sep}", "")
                yield Difference(flags, stress, details)

    def reproduction(self, kept: Path, dialect: str, difference: Difference) -> str:
        command = [self.options.compiler, f"-std={dialect}", *difference.flags]
        command += [*self.harness.flags, "--run"]
        if difference.stress:
            command[:0] = ["env", f"{STRESS}={difference.stress}"]
        if difference.flags != EVALUATOR:
            return shlex.join([*command, str(kept), *ARGUMENTS])
        command += ["-", *ARGUMENTS, str(kept)]
        return f"echo {shlex.quote(EVALUATOR_SOURCE)} | {shlex.join(command)}"

    def try_seed(self, seed: int) -> str | None:
        """Returns a report if the seed fails."""
        script = self.scratch / f"fuzz-{seed}.lua"
        kept = self.options.keep / script.name
        plan = choose_plan(seed, self.dialect(seed), self.options.builds)
        source = self.source(seed)
        script.write_text(source)
        try:
            reference = self.interpret(script, plan.dialect)
            if not reference.stdout.endswith(f"{LAST_LINE}\n".encode()):
                reason = reference.stderr.decode(errors="backslashreplace")
                raise Failure(f"the generated program stops early: {reason}")
            found = list(self.differences(script, reference, plan))
            if not found:
                return None
            summary = ", ".join(map(str, found))
            details = (
                f"{found[0].details}\n"
                f"reproduce: {self.reproduction(kept, plan.dialect, found[0])}\n"
                f"reference: {shlex.join([plan.dialect, str(kept), *ARGUMENTS])}"
            )
        except Failure as failure:
            summary, details = "the reference", str(failure)
        finally:
            script.unlink()
            script.with_suffix("").unlink(missing_ok=True)
        self.options.keep.mkdir(parents=True, exist_ok=True)
        kept.write_text(source)
        details = textwrap.indent(details, "     ")
        return f"FAIL {kept} ({plan.dialect}): {summary}\n{details}"

    def shrink(self, original: Path) -> str:
        """Takes the seed and the dialect from the file's first line, if it has them."""
        source = original.read_text()
        header = HEADER.match(source)
        seed = int(header[1]) if header else self.options.seed
        dialect = self.options.dialect or (header[2] if header else DEFAULT_DIALECT)
        self.build_evaluator(dialect)
        script = self.scratch / "shrunk.lua"
        script.write_text(source)
        expected = self.interpret(script, dialect)
        everything = choose_plan(seed, dialect, None)
        first = next(self.differences(script, expected, everything), None)
        if not first:
            raise Failure(f"{original} shows no difference")
        plan = Plan(dialect, [first.flags], first.stress)

        def still_fails(candidate: str) -> bool:
            script.write_text(candidate)
            try:
                reference = self.interpret(script, dialect, SHRINKING_TIMEOUT)
            except Failure:
                return False
            return reference.returncode in (0, expected.returncode) and any(
                self.differences(script, reference, plan)
            )

        return f"-- seed {seed}; {dialect}; {first}\n{shrink(source, still_fails)}"


def fuzz(fuzzer: Fuzzer, seeds: range) -> int:
    for dialect in sorted(set(map(fuzzer.dialect, seeds))):
        fuzzer.build_evaluator(dialect)
    failed = 0
    pool = ThreadPoolExecutor(fuzzer.options.jobs)
    try:
        for report in filter(None, pool.map(fuzzer.try_seed, seeds)):
            failed += 1
            print(report, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    passed, parts = len(seeds) - failed, fuzzer.options.parts
    print(f"files: {passed} passed, {failed} failed")
    print(f"programs: {passed * parts} passed, {failed * parts} in files that failed")
    return 1 if failed else 0


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="./dev fuzz", description=__doc__)

    def add_number(name: str, default: int, meaning: str) -> None:
        add(name, type=positive, default=default, metavar="N", help=meaning)

    add = parser.add_argument
    add("--seed", type=int, default=1, metavar="N", help="the first seed (1)")
    add_number("--count", 100, "how many files (100)")
    add_number("--parts", 1, "programs in each file (1)")
    add_number("--builds", 3, "compilations of each file, of 14 that there are (3)")
    add("-std", dest="dialect", choices=DIALECTS, help="use only this dialect")
    add(
        "--without",
        type=lambda text: text.split(","),
        default=[],
        metavar="A,B",
        help="leave out these escape points or traits",
    )
    add("--keep", type=Path, default=Path(), metavar="DIR", help="where failures go")
    add("--print", action="store_true", help="only print the first seed's file")
    add("--shrink", type=Path, metavar="FILE", help="print a smaller failing program")
    add("-j", dest="jobs", type=int, default=os.cpu_count(), help="files at a time")
    return parser


def main() -> int:
    harness = Harness(make_parser(), timeout=60)
    options = harness.options
    with tempfile.TemporaryDirectory() as scratch:
        fuzzer = Fuzzer(harness, Path(scratch))
        try:
            if options.print:
                print(fuzzer.source(options.seed), end="")
            elif options.shrink:
                print(fuzzer.shrink(options.shrink), end="")
            else:
                return fuzz(fuzzer, range(options.seed, options.seed + options.count))
        except (Failure, OSError) as failure:
            sys.exit(f"error: {failure}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
