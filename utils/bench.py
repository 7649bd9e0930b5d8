"""Times compiled benchmarks beside the reference interpreter and LuaJIT.

Figures are for the whole process and are the best of several runs. The three
take turns, so that a change in the machine's load affects them alike. Every
run must print what the reference interpreter printed.
"""

import argparse
import math
import resource
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from chart import draw_ratios
from harness import Failure, Harness, Result, expect

BENCH_DIR = Path(__file__).resolve().parent.parent / "bench"
# Coroutines, errors and load: reported apart from the main geometric mean.
FEATURES_DIR = BENCH_DIR / "features"
COMPILED = "luac-llvm"
LUAJIT = "luajit"
PREFIXED = "prefixed"


@dataclass
class Cost:
    seconds: float = math.inf
    megabytes: float = math.inf


# The cost of one benchmark under each implementation.
Costs = dict[str, Cost]


def find_benchmarks(names: list[str]) -> list[Path]:
    known = {path.stem: path for path in sorted(BENCH_DIR.rglob("*.lua"))}
    for name in names:
        if name not in known and not Path(name).is_file():
            sys.exit(f"error: no benchmark '{name}'; there are {', '.join(known)}")
    return [known.get(name, Path(name)) for name in names or known]


def children_cpu_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_once(harness: Harness, script: Path, command: list[str], best: Cost) -> Result:
    """Runs `command` and lowers `best` to its cost."""
    clock = children_cpu_time if harness.options.cpu_time else time.perf_counter
    # A child's peak memory starts at its parent's size, so the parent has to be
    # something small: GNU time, not Python.
    with tempfile.NamedTemporaryFile() as report:
        timed = ["time", "--quiet", "--format=%M", f"--output={report.name}", *command]
        start = clock()
        result = harness.run(str(script), timed, harness.interpreter_env())
        best.seconds = min(best.seconds, clock() - start)
        best.megabytes = min(best.megabytes, int(report.read()) / 1024)
    result.args = command[0]
    return result


def measure(harness: Harness, script: Path, scratch: Path) -> Costs:
    program = str(scratch / script.stem)
    expect(harness.compile(str(script), program), b"")
    commands = {
        harness.reference: [harness.reference, script.name],
        LUAJIT: [harness.options.luajit, script.name],
        COMPILED: [program],
    }
    if harness.options.prefix:
        variant = scratch / f"{script.stem}-{PREFIXED}.lua"
        variant.write_text(f"{harness.options.prefix} {script.read_text()}")
        commands[PREFIXED] = [str(variant.with_suffix(""))]
        expect(harness.compile(str(variant), commands[PREFIXED][0]), b"")

    costs = {name: Cost() for name in commands}
    output = None
    for _ in range(harness.options.runs):
        for name, command in commands.items():
            result = run_once(harness, script, command, costs[name])
            if output is None:
                output = result.stdout
            expect(result, output)
    return costs


def speedup(costs: Costs, rival: str) -> float:
    return costs[rival].seconds / costs[COMPILED].seconds


def format_markdown(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]]
    lines = []
    for label, *figures in [rows[0], rule, *rows[1:]]:
        cells = [label.ljust(widths[0]), *map(str.rjust, figures, widths[1:])]
        lines.append(f"| {' | '.join(cells)} |\n")
    return "".join(lines)


def format_table(title: str, results: dict[Path, Costs], rivals: list[str]) -> str:
    names = [COMPILED, *rivals]

    def row(label: str, costs: Costs) -> list[str]:
        return [
            label,
            *(f"{costs[name].seconds:.3f}" for name in names),
            *(f"{speedup(costs, r):.2f}x" for r in rivals),
            *(f"{costs[name].megabytes:.1f}" for name in names),
        ]

    def mean(name: str) -> Cost:
        costs = [result[name] for result in results.values()]
        return Cost(
            statistics.geometric_mean(cost.seconds for cost in costs),
            statistics.geometric_mean(cost.megabytes for cost in costs),
        )

    header = [
        title,
        *(f"{name} s" for name in names),
        *(f"vs {rival}" for rival in rivals),
        *(f"{name} MB" for name in names),
    ]
    rows = [row(script.stem, costs) for script, costs in results.items()]
    means = row("geometric mean", {name: mean(name) for name in names})
    blanks = [""] * len(names)
    lowest = [min(speedup(costs, r) for costs in results.values()) for r in rivals]
    worst = ["worst case", *blanks, *(f"{x:.2f}x" for x in lowest), *blanks]
    return format_markdown([header, *rows, means, worst])


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="a benchmark, or a script's path")
    add("--runs", type=int, default=3, help="runs of each program (default: 3)")
    add("--cpu-time", action="store_true", help="CPU time, for a busy machine")
    add("--prefix", metavar="CODE", help="also time each program after this Lua code")
    add("--luajit", default=LUAJIT, metavar="PATH", help="another build of LuaJIT")
    add("--chart", type=Path, metavar="SVG", help="also draw the ratios to LuaJIT")
    harness = Harness(parser, timeout=300)
    if harness.options.runs < 1:
        parser.error("--runs must be at least 1")

    status = 0
    groups: dict[str, dict[Path, Costs]] = {"benchmark": {}, "feature": {}}
    with tempfile.TemporaryDirectory() as scratch:
        for script in find_benchmarks(harness.options.names):
            print(f"measuring {script.stem}", file=sys.stderr)
            group = "feature" if script.parent == FEATURES_DIR else "benchmark"
            try:
                groups[group][script] = measure(harness, script, Path(scratch))
            except Failure as failure:
                print(f"error: {failure}", file=sys.stderr)
                print(f"**{script.stem} failed** and is left out of the means.\n")
                status = 1

    rivals = [harness.reference, LUAJIT]
    if harness.options.prefix:
        rivals.append(PREFIXED)
    for title, results in groups.items():
        if results:
            print(format_table(title, results, rivals))
    if harness.options.chart:
        ratios = {
            script.stem: speedup(costs, LUAJIT)
            for results in groups.values()
            for script, costs in results.items()
        }
        harness.options.chart.write_text(draw_ratios("Speed over LuaJIT's", ratios))
    return status


if __name__ == "__main__":
    sys.exit(main())
