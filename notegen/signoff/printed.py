"""The pages of a PDF as a reader sees them: glyphs in their places, and pictures."""

import ctypes
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from notegen.errors import refusal
from notegen.signoff.note_file import ASK_AGAIN

Pixels = NDArray[np.int16]
_SCALE = 1.5  # pixels to the point: enough for a decimal comma
_MOST_GLYPHS = 30_000  # on a page; a full one has about 3000
_SIGNS = ",−+<>≤≥"  # as telling as a digit
_SAME_PLACE = 0.05  # pt
_VISIBLE = 64  # of 255 levels; rounding a coordinate moves an edge by less


class Glyph(NamedTuple):
    char: str
    x: float  # of its origin, on the baseline
    y: float
    box: tuple[float, float, float, float]  # left, bottom, right and top of its ink
    follows_space: bool


@dataclass(frozen=True)
class Page:
    number: int
    frame: tuple[float, ...]  # the visible box, and the rotation
    glyphs: list[Glyph]
    _document: pypdfium2.PdfDocument

    def has_layout_of(self, other: "Page") -> bool:
        return len(self.glyphs) == len(other.glyphs) and all(
            abs(own.x - theirs.x) + abs(own.y - theirs.y) < _SAME_PLACE
            for own, theirs in zip(self.glyphs, other.glyphs, strict=True)
        )

    def looks_like(self, other: "Page") -> bool:
        own, theirs = self._pixels(), other._pixels()
        return own.shape == theirs.shape and not (np.abs(own - theirs) > _VISIBLE).any()

    def hidden_glyphs(self) -> Counter[str]:
        """Those that leave no ink, or that something paints over. This needs no page to compare with."""
        whole, text = self._pixels().min(axis=2), self._pixels(text_only=True).min(axis=2)
        hidden = Counter[str]()
        for glyph in self.glyphs:
            left, bottom, right, top = (side * _SCALE for side in glyph.box)
            rows = slice(max(0, int(len(text) - top - 1)), max(0, int(len(text) - bottom + 1)))
            columns = slice(max(0, int(left)), max(0, int(right + 1)))
            ink, seen = text[rows, columns], whole[rows, columns]
            is_covered = (seen - ink > _VISIBLE).any() or (ink.size > 12 and np.ptp(seen) < _VISIBLE / 2)
            if (glyph.char.isalnum() or glyph.char in _SIGNS) and (is_covered or not (ink < 255 - _VISIBLE / 2).any()):
                hidden[glyph.char] += 1
        return hidden

    def _pixels(self, text_only: bool = False) -> Pixels:
        page = self._document[self.number - 1]  # loaded afresh, so that what is switched off does not last
        try:
            for part in page.get_objects() if text_only else ():
                if part.type not in (pdfium.FPDF_PAGEOBJ_TEXT, pdfium.FPDF_PAGEOBJ_FORM):
                    pdfium.FPDFPageObj_SetIsActive(part, False)
            return np.array(page.render(_SCALE, draw_annots=False).to_numpy()[..., :3], dtype=np.int16)
        finally:
            page.close()


def pages_of(document: pypdfium2.PdfDocument) -> list[Page]:
    pages = []
    for index in range(len(document)):
        page = document[index]
        frame = (*page.get_bbox(), page.get_rotation())
        pages.append(Page(index + 1, frame, _glyphs(page.get_textpage()), document))
        page.close()
    return pages


def _glyphs(text: pypdfium2.PdfTextPage) -> list[Glyph]:
    if (count := text.count_chars()) > _MOST_GLYPHS:
        raise refusal(f"has a page of more than {_MOST_GLYPHS} characters, which no note has", ASK_AGAIN)
    glyphs, x, y, follows_space = [], ctypes.c_double(), ctypes.c_double(), False
    for index in range(count):
        char = chr(min(pdfium.FPDFText_GetUnicode(text, index), 0x10FFFF))
        if not char.isspace():
            pdfium.FPDFText_GetCharOrigin(text, index, x, y)
            shown = "-" if char in "\x02\ufffe" else char  # PDFium's marks for a hyphen that ends a line
            glyphs.append(Glyph(shown, x.value, y.value, text.get_charbox(index), follows_space))
        follows_space = char.isspace()
    return glyphs
