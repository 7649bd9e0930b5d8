"""Shows how a program's output differs from what it should be."""

import difflib
import io
import itertools

MAX_LINES = 40


def output_diff(expected: bytes, actual: bytes) -> bytes:
    """Returns the start of a unified diff, or nothing if the two are equal."""
    diff = difflib.diff_bytes(
        difflib.unified_diff,
        io.BytesIO(expected).readlines(),
        io.BytesIO(actual).readlines(),
        b"expected",
        b"actual",
        n=2,
    )
    lines = [
        line if line.endswith(b"\n") else line + b"\n\\ no newline at the end\n"
        for line in itertools.islice(diff, MAX_LINES)
    ]
    if next(diff, None) is not None:
        lines.append(b"...\n")
    return b"".join(lines)
