"""Finds catalogue sections by designation or by family."""

from dataclasses import replace

from notegen.errors import NotegenError, quoted, refusal, suggestion
from notegen.member.sections.designation import Designation, read_designation
from notegen.member.sections.section import Section
from notegen.member.sections.tables import table

FAMILIES = ("IPE", "HEA", "HEB", "HEM", "IPN", "UPN", "UPE", "L", "CHS", "SHS", "RHS")

_HOLLOW = ("CHS", "SHS", "RHS")
_GROUPS = {name: (name,) for name in FAMILIES} | {"HE": ("HEA", "HEB", "HEM")}
_FINISHES = {"hot": "hot-finished", "cold": "cold-formed"}
_EXAMPLES = '"IPE 330", "HE 200 A", "UPN 200", "L 80x80x8", "CHS 323.9x5", "SHS 150x6.3" or "RHS 200x100x6.3"'


def find(designation: str, finish: str | None) -> Section:
    wanted = read_designation(designation)
    if wanted is None:
        raise refusal(f"{quoted(designation)} is not a section designation", f"Write it like {_EXAMPLES}.")
    if wanted.series not in _GROUPS:
        raise refusal(
            f"{quoted(designation)} is of a series that is not in the catalogue",
            f"Use one of {', '.join(FAMILIES)}, or give the dimensions in a table with `shape`.",
        )
    finish = _checked_finish(wanted.series, finish)
    upright = _upright(wanted)
    section = table(finish).get(upright)
    if section is None:
        raise _unknown_size(designation, wanted, finish)
    return section if upright == wanted else replace(section, designation=str(wanted), h=section.b, b=section.h)


def family(name: str, finish: str | None) -> list[Section]:
    if not is_family(name):
        raise refusal(f"{quoted(name)} is not a family of sections", suggestion(name, _GROUPS))
    members = _GROUPS[name.strip().upper()]
    return [section for key, section in table(_checked_finish(members[0], finish)).items() if key.series in members]


def family_of(section: Section) -> str | None:
    """None for a section that the engineer defines."""
    series = section.designation.partition(" ")[0]
    return series if series in FAMILIES else None


def is_family(name: str) -> bool:
    return name.strip().upper() in _GROUPS


def _checked_finish(series: str, finish: str | None) -> str:
    if series not in _HOLLOW:
        return ""
    if finish is not None and finish in _FINISHES:
        return finish
    raise refusal(
        f"{quoted(finish)} is not a finish" if finish else "a hollow section needs its finish",
        'Set `finish` to "hot" (hot finished, EN 10210) or "cold" (cold formed, EN 10219).',
    )


def _upright(wanted: Designation) -> Designation:
    """The catalogue lists an RHS with its longer side first."""
    if wanted.series == "RHS" and len(wanted.sizes) == 3:
        h, b, t = wanted.sizes
        return Designation("RHS", (max(h, b), min(h, b), t))
    return wanted


def _unknown_size(written: str, wanted: Designation, finish: str) -> NotegenError:
    nearest = f"Use a listed size (nearest: {', '.join(_nearest(wanted, finish))})"
    if not finish:
        return refusal(f"{quoted(written)} is not in the catalogue", f"{nearest}.")
    cause = f"{quoted(written)} is not in the catalogue of {_FINISHES[finish]} sections"
    mend = f"{nearest}, or define the tube: section = {_tube_table(wanted)}."
    other = "cold" if finish == "hot" else "hot"
    if _upright(wanted) in table(other):
        cause += f", only in that of {_FINISHES[other]} ones"
        mend += f' If the tube is {_FINISHES[other]}, set finish = "{other}".'
    return refusal(cause, mend)


def _nearest(wanted: Designation, finish: str) -> list[str]:
    series = ("RHS",) if wanted.series == "SHS" and len(wanted.sizes) == 3 else _GROUPS[wanted.series]
    sizes = sorted(wanted.sizes, reverse=True)

    def distance(key: Designation) -> float:
        # The outer sizes matter more than the wall, which comes last.
        gaps = [abs(listed - size) / (listed + size) for listed, size in zip(key.sizes, sizes, strict=False)]
        return 4 * sum(gaps[:-1]) + gaps[-1]

    keys = sorted((key for key in table(finish) if key.series in series), key=distance)[:3]
    if _upright(wanted) != wanted:
        keys = [Designation("RHS", (key.sizes[1], key.sizes[0], key.sizes[2])) for key in keys]
    return [str(key) for key in keys]


def _tube_table(wanted: Designation) -> str:
    shape, keys = ("CHS", "dt") if wanted.series == "CHS" else ("RHS", "hbt")
    sizes = (wanted.sizes[0], *wanted.sizes) if wanted.series == "SHS" and len(wanted.sizes) == 2 else wanted.sizes
    values = [f"{size:g}" for size in sizes] if len(sizes) == len(keys) else ["…"] * len(keys)
    entries = ", ".join(f'{key} = "{value} mm"' for key, value in zip(keys, values, strict=True))
    return f'{{ shape = "{shape}", {entries} }}'
