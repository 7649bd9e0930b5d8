"""Runs the commands of a page's `console` blocks, and checks what they print.

A command's lines must come in its output in order, and next to each other unless
a line of "..." parts them. White space does not count.
"""

import argparse
import re
import shlex
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)


def squeeze(text: str) -> str:
    lines = (" ".join(line.split()) for line in text.splitlines())
    return "\n" + "".join(line + "\n" for line in lines if line)


def find_missing(shown: str, output: str) -> str:
    """Returns the first run of shown lines that the output lacks."""
    position = 0
    for run in re.split(r"(?m)^ *\.\.\.$", shown):
        lines = squeeze(run)
        position = output.find(lines, position)
        if position < 0:
            return lines
        position += len(lines) - 1
    return ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    page = parser.parse_args().page.read_text()
    steps = [
        s for block in BLOCK.findall(page) for s in re.split(r"(?m)^\$ ", block) if s
    ]
    failed = 0
    for step in steps:
        command, _, shown = step.partition("\n")
        result = subprocess.run(
            shlex.split(command),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        missing = find_missing(shown, squeeze(result.stdout))
        if result.returncode or missing:
            failed += 1
            print(f"$ {command}\n{result.stdout}")
            print(f"gave status {result.returncode}, and lacks:{missing}")
    print(f"{len(steps) - failed} passed, {failed} failed")
    return 0 if steps and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
