"""Reads the file that [forces] names into the rows of each member."""

from collections.abc import Container
from dataclasses import dataclass
from pathlib import Path

from notegen.errors import NotegenError, refusal
from notegen.files import read_limited
from notegen.inputs.force_table.csv_file import read_csv
from notegen.inputs.force_table.grid import MAX_BYTES, Grid
from notegen.inputs.force_table.header import HeaderReader
from notegen.inputs.force_table.rows import MemberRows, RowReader
from notegen.inputs.force_table.workbook import read_workbook
from notegen.inputs.schema.force_source import ForceSource


@dataclass(frozen=True)
class ForceRows:
    source: ForceSource
    place: str  # the file and the sheet, for messages
    members: dict[str, MemberRows]


def read_force_table(path: Path, source: ForceSource, listed: Container[str]) -> ForceRows:
    """Raises for a fault that belongs to no one member. `listed` holds the names that have a [[member]]."""
    headers = HeaderReader(source)
    content, place = read_limited(path, MAX_BYTES), source.file
    try:
        grid = _grid(content, source, headers)
        place += f' (sheet "{grid.sheet}")' if grid.sheet else ""
        header, rows = headers.read(grid.rows)
        reader = RowReader(header, source, grid.delimiter, listed if source.other_members == "ignore" else None)
        reader.read(rows)
        if reader.problems:
            own = [problem for member in reader.members.values() for problem in member.problems]
            raise NotegenError([*reader.problems, *own])
        if not reader.members:
            raise refusal("has no row under its header", "Export the table again")
    except NotegenError as error:
        raise error.within(place) from None
    return ForceRows(source, place, reader.members)


def _grid(content: bytes, source: ForceSource, headers: HeaderReader) -> Grid:
    """By its content, as exports often have the wrong extension."""
    if content.startswith(b"PK\x03\x04"):
        return read_workbook(content, source.sheet)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal("is an old .xls workbook, or has a password", "Save it as .xlsx without a password, or as CSV")
    if source.sheet:
        raise refusal("is not a workbook, so it has no sheet", "Remove sheet under [forces]")
    return read_csv(content, headers.known_headers)
