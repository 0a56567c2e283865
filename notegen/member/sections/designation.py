"""Reads a designation as people write it."""

import re
from typing import NamedTuple

_NUMBER = r"[0-9]{1,6}(?:[.,][0-9]{1,6})?"
_GAP = r"[\s_\-‐‑–]*"
_PATTERN = re.compile(
    rf"(?P<prefix>[A-Z]+(?:[\s_\-‐‑–]+[A-Z]+)?){_GAP}"
    rf"(?P<sizes>{_NUMBER}(?:\s*[X×*]\s*{_NUMBER}){{0,2}}){_GAP}(?P<suffix>[A-Z]*)"
)


class Designation(NamedTuple):
    series: str  # keeps every letter, so that "IPE A 330" or "IPE 330 O" never passes for an IPE
    sizes: tuple[float, ...]

    def __str__(self) -> str:
        return f"{self.series} {'x'.join(f'{size:g}' for size in self.sizes)}"


def read_designation(text: str) -> Designation | None:
    """The series and sizes in the catalogue's own form, or None if the text is not a designation."""
    match = _PATTERN.fullmatch(" ".join(text.upper().split()))
    if not match:
        return None
    prefix = re.sub("[^A-Z]", "", match["prefix"])
    # Only HE puts its letter after the size; "IP 330 E" is no IPE.
    series = prefix + match["suffix"] if prefix == "HE" else f"{prefix} {match['suffix']}".strip()
    sizes = tuple(float(size.replace(",", ".")) for size in re.findall(_NUMBER, match["sizes"]))
    if series == "L" and len(sizes) == 2:
        return Designation(series, (sizes[0], *sizes))
    if series in ("SHS", "RHS") and len(sizes) == 3:
        return Designation("SHS", sizes[1:]) if sizes[0] == sizes[1] else Designation(series, sizes)
    return Designation(series, sizes)
