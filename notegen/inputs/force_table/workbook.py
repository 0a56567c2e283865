"""One sheet of an XLSX workbook to rows of cells.

calamine reads an error, or a formula that was never computed, as an empty cell, which would pass for a zero force. It
also allocates the whole rectangle around the cells. So the sheet's XML is scanned first.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from notegen.errors import NotegenError, quoted, refusal, suggestion
from notegen.inputs.force_table.grid import MAX_BYTES, MAX_COLUMNS, Cell, Grid, Row, Unreadable

_MAX_CELLS = 30_000_000
_ERROR = Unreadable("the cell holds an error, like #DIV/0! or #N/A", "Correct its formula")
_NOT_COMPUTED = Unreadable(
    "the cell's formula was never computed", "Recalculate the workbook and save it, or paste values"
)
_DATE = Unreadable("the cell holds a date or a time", "Format the column as text or numbers, and type the value again")
_FILLED = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br=["\']([A-Z]+)(\d+)["\'][^>]*(?<!/)>')
_VALUE = re.compile(rb"<(?:\w+:)?(?:v|is)[ >]")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
Position = tuple[int, int]  # row and column, from 0


def read_workbook(content: bytes, wanted: str | None) -> Grid:
    from python_calamine import CalamineWorkbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_BYTES:
                raise refusal(f"is larger than {MAX_BYTES // 10**6} MB once unpacked", "Split it, or save it as CSV")
            name, xml = _chosen_sheet(archive, wanted)
            is_stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        _require_bounded(xml)
        unreadable = dict(_unreadable_cells(xml, is_stale))
        sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(name)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        merged = sheet.merged_cell_ranges or []
    except (NotegenError, KeyboardInterrupt):
        raise
    except BaseException:  # a damaged file raises anything, down to a Rust panic
        raise refusal("is not a readable XLSX workbook", "Save it again as .xlsx or as CSV") from None
    _mark(rows, unreadable)
    _fill_merged(rows, merged)
    return Grid(_typed(rows), sheet=name)


def _chosen_sheet(archive: zipfile.ZipFile, wanted: str | None) -> tuple[str, bytes]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    parts = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.attrib.items() if key.endswith("}id"))
        parts[sheet.attrib["name"]] = target[1:] if target.startswith("/") else f"xl/{target}"
    if wanted:
        names = [name for name in parts if " ".join(name.split()).casefold() == wanted.casefold()]
        if not names:
            raise refusal(f"has no sheet {quoted(wanted)}", suggestion(wanted, parts))
    else:
        names = [name for name, part in parts.items() if _VALUE.search(archive.read(part))] or list(parts)[:1]
    if len(names) > 1:
        cause = f"has several filled sheets: {', '.join(map(quoted, names[:10]))}"
        raise refusal(cause, 'Choose one under [forces], with sheet = "its name"')
    return names[0], archive.read(parts[names[0]])


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:4]))) - 1


def _require_bounded(xml: bytes) -> None:
    columns, rows = {b"A"}, {b"1"}
    for found in _FILLED.finditer(xml):
        columns.add(found[1])
        rows.add(found[2])
    widest, last = max(columns, key=_column), max(map(int, rows))
    if _column(widest) >= MAX_COLUMNS or (_column(widest) + 1) * last > _MAX_CELLS:
        cause = f"has cells as far as column {widest.decode()} and row {last}"
        raise refusal(
            cause, f"Keep to {MAX_COLUMNS} columns and {_MAX_CELLS // 10**6} million cells; delete stray ones"
        )


def _unreadable_cells(xml: bytes, is_stale: bool) -> Iterator[tuple[Position, Unreadable]]:
    """A workbook written by a program is stale: its formulas hold no value, or a zero in place of one."""
    if not (_FORMULA.search(xml) or re.search(rb"t=[\"']e[\"']", xml)):
        return
    for found in _FILLED.finditer(xml):
        position = int(found[2]) - 1, _column(found[1])
        inside = xml[found.end() : xml.find(b"c>", found.end())]
        if re.search(rb"\bt=[\"']e[\"']", found[0]):
            yield position, _ERROR
        elif _FORMULA.match(inside.lstrip()):
            value = re.search(rb"<(?:\w+:)?v\b[^>]*>([^<]+)", inside)
            if (is_stale and (not value or value[1] == b"0")) or not (value or b'"str"' in found[0]):
                yield position, _NOT_COMPUTED


def _mark(rows: list[list[Any]], unreadable: dict[Position, Unreadable]) -> None:
    for (row, column), cell in unreadable.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell


def _fill_merged(rows: list[list[Any]], merged: list[tuple[Position, Position]]) -> None:
    """A cell merged down several rows stands in each of them."""
    for (top, left), (bottom, _) in merged:
        for cells in rows[top + 1 : bottom + 1]:
            if left < min(len(cells), len(rows[top])):
                cells[left] = rows[top][left]


def _typed(rows: list[list[Any]]) -> Iterator[Row]:
    def typed(value: Any) -> Cell:
        if isinstance(value, bool):
            return str(value).lower()
        return float(value) if isinstance(value, int) else _DATE

    for number, cells in enumerate(rows, 1):
        yield number, [cell if type(cell) in (str, float, Unreadable) else typed(cell) for cell in cells]
