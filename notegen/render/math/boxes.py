"""Lays notation out as boxes, from the font's advance widths. Lengths are in em, with y upward from the baseline."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from notegen.calc.notation import PI, Brackets, Fraction, Name, Number, Operator, Power, Root, Row, Word
from notegen.render.fonts import SERIF
from notegen.render.math.glyphs import OPERATORS, Fence, digits_of, italic, with_power_of_ten

AXIS, RULE, SCRIPT = 0.258, 0.05, 0.72
_ASCENT, _DESCENT = 0.72, 0.2
Segment = tuple[Any, ...]  # an SVG path command and its points


class Run(NamedTuple):
    x: float
    y: float
    size: float
    text: str


class Spot(NamedTuple):
    """Where a symbol is, for the reviewer to point at."""

    id: str
    x: float
    y: float
    width: float
    height: float


@dataclass
class Box:
    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    runs: list[Run] = field(default_factory=list)
    path: list[Segment] = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)

    def put(self, other: "Box", x: float, y: float = 0.0) -> None:
        self.runs += [Run(run.x + x, run.y + y, run.size, run.text) for run in other.runs]
        self.path += [(command, *((px + x, py + y) for px, py in points)) for command, *points in other.path]
        self.spots += [spot._replace(x=spot.x + x, y=spot.y + y) for spot in other.spots]
        self.width = max(self.width, x + other.width)
        self.height, self.depth = max(self.height, other.height + y), max(self.depth, other.depth - y)

    def stroke(self, *points: tuple[float, float]) -> None:
        self.path += [("M", points[0]), ("L", *points[1:])]
        self.height = max(self.height, *(y + RULE for _, y in points))


def in_a_row(boxes: Iterable[Box]) -> Box:
    row = Box()
    for box in boxes:
        row.put(box, row.width)
    return row


def _text(text: str, size: float) -> Box:
    return Box(SERIF.width(text) * size, _ASCENT * size, _DESCENT * size, [Run(0.0, 0.0, size, text)])


@lru_cache(maxsize=8192)
def laid_out(node: Any, size: float = 1.0) -> Box:
    """The box is shared: put it into another, and never change it."""
    match node:
        case Name():
            return _name(node, size)
        case Number():
            return laid_out(with_power_of_ten(node), size) if node.exponent else _text(digits_of(node), size)
        case Word():
            return _text(italic("π") if node == PI else node.text, size)
        case Operator():
            return _text(OPERATORS[node.sign], size)
        case Row():
            return in_a_row(laid_out(item, size) for item in node.items)
        case Fraction():
            return _fraction(laid_out(node.numerator, size), laid_out(node.denominator, size), size)
        case Root():
            return _root(laid_out(node.radicand, size), size)
        case Power():
            return _power(node, size)
        case Brackets():
            inner = laid_out(node.inner, size)
            return in_a_row((_fence(node.pair[0], inner, size), inner, _fence(node.pair[1], inner, size)))
        case Fence():
            return _fence(node.char, laid_out(node.around, size), size)
    raise TypeError(node)


def _name(node: Name, size: float, exponent: Box | None = None) -> Box:
    letters, subscript, is_overlined = node.symbol.typeset
    box = _text(glyphs := italic(letters), size)
    edge, slant = box.width, SERIF.italic_correction(glyphs[-1]) * size
    if is_overlined:
        box.stroke((0.12 * size, 0.83 * size), (edge + 0.04 * size, 0.83 * size))
    if subscript:
        box.put(_text(subscript, size * SCRIPT), edge - 0.5 * slant, -0.2 * size)
    if exponent:
        box.put(exponent, edge + 0.08 * size, 0.42 * size)
    box.width += 0.04 * size * bool(subscript or exponent)
    box.spots = [Spot(node.symbol.id, 0.0, -box.depth, box.width, box.height + box.depth)]
    return box


def _power(node: Power, size: float) -> Box:
    exponent = laid_out(node.exponent, size * SCRIPT)
    if isinstance(node.base, Name):
        return _name(node.base, size, exponent)
    box = in_a_row([base := laid_out(node.base, size)])
    box.put(exponent, base.width + 0.02 * size, max(0.38 * size, base.height - 0.42 * size))
    return box


def _fraction(above: Box, below: Box, size: float) -> Box:
    bar, pad, gap = max(above.width, below.width) + 0.2 * size, 0.08 * size, 0.12 * size
    box = Box()
    box.put(above, pad + (bar - above.width) / 2, AXIS * size + gap + above.depth)
    box.put(below, pad + (bar - below.width) / 2, AXIS * size - gap - 0.03 * size - below.height)
    box.stroke((pad, AXIS * size), (pad + bar, AXIS * size))
    box.width = bar + 2 * pad
    return box


def _root(inner: Box, size: float) -> Box:
    top, bottom, hook = inner.height + 0.13 * size, -inner.depth + 0.03 * size, 0.72 * size
    knee = bottom + min(0.45 * (top - bottom), 0.75 * size)
    box = Box()
    box.put(inner, hook + 0.04 * size)
    start = (0.06 * size, knee - 0.1 * size), (0.2 * size, knee), (0.42 * size, bottom)
    box.stroke(*start, (hook, top), (box.width + 0.08 * size, top))
    box.width += 0.14 * size
    return box


def is_tall(inner: Box, size: float = 1.0) -> bool:
    return inner.height + inner.depth > 1.42 * size


def _fence(char: str, inner: Box, size: float) -> Box:
    if not is_tall(inner, size):
        return _text(char, size)
    top, bottom, width = inner.height + 0.04 * size, -inner.depth - 0.02 * size, 0.46 * size
    outer, near = (0.12 * size, width - 0.06 * size) if char in "([{" else (width - 0.12 * size, 0.06 * size)
    middle, between, reach = (top + bottom) / 2, (outer + near) / 2, top - bottom
    box = Box(width, top, -bottom)
    if char in "()":
        bulge = outer - (near - outer) / 3
        box.path = [
            ("M", (near, top)),
            ("C", (bulge, top - 0.25 * reach), (bulge, bottom + 0.25 * reach), (near, bottom)),
        ]
    elif char in "{}":
        box.path = [
            ("M", (near, top)),
            ("C", (outer, top), (near, middle + 0.04 * reach), (outer, middle)),
            ("C", (near, middle - 0.04 * reach), (outer, bottom), (near, bottom)),
        ]
    elif char == "|":
        box.stroke((width / 2, top), (width / 2, bottom))
    else:
        box.stroke((near, top), (between / 2 + outer / 2, top), (between / 2 + outer / 2, bottom), (near, bottom))
    return box
