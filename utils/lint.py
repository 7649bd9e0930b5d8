"""Checks the format and the content of the C++, Python and shell sources."""

import argparse
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCE_DIRS = ("bench", "cmake", "examples", "lib", "runtime", "test", "tools", "utils")
SHELL_SCRIPTS = ("dev", ".ci/run")


def all_files() -> list[Path]:
    files = [ROOT / name for name in SHELL_SCRIPTS]
    for directory in SOURCE_DIRS:
        files += sorted((ROOT / directory).rglob("*"))
    return files


def plan(files: list[Path], build_dir: Path) -> list[list[str]]:
    """Returns the commands to run, the longest first to keep all cores busy."""
    names = [os.path.relpath(file, ROOT) for file in files]

    def ending_in(*suffixes: str) -> list[str]:
        return [name for name in names if name.endswith(suffixes)]

    units = sorted(ending_in(".cpp"), key=lambda name: -(ROOT / name).stat().st_size)
    tidy = ["clang-tidy-22", "--quiet", f"-p={build_dir}"]
    python = ending_in(".py")
    # mypy refuses two modules of one name.
    typed = [name for name in python if not name.endswith("lit.local.cfg.py")]
    batches = [(tidy, [unit]) for unit in units] + [
        (["clang-format-22", "--dry-run", "--Werror"], ending_in(".cpp", ".c", ".h")),
        (["utils/layers.py"], ending_in(".cpp", ".c", ".h", ".def", ".inc")),
        (["mypy", f"--cache-dir={build_dir / 'mypy'}"], typed),
        (["flake8"], python),
        (["black", "--quiet", "--check", "--diff"], python),
        (
            ["shellcheck", "-x"],
            [n for n in names if n in SHELL_SCRIPTS] + ending_in(".sh"),
        ),
    ]
    return [tool + inputs for tool, inputs in batches if inputs]


def run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="backslashreplace",
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev lint", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="default: all of them")
    parser.add_argument("--build-dir", type=Path, required=True)
    options = parser.parse_args()
    for file in options.files:
        if not file.is_file():
            parser.error(f"{file} is not a file")

    commands = plan(options.files or all_files(), options.build_dir.resolve())
    failed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for result in pool.map(run, commands):
            if result.returncode != 0:
                failed += 1
                print(f"{result.args[0]} failed:\n{result.stdout}", flush=True)
    print(f"lint: {failed} of {len(commands)} checks found problems")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
