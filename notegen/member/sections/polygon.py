"""Polygons with rounded corners, and their area integrals.

An outer contour runs anticlockwise and a hole clockwise, so that the integrals of a hole subtract.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Point = tuple[float, float]  # (y, z)
Contour = tuple[Point, ...]
Corner = tuple[float, float, float]  # (y, z, radius)

_CHORDS_PER_ARC = 24


class Integrals(NamedTuple):
    """The integral over the area of 1, y, z, y², z², yz and z(y² + z²)."""

    area: float
    y: float
    z: float
    yy: float
    zz: float
    yz: float
    z_rr: float


def edges(contours: Sequence[Contour]) -> Iterator[tuple[Point, Point]]:
    for contour in contours:
        yield from zip(contour, (*contour[1:], contour[0]), strict=True)


def integrals(contours: Sequence[Contour]) -> Integrals:
    area = y = z = yy = zz = yz = z_rr = 0.0
    for (y1, z1), (y2, z2) in edges(contours):
        cross = y1 * z2 - y2 * z1
        area += cross / 2
        y += cross * (y1 + y2) / 6
        z += cross * (z1 + z2) / 6
        yy += cross * (y1 * y1 + y1 * y2 + y2 * y2) / 12
        zz += cross * (z1 * z1 + z1 * z2 + z2 * z2) / 12
        yz += cross * (y1 * (2 * z1 + z2) + y2 * (z1 + 2 * z2)) / 24
        z_rr += cross * (z1 + z2) * (z1 * z1 + z2 * z2) / 20
        z_rr += cross * (y1 * y1 * (3 * z1 + z2) + 2 * y1 * y2 * (z1 + z2) + y2 * y2 * (z1 + 3 * z2)) / 60
    return Integrals(area, y, z, yy, zz, yz, z_rr)


def rounded(corners: Sequence[Corner]) -> Contour:
    """The polygon through `corners`, each replaced by a tangent arc of its radius."""
    points: list[Point] = []
    for index, corner in enumerate(corners):
        points += _fillet(corners[index - 1], corner, corners[(index + 1) % len(corners)])
    # Arcs that meet share a point.
    return tuple(point for index, point in enumerate(points) if math.dist(point, points[index - 1]) > 1e-9)


def _fillet(before: Corner, corner: Corner, after: Corner) -> list[Point]:
    y, z, radius = corner
    if not radius:
        return [(y, z)]
    in_y, in_z = _direction(before, corner)
    out_y, out_z = _direction(corner, after)
    sine, cosine = in_y * out_z - in_z * out_y, in_y * out_y + in_z * out_z
    setback = radius * abs(sine) / (1 + cosine)
    start, end = (y - setback * in_y, z - setback * in_z), (y + setback * out_y, z + setback * out_z)
    inward = math.copysign(radius, sine)
    centre_y, centre_z = start[0] - inward * in_z, start[1] + inward * in_y
    first = math.atan2(start[1] - centre_z, start[0] - centre_y)
    step = math.atan2(sine, cosine) / _CHORDS_PER_ARC
    reach = radius * _equal_area_factor(step)
    angles = (first + index * step for index in range(1, _CHORDS_PER_ARC))
    return [start, *((centre_y + reach * math.cos(a), centre_z + reach * math.sin(a)) for a in angles), end]


def _equal_area_factor(step: float) -> float:
    """How far outside the arc its inner points must lie for the chords to enclose the arc's own area."""
    inner_chords = _CHORDS_PER_ARC - 2
    return (math.sqrt(1 + inner_chords * _CHORDS_PER_ARC * step / math.sin(step)) - 1) / inner_chords


def _direction(start: Corner, end: Corner) -> Point:
    dy, dz = end[0] - start[0], end[1] - start[1]
    length = math.hypot(dy, dz)
    return dy / length, dz / length
