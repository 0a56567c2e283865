"""Finds what a viewer would show on top of the pages, or in place of them."""

from collections.abc import Iterator
from typing import Any

from notegen.signoff.certificates import printable
from notegen.signoff.note_file import Area, NoteFile, field_name
from notegen.signoff.printed import Page
from notegen.signoff.signatures import Signature


def _entry(table: Any, key: str) -> Any:
    """Unlike `get`, indexing follows a reference."""
    return table[key] if table and key in table else None


def overlays(note: NoteFile, pages: list[Page], signatures: list[Signature]) -> Iterator[str]:
    root = note.reader.root_object
    if "/OCProperties" in root:
        yield "it has layers, which can show other pages on screen than in print"
    if _entry(_entry(root, "/Names"), "/JavaScript") or _entry(_entry(root, "/AcroForm"), "/XFA") or "/AA" in root:
        yield "it has scripts, which can change what a viewer shows"
    unplaced = {signature.field for signature in signatures}
    for index, page in enumerate(note.reader.pages):
        for reference in _entry(page, "/Annots") or ():
            annotation = reference.get_object()
            kind = _entry(annotation, "/Subtype")
            x0, y0, x1, y1 = map(float, annotation["/Rect"])
            area = Area(index, min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
            if kind == "/Link" and _is_unseen(annotation):
                continue
            if kind == "/Widget" and (x0 == x1 or y0 == y1):
                continue
            name = str(_entry(annotation, "/T") or _entry(_entry(annotation, "/Parent"), "/T"))
            if kind != "/Widget" or name not in unplaced:
                yield f"page {index + 1} has an annotation laid over it ({printable(kind).lstrip('/')[:20]})"
            elif not _is_in_its_box(name, area, note, pages[index]):
                yield f'the signature "{printable(name)}" is drawn on page {index + 1}, outside the box of a role'
            unplaced.discard(name)


def _is_unseen(link: Any) -> bool:
    style, border = _entry(link, "/BS"), _entry(link, "/Border")
    width = _entry(style, "/W") if style else border[2] if border else 1
    return "/AP" not in link and (width or 1) <= 1


def _is_in_its_box(name: str, area: Area, note: NoteFile, page: Page) -> bool:
    """The marks of the boxes could have been moved too, so the place must also be free of text."""
    covers_text = any(area.left < glyph.x < area.right and area.bottom < glyph.y < area.top for glyph in page.glyphs)

    is_placed = any(name == field_name(role) and box.holds(area) for role, box in note.boxes.items())
    return is_placed and not covers_text
