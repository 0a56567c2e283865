"""Finds the header under any titles, and gives each column its key and its unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from notegen.errors import NotegenError, Problem, quoted, refusal, suggestion
from notegen.inputs.fields import require
from notegen.inputs.force_table.column_names import (
    FORCE_KINDS,
    KEYS,
    NUMERIC_KINDS,
    bare_unit,
    folded,
    key_named,
    split_header,
    unit_in,
)
from notegen.inputs.force_table.grid import MAX_COLUMNS, MAX_TITLE_ROWS, Cell, Row, label
from notegen.inputs.quantities import FORCE, MOMENT, parse_unit, require_kind
from notegen.inputs.schema.force_source import ForceSource

_UNIT_GROUPS = {
    "force": [key for key, kind in FORCE_KINDS.items() if kind is FORCE],
    "moment": [key for key, kind in FORCE_KINDS.items() if kind is MOMENT],
    "length": ["x", "length", "Lcr_y", "Lcr_z", "Lcr_T", "L_LT", "spacing"],
}


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    key: str
    unit: str

    @property
    def place(self) -> str:
        return f"column {quoted(self.header)}"


@dataclass(frozen=True)
class Header:
    columns: dict[str, Column]  # by key
    labels: list[str]
    unit_labels: list[str] | None  # the row of units, if there is one


class HeaderReader:
    def __init__(self, source: ForceSource) -> None:
        self._source = source
        self._ignored = {(folded(header), key_named(*split_header(header))) for header in source.ignore}
        self._mapped: dict[str, tuple[str, str]] = {}  # by folded header: the key, and the header as written
        for left, right in source.columns:
            # My = "M33" is the documented way round; "M33" = "My" can only mean the same.
            key, header = (left, right) if left in KEYS or not key_named(right) else (right, left)
            if not (found := key if key in KEYS else key_named(key)):
                raise refusal(f"{quoted(key)} is not a column key", suggestion(key, KEYS), "[forces] columns")
            if folded(header) in self._mapped:
                raise refusal(f"{quoted(header)} is given twice", "Give each header one key", "[forces] columns")
            self._mapped[folded(header)] = found, header
        self._units: dict[str, str] = {}
        for name, unit_text in source.units:
            mapped = self._mapped.get(folded(name), (None,))[0]
            if not (found := name if name in _UNIT_GROUPS else mapped or key_named(name, unit_text)):
                mend = suggestion(name, [*_UNIT_GROUPS, *KEYS])
                raise refusal(f"{quoted(name)} is not a column key", mend, "[forces] units")
            self._units[found] = unit_text

    def _is_ignored(self, header: str) -> bool:
        name, unit_text = split_header(header)
        key = key_named(name, unit_text)  # so that ignoring fy does not drop FY
        return (folded(header), key) in self._ignored or (folded(name), key) in self._ignored

    def _key(self, header: str, unit_below: str = "") -> str | None:
        name, unit_text = split_header(header)
        mapped = self._mapped.get(folded(header)) or self._mapped.get(folded(name))
        return mapped[0] if mapped else key_named(name, unit_text or unit_below)

    def known_headers(self, cells: Sequence[Cell]) -> int:
        return len({self._key(label(cell)) for cell in cells[:MAX_COLUMNS] if isinstance(cell, str)} - {None})

    def read(self, rows: Iterator[Row]) -> tuple[Header, Iterator[Row]]:
        """The header, and the rows under it."""
        filled = (row for row in rows if any(map(label, row[1])))
        top = list(islice(filled, MAX_TITLE_ROWS))
        start = self._header_position(top)
        number, labels = top[start][0], [label(cell) for cell in top[start][1]]
        if any(labels[MAX_COLUMNS:]):
            raise refusal(f"has more than {MAX_COLUMNS} columns", "Delete those that are not needed", f"row {number}")
        below = [label(cell) for cell in top[start + 1][1]] if start + 1 < len(top) else []
        unit_labels = below if self._is_unit_row(labels, below) else None
        try:
            columns = self._columns(labels, unit_labels or [])
        except NotegenError as error:
            raise error.within(f"row {number}") from None
        for above, cells in top[:start]:
            if _looks_like_data(cells, columns):
                raise refusal("has forces, and stands above the header", "Move it below, or delete it", f"row {above}")
        return Header(columns, labels, unit_labels), chain(top[start + 1 + bool(unit_labels) :], rows)

    def _header_position(self, top: list[Row]) -> int:
        if not top:
            raise refusal("is empty", "Export the table again")
        for position, (_, cells) in enumerate(top):
            keys = {self._key(label(cell)) for cell in cells[:MAX_COLUMNS]}
            if "member" in keys and not keys.isdisjoint(FORCE_KINDS):
                return position
        likeliest = max(range(len(top)), key=lambda position: self.known_headers(top[position][1]))
        if self.known_headers(top[likeliest][1]) > 1:
            return likeliest  # to be refused for what it lacks
        raise refusal(
            f"has no header in its first {MAX_TITLE_ROWS} rows",
            "Head the columns member, case, N [kN], My [kNm], …, with ; or , or a tab between them, "
            'or name them under [forces], like columns = { member = "Frame", My = "M3" }',
        )

    def _is_unit_row(self, labels: list[str], below: list[str]) -> bool:
        pairs = zip(labels, below, strict=False)
        under_forces = [text for header, text in pairs if self._key(header) in NUMERIC_KINDS and bare_unit(text)]
        has_number = any(re.match(r"[-+−.,\s]*\d", text) for text in under_forces)
        return not has_number and any(map(unit_in, under_forces))

    def _columns(self, labels: list[str], unit_labels: list[str]) -> dict[str, Column]:
        columns: dict[str, Column] = {}
        problems: list[Problem] = []
        for index, header in enumerate(labels):
            if not header or self._is_ignored(header):
                continue
            below = unit_labels[index] if index < len(unit_labels) else ""
            below = "" if below == header else bare_unit(below)  # a header merged over both rows
            try:
                if not (key := self._key(header, below)):
                    raise refusal("unknown column", _unknown_column_mend(header))
                if key in columns:
                    cause = f"gives {key}, as column {quoted(columns[key].header)} does"
                    raise refusal(cause, "Delete one, or list it in ignore under [forces]")
                columns[key] = Column(index, header, key, "")  # so that a bad unit does not also make it missing
                columns[key] = Column(index, header, key, self._unit(key, header, below))
            except NotegenError as error:
                problems += error.within(f"column {quoted(header)}").problems
        require(*problems, *self._missing(columns))
        return columns

    def _unit(self, key: str, header: str, below: str) -> str:
        if key in ("member", "case"):
            return ""
        declared = "" if key in _UNIT_GROUPS else self._units.get(key, "")
        stated = [text for text in (split_header(header)[1], below, declared) if text]
        stated = stated or [
            self._units[group] for group, keys in _UNIT_GROUPS.items() if key in keys and group in self._units
        ]
        if key == "slope" and set(stated) == {"%"}:
            return "%"
        if len({(found.factor, found.dimension) for found in map(parse_unit, stated)}) > 1:
            raise refusal(f"has the units {' and '.join(map(quoted, stated))}", "Keep the right one")
        if stated and key in NUMERIC_KINDS:
            require_kind(parse_unit(stated[0]), NUMERIC_KINDS[key], stated[0])
        return stated[0] if stated else ""

    def _missing(self, columns: dict[str, Column]) -> Iterator[Problem]:
        for key, header in self._mapped.values():
            if key not in columns:
                yield Problem("", f"no column is headed {quoted(header)}", f"Correct {key} in columns under [forces]")
        if "member" not in columns:
            yield Problem("", "no column names the member", 'Head it member, or set columns = { member = "…" }')
        if columns.keys().isdisjoint(FORCE_KINDS):
            yield Problem("", "no column holds a force", f"Add one of {', '.join(FORCE_KINDS)}")
        if "N" in columns and ("Nc" in columns or "Nt" in columns):
            yield Problem(columns["N"].place, "is given along with Nc or Nt", "Keep one of the two")
        elif "N" in columns and not self._source.n_positive:
            mend = 'Add n_positive = "compression" or "tension" under [forces], as the analysis program has it'
            yield Problem(columns["N"].place, "the sign of N is not declared", mend)


def _unknown_column_mend(header: str) -> str:
    name = split_header(header)[0]
    nearest = suggestion(name, KEYS)
    mend = (
        f"Under [forces], leave it out with ignore = [{quoted(name)}], or give its key in columns = "
        f"{{ KEY = {quoted(name)} }}"
    )
    return f"{nearest} {mend}" if nearest.endswith("?") else mend


def _looks_like_data(cells: Sequence[Cell], columns: dict[str, Column]) -> bool:
    texts = {key: label(cells[column.index]) for key, column in columns.items() if column.index < len(cells)}
    forces = [text for key, text in texts.items() if key in FORCE_KINDS and text]
    return bool(texts.get("member") and forces) and all(re.fullmatch(r"[-+−.,'\d eE]+", text) for text in forces)
