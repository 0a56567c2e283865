"""Loads the tables of nominal dimensions."""

import csv
from functools import cache

from notegen.member.sections.designation import Designation, read_designation
from notegen.member.sections.section import Section, Shape
from notegen.resources import SECTION_CATALOGS

_OPEN_TABLES = {
    "i_sections": Shape.ROLLED_I,
    "ipn": Shape.ROLLED_I,
    "channels": Shape.CHANNEL,
    "angles": Shape.ANGLE,
}


@cache
def table(finish: str) -> dict[Designation, Section]:
    """The hollow sections of a finish, or the open sections for "", in catalogue order."""
    if finish:
        sections = [_hollow(name, size, finish) for name, size in _rows(f"hollow_{finish}")]
    else:
        sections = [_open(shape, name, size) for stem, shape in _OPEN_TABLES.items() for name, size in _rows(stem)]
    return {key: section for section in sections if (key := read_designation(section.designation))}


def _rows(stem: str) -> list[tuple[str, dict[str, float]]]:
    with (SECTION_CATALOGS / f"{stem}.csv").open(encoding="utf-8", newline="") as file:
        return [
            (row.pop("designation"), {column.removesuffix("_mm"): float(cell) for column, cell in row.items()})
            for row in csv.DictReader(file)
        ]


def _open(shape: Shape, name: str, size: dict[str, float]) -> Section:
    return Section(
        shape,
        name,
        h=size["h"],
        b=size["b"],
        tw=size.get("tw", 0.0),
        tf=size.get("tf", 0.0),
        t=size.get("t", 0.0),
        r=size["r"] if "r" in size else size["r1"],
        toe_radius=size.get("r2", 0.0),
        flange_slope=size.get("flange_slope_pct", 0.0) / 100,
    )


def _hollow(name: str, size: dict[str, float], finish: str) -> Section:
    if name.startswith("CHS"):
        return Section(Shape.CHS, name, d=size["h"], t=size["t"], finish=finish)
    return Section(Shape.RHS, name, h=size["h"], b=size["b"], t=size["t"], finish=finish)
