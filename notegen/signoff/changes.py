"""Compares two inputs, or two results, value by value."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

TOLERANCE = 1e-7  # relative: processors differ in the last digits of an eigenvalue
_NAMING_KEYS = ("name", "id", "revision")
_DEEPEST = 12


@dataclass(frozen=True)
class Change:
    path: tuple[str, ...]
    old: Any  # None if it is absent
    new: Any

    @property
    def key(self) -> str:
        return ".".join(self.path)


def changes(old: Any, new: Any, tolerance: float = TOLERANCE, path: tuple[str, ...] = ()) -> Iterator[Change]:
    if _are_tables(old) and _are_tables(new):
        old, new = _by_name(old, new), _by_name(new, old)
    if isinstance(old, dict) and isinstance(new, dict) and len(path) < _DEEPEST:
        for key in new | old:
            yield from changes(old.get(key), new.get(key), tolerance, (*path, key))
    elif not _same(old, new, tolerance):
        yield Change(path, old, new)


def _are_tables(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _by_name(tables: list[dict[str, Any]], others: list[dict[str, Any]]) -> dict[str, Any]:
    """Keyed so that an insertion shifts nothing. Of namesakes, only those without an equal in `others` are numbered."""
    namesakes: dict[str, list[dict[str, Any]]] = {}
    for table in others:
        namesakes.setdefault(_name(table), []).append(table)
    found, seen = {}, Counter[str]()
    for table in tables:
        name = _name(table)
        if table in namesakes.get(name, ()):
            namesakes[name].remove(table)
            continue
        seen[name] += 1
        found[f"{name} #{seen[name]}".lstrip() if seen[name] > 1 or not name else name] = table
    return found


def _name(table: dict[str, Any]) -> str:
    return next((str(table[key]) for key in _NAMING_KEYS if table.get(key)), "")


def _same(old: Any, new: Any, tolerance: float) -> bool:
    if isinstance(old, bool) or isinstance(new, bool):
        return old is new
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=tolerance, abs_tol=tolerance / 10)
    return bool(old == new)
