#!/usr/bin/env python3
"""Checks that every #include follows the project's layers."""

import argparse
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

LLVM = "LLVM"

# Each folder may include itself, those that it lists, and whatever they may.
LAYERS: dict[str, list[str]] = {
    "lib/Basic": [],
    "lib/ABI": ["lib/Basic"],
    "lib/Lex": ["lib/Basic"],
    "lib/AST": ["lib/ABI"],
    "lib/Parse": ["lib/Lex", "lib/AST"],
    "lib/Sema": ["lib/Parse"],
    "lib/Sema/Diagnose": ["lib/Sema"],
    "lib/LIR": ["lib/Sema", LLVM],
    "lib/LIRGen": ["lib/LIR"],
    "lib/Analysis": ["lib/LIR"],
    "lib/Transforms": ["lib/Analysis"],
    "lib/CodeGen": ["lib/LIRGen", "lib/Transforms"],
    "lib/Support": ["lib/Basic", LLVM],
    "lib/Modules": ["lib/Sema/Diagnose", "lib/Analysis", "lib/Support"],
    "lib/Link": ["lib/CodeGen", "lib/Support"],
    "lib/Driver": ["lib/Modules", "lib/Link"],
    "runtime": ["lib/Sema"],
    "tools/lir-opt": ["lib/CodeGen", "lib/Sema/Diagnose", "lib/Support"],
    "tools/luac-llvm": ["lib/Driver"],
    "tools/sanitizers": ["lib/Sema/Diagnose", "runtime"],
}

LAYERED_DIRS = ("lib", "runtime", "tools")
INCLUDE_DIRS = ("lib", "runtime")
SUFFIXES = (".h", ".cpp", ".c", ".def", ".inc")
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def allowed_in(layer: str) -> set[str]:
    return {layer}.union(*(allowed_in(lower) for lower in LAYERS.get(layer, [])))


def layer_of(file: Path) -> str | None:
    """Returns the innermost folder around a file that is a layer."""
    return next((str(p) for p in file.parents if str(p) in LAYERS), None)


def layer_of_header(root: Path, includer: Path, name: str) -> str | None:
    """Returns None for a header of the system's, or a generated one."""
    if name.startswith(("llvm/", "llvm-c/")):
        return LLVM
    for folder in (str(includer.parent), *INCLUDE_DIRS):
        header = Path(os.path.normpath(Path(folder, name)))
        if (root / header).is_file():
            return layer_of(header) or str(header.parent)
    return None


def find_faults(root: Path, file: Path) -> Iterator[str]:
    layer = layer_of(file)
    if layer is None:
        yield f"{file}: error: {file.parent} is not among the layers in layers.py"
        return
    allowed = allowed_in(layer)
    text = (root / file).read_text(errors="replace")
    for number, line in enumerate(text.splitlines(), 1):
        if match := INCLUDE.match(line):
            used = layer_of_header(root, file, match[1])
            if used is not None and used not in allowed:
                yield f"{file}:{number}: error: {layer} may not include {used}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="default: all of them")
    parser.add_argument("--root", type=Path, default=Path(__file__).parent.parent)
    options = parser.parse_args()
    root = options.root.resolve()
    files = options.files or sorted(
        file for folder in LAYERED_DIRS for file in (root / folder).rglob("*")
    )
    names = [Path(os.path.relpath(file.resolve(), root)) for file in files]
    faults = [
        fault
        for name in names
        if name.suffix in SUFFIXES and name.parts[0] in LAYERED_DIRS
        for fault in find_faults(root, name)
    ]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
