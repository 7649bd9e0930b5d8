"""Has gdb print Lua values as Lua writes them.

It only reads memory, so it works on a core dump too.
"""

import itertools
import re
import struct
from typing import Any, Iterator, NamedTuple, Optional

import gdb  # type: ignore

# The tags of ABI/Layout.h.
NIL, FALSE, TRUE, LIGHT_USERDATA, INTEGER, FLOAT, STRING, FUNCTION, TABLE = range(9)
OBJECTS = {
    LIGHT_USERDATA: "userdata",
    FUNCTION: "function",
    TABLE: "table",
    9: "userdata",
    10: "thread",
}

MAX_BYTES = 200
MAX_ENTRIES = 20
MAX_DEPTH = 2
ESCAPES = {"\n": "\\n", "\t": "\\t", '"': '\\"', "\\": "\\\\"}

# A tag and a payload.
Value = tuple[int, int]


class Layout(NamedTuple):
    """Sizes and offsets, in the order in which Debugger.cpp gives them."""

    word: int
    string: int
    table: int
    table_extra: int
    table_array: int
    table_capacity: int
    shape_count: int
    shape_keys: int
    shape_inline_capacity: int
    extra: int
    hash_used: int
    entry: int
    entry_key_tag: int
    entry_key: int
    cell: int
    cell_tag: int


def read(address: int, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, size)) if size else b""


def number(address: int, size: int) -> int:
    return int.from_bytes(read(address, size), "little")


class Printer:
    def __init__(self, layout: Layout, address: int) -> None:
        self._at = layout
        self._address = address

    def to_string(self) -> str:
        try:
            return self._show(self._cell(self._address), MAX_DEPTH)
        except gdb.MemoryError:
            return "<unreadable>"

    def _word(self, address: int) -> int:
        return number(address, self._at.word)

    def _cell(self, address: int) -> Value:
        return number(address + self._at.cell_tag, 1), number(address, 8)

    def _string(self, address: int) -> str:
        length = self._word(address)
        data = read(address + self._at.string, min(length, MAX_BYTES))
        text = "".join(
            ESCAPES.get(c, c if c.isprintable() else f"\\{ord(c) & 255:03}")
            for c in data.decode(errors="surrogateescape")
        )
        return f'"{text}"' + "..." * (length > MAX_BYTES)

    def _entries(self, table: int) -> Iterator[tuple[Value, Value]]:
        at = self._at
        array, capacity = self._word(table + at.table_array), number(
            table + at.table_capacity, 4
        )
        for i, tag in enumerate(read(array + 8 * capacity, capacity)):
            if tag != NIL:
                yield (INTEGER, i + 1), (tag, number(array + 8 * i, 8))

        shape, extra = self._word(table), self._word(table + at.table_extra)
        inline = number(shape + at.shape_inline_capacity, 4)
        for i in range(number(shape + at.shape_count, 4)):
            keys = self._word(self._word(shape + at.shape_keys))
            first = (
                table + at.table if i < inline else extra + at.extra - inline * at.cell
            )
            yield (STRING, self._word(keys + i * at.word)), self._cell(
                first + i * at.cell
            )

        for i in range(number(extra + at.hash_used, 4) if extra else 0):
            entry = self._word(extra) + i * at.entry
            yield (
                number(entry + at.entry_key_tag, 1),
                number(entry + at.entry_key, 8),
            ), self._cell(entry)

    def _table(self, address: int, depth: int) -> str:
        entries = (entry for entry in self._entries(address) if entry[1][0] != NIL)
        fields = []
        for position, (key, value) in enumerate(
            itertools.islice(entries, MAX_ENTRIES), 1
        ):
            name, text = self._show(key, 0), self._show(value, depth - 1)
            if key == (INTEGER, position):
                fields.append(text)
            elif re.fullmatch(r'"[A-Za-z_]\w*"', name, re.ASCII):
                fields.append(f"{name[1:-1]} = {text}")
            else:
                fields.append(f"[{name}] = {text}")
        return "{" + ", ".join(fields + ["..."] * any(entries)) + "}"

    def _show(self, value: Value, depth: int) -> str:
        tag, bits = value
        if tag <= TRUE:
            return ("nil", "false", "true")[tag]
        if tag in (INTEGER, FLOAT):
            return repr(
                struct.unpack(
                    "<q" if tag == INTEGER else "<d", bits.to_bytes(8, "little")
                )[0]
            )
        if tag == STRING:
            return self._string(bits)
        if tag == TABLE and depth:
            return self._table(bits, depth)
        if tag == LIGHT_USERDATA:
            # As Value::asLightUserdata.
            halves = bits >> 32 << 16 | bits & 0xFFFF
            bits = -bits % 2**64 if self._at.word == 8 else halves
        return f"{OBJECTS.get(tag, '?')}: {bits:#x}"


def install(layout: Layout) -> None:
    def find_printer(value: Any) -> Optional[Printer]:
        if value.type.tag != "lua_value" or value.address is None:
            return None
        return Printer(layout, int(value.address))

    gdb.current_objfile().pretty_printers.append(find_printer)
