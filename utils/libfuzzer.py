"""Runs libFuzzer targets on corpora that are seeded from the test suite."""

import argparse
import hashlib
import os
import re
import struct
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent / "test"
# In the order of langStandards(), since an input's first byte indexes that.
DIALECTS = (b"lua5.4", b"lua5.3", b"lua5.1", b"risclua")
MAX_LENGTHS = {
    "frontend": 1024,
    "pattern": 128,
    "format": 128,
    "pack": 128,
    "dump": 512,
}
CALLS = {
    "pattern": re.compile(rb"find|match|gsub"),
    "format": re.compile(rb"format"),
    "pack": re.compile(rb"pack"),
}
LITERAL = re.compile(rb""""([^"]*)"|'([^']*)'|(-?\b\d[\w.]*)""")


def as_dump(text: bytes, first_line: int) -> bytes:
    """The target fills in the checksum."""
    header = struct.pack("<B5I", 1, 0, 0, first_line, 2, len(text))
    return b"\x1bLua\0ll" + header + b"=d" + text


def seeds_in(source: bytes, target: str) -> Iterator[bytes]:
    if target in CALLS:
        for line in source.splitlines():
            code = line.partition(b"-->")[0]
            values = [b"".join(groups) for groups in LITERAL.findall(code)]
            if values and CALLS[target].search(code):
                yield b"\n".join(values)
                # A method's subject comes before its pattern.
                yield b"\n".join(values[1:2] + values[:1] + values[2:])
        return
    for paragraph in source.split(b"\n\n"):
        yield paragraph
        if target == "dump":
            yield as_dump(paragraph, 2 if b"function" in paragraph else 0)


def seed(corpus: Path, target: str) -> None:
    corpus.mkdir(parents=True)
    for test in sorted(TESTS.rglob("*.lua")):
        source = test.read_bytes()
        named = [i for i, name in enumerate(DIALECTS) if b"-std=" + name in source]
        for text in seeds_in(source, target):
            data = bytes(named[:1] or [0]) + text
            if len(data) <= MAX_LENGTHS[target]:
                (corpus / hashlib.sha1(data).hexdigest()).write_bytes(data)


def run(target: str, build_dir: Path, seconds: int) -> bool:
    corpus = build_dir / "corpus" / target
    if not corpus.exists():
        seed(corpus, target)
    program = "fuzz-frontend" if target == "frontend" else "fuzz-library"
    command = [
        str(build_dir / "bin" / program),
        f"-max_total_time={seconds}",
        f"-max_len={MAX_LENGTHS[target]}",
        f"-artifact_prefix={build_dir / target}-",
        "-timeout=20",
        "-verbosity=0",
        "-print_funcs=0",
        "-print_final_stats=1",
        str(corpus),
    ]
    environment = {
        **os.environ,
        "LUAC_FUZZ_TARGET": target,
        "ASAN_OPTIONS": "allow_user_poisoning=1",
    }
    print(f"fuzzing {target} for {seconds} s", flush=True)
    return subprocess.run(command, env=environment).returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev libfuzzer", description=__doc__)
    names = ", ".join(MAX_LENGTHS)
    parser.add_argument("targets", nargs="*", help=f"of {names}; default: all")
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    parser.add_argument("--build-dir", type=Path, required=True)
    options = parser.parse_args()
    targets = options.targets or list(MAX_LENGTHS)
    for target in targets:
        if target not in MAX_LENGTHS:
            parser.error(f"'{target}' is not one of {names}")
    results = [run(target, options.build_dir, options.seconds) for target in targets]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
