"""Draws ratios as an SVG bar chart, on a logarithmic axis that starts at 1."""

import math
from xml.sax.saxutils import escape

LABEL_WIDTH = 110
ROW_HEIGHT = 18
HEADER_HEIGHT = 50
PIXELS_PER_DOUBLING = 100


def text(x: float, y: float, anchor: str, words: str) -> str:
    return f'<text x="{x:.0f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def draw_ratios(title: str, ratios: dict[str, float]) -> str:
    lowest = math.floor(math.log2(min([1, *ratios.values()])))
    highest = math.ceil(math.log2(max([2, *ratios.values()])))

    def place(ratio: float) -> float:
        return LABEL_WIDTH + (math.log2(ratio) - lowest) * PIXELS_PER_DOUBLING

    width = round(place(2**highest)) + 50
    height = HEADER_HEIGHT + ROW_HEIGHT * len(ratios) + 10
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(width / 2, 18, "middle", title),
    ]
    for tick in (2.0**power for power in range(lowest, highest + 1)):
        line = f"M{place(tick):.0f} {HEADER_HEIGHT - 4}V{height - 8}"
        parts.append(f'<path d="{line}" stroke="#ccc"/>')
        parts.append(text(place(tick), HEADER_HEIGHT - 10, "middle", f"{tick:g}x"))
    for row, name in enumerate(sorted(ratios, key=lambda name: -ratios[name])):
        top = HEADER_HEIGHT + ROW_HEIGHT * row
        left, right = sorted([place(1), place(ratios[name])])
        colour = "#3572a5" if ratios[name] >= 1 else "#c0504d"
        parts += [
            text(LABEL_WIDTH - 10, top + 11, "end", name),
            f'<rect x="{left:.0f}" y="{top}" width="{right - left:.0f}" height="13"'
            f' fill="{colour}"/>',
            text(right + 5, top + 11, "start", f"{ratios[name]:.2f}"),
        ]
    return "\n".join([*parts, "</svg>\n"])
