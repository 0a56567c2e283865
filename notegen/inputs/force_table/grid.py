"""A table as rows of cells, whatever file it came from, and the limits on its size."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from notegen.errors import NotegenError, refusal

MAX_ROWS, MAX_COLUMNS, MAX_BYTES = 2_000_000, 200, 200_000_000
MAX_TITLE_ROWS = 100


class Unreadable(NamedTuple):
    """A cell of a workbook that holds neither a number nor a text."""

    cause: str
    mend: str


Cell = str | float | Unreadable
Row = tuple[int, Sequence[Cell]]  # numbered as a spreadsheet or an editor shows it


class Grid(NamedTuple):
    rows: Iterator[Row]
    delimiter: str = ""  # empty for a workbook
    sheet: str = ""


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip().strip("\u200b\ufeff")
    if isinstance(cell, Unreadable):
        raise refusal(*cell)
    return f"{cell:.15g}"


def label(cell: Cell) -> str:
    """The text of a cell that may be a title or a header."""
    return "?" if isinstance(cell, Unreadable) else " ".join(cell_text(cell).split())


def too_many_rows() -> NotegenError:
    return refusal(f"has more than {MAX_ROWS // 10**6} million rows", "Split it, or export fewer cases or stations")
