"""A section sliced parallel to an axis into strips whose width varies linearly."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from notegen.member.sections.outline import outline
from notegen.member.sections.polygon import edges
from notegen.member.sections.section import Section


class Strip(NamedTuple):
    low: float
    high: float
    low_width: float
    high_width: float

    @property
    def area(self) -> float:
        return (self.high - self.low) * (self.low_width + self.high_width) / 2

    @property
    def first_moment(self) -> float:
        low, high = self.low, self.high
        return (high - low) * (self.low_width * (2 * low + high) + self.high_width * (low + 2 * high)) / 6

    def width_at(self, level: float) -> float:
        return self.low_width + (self.high_width - self.low_width) * (level - self.low) / (self.high - self.low)

    def above(self, level: float) -> "Strip":
        return self if level <= self.low else Strip(level, self.high, self.width_at(level), self.high_width)


@lru_cache(maxsize=256)
def strips(section: Section, axis: str) -> tuple[Strip, ...]:
    """From the bottom up for axis "y", from left to right for axis "z"."""
    if axis not in ("y", "z"):
        raise ValueError(f'the axis must be "y" or "z", not {axis!r}')
    contours = outline(section)
    if axis == "z":
        contours = tuple(tuple((-z, y) for y, z in contour) for contour in contours)
    levels = sorted({level for contour in contours for _, level in contour})
    rank = {level: index for index, level in enumerate(levels)}
    low_widths, high_widths = [0.0] * (len(levels) - 1), [0.0] * (len(levels) - 1)
    for (y1, z1), (y2, z2) in edges(contours):
        # A rising edge has material on its left, a falling one on its right.
        sign = 1 if z2 > z1 else -1
        for index in range(rank[min(z1, z2)], rank[max(z1, z2)]):
            low_widths[index] += sign * (y1 + (y2 - y1) * (levels[index] - z1) / (z2 - z1))
            high_widths[index] += sign * (y1 + (y2 - y1) * (levels[index + 1] - z1) / (z2 - z1))
    return tuple(map(Strip, levels, levels[1:], low_widths, high_widths))


def first_moment_above(sliced: Sequence[Strip], level: float) -> float:
    return sum(strip.above(level).first_moment for strip in sliced if strip.high > level)


def plastic_state(sliced: Sequence[Strip], share_above: float = 0.5) -> tuple[float, float]:
    """The neutral axis with that share of the area above it, and the moment about the centroid over f_y."""
    remaining = share_above * sum(strip.area for strip in sliced)
    level = sliced[0].low
    for strip in reversed(sliced):
        if remaining < strip.area:
            taper = (strip.low_width - strip.high_width) / (strip.high - strip.low)
            width = math.sqrt(max(strip.high_width**2 + 2 * taper * remaining, 0.0))
            level = strip.high - (2 * remaining / (strip.high_width + width) if remaining else 0.0)
            break
        remaining -= strip.area
    return level, 2 * first_moment_above(sliced, level)
