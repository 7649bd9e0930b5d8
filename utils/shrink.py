"""Makes an indented Lua program smaller while it keeps some property."""

from collections.abc import Callable, Iterator


def depth(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def without_statement(lines: list[str], first: int) -> Iterator[list[str]]:
    """Drops the statement that starts there, or else only what wraps its body."""
    before, level = lines[:first], depth(lines[first])
    last = first + 1
    while last < len(lines) and (
        depth(lines[last]) > level or lines[last].strip() == "else"
    ):
        last += 1
    if last == first + 1:
        yield before + lines[last:]
        return
    _, *body = lines[first:last]
    after = lines[last:][1:]
    yield before + after
    yield before + [line.removeprefix("  ") for line in body] + after


def shrink(source: str, holds: Callable[[str], bool]) -> str:
    lines = source.splitlines(keepends=True)
    size = None
    while size != len(lines):
        size = len(lines)
        # Outer statements go first, since each takes many lines with it.
        for level in sorted(set(map(depth, lines))):
            # Going backwards removes the uses of a variable before its declaration.
            for first in reversed(range(len(lines))):
                if depth(lines[first]) == level:
                    smaller = without_statement(lines, first)
                    lines = next((s for s in smaller if holds("".join(s))), lines)
    return "".join(lines)
