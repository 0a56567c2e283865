"""Opens a PDF that claims to be a note. Nothing in it is trusted yet."""

import io
import json
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pypdf import PdfReader

from notegen.errors import NotegenError, refusal
from notegen.files import read_limited
from notegen.inputs.member_file import MAX_BYTES, read_member_text
from notegen.member.member import Member
from notegen.render.formats import INPUT_FILE, RESULT_FILE
from notegen.render.page import POINTS_PER_MM, SIGNATURE_BOX
from notegen.render.result import Json

MAX_PDF_BYTES, MAX_PAGES = 50_000_000, 1000
ROLES = ("author", "checker", "approver")
BOX_WIDTH, BOX_HEIGHT = (side * POINTS_PER_MM for side in SIGNATURE_BOX)
ASK_AGAIN = "Ask its author for the original file"

for _name in ("pypdf", "pyhanko", "pyhanko_certvalidator"):  # they log tracebacks of what we report ourselves
    logging.getLogger(_name).setLevel(logging.CRITICAL + 1)


def field_name(role: str) -> str:
    """Of the role's signature field, and of the destination that marks its box."""
    return f"signature-{role}"


@dataclass(frozen=True)
class Area:
    """In points, from the bottom left corner of a page, whose index counts from 0."""

    page: int
    left: float
    bottom: float
    right: float
    top: float

    def holds(self, other: "Area", slack: float = 1.5) -> bool:
        overhangs = (self.left - other.left, self.bottom - other.bottom, other.right - self.right, other.top - self.top)
        return self.page == other.page and max(overhangs) <= slack


@contextmanager
def parsing() -> Iterator[None]:
    """PDF parsers raise almost anything on a damaged file."""
    try:
        yield
    except NotegenError:
        raise
    except Exception:
        raise refusal("is a damaged PDF", ASK_AGAIN) from None


def read_pdf(path: Path) -> bytes:
    return read_limited(path, MAX_PDF_BYTES)


class NoteFile:
    def __init__(self, content: bytes) -> None:
        if b"%PDF-" not in content[:1024]:
            raise refusal("is not a PDF", "Give a note that `notegen build` wrote")
        self.content = content
        with parsing():
            self.reader = PdfReader(io.BytesIO(content))
            if self.reader.is_encrypted:
                raise refusal("is encrypted, which a note never is", ASK_AGAIN)
            if len(self.reader.pages) > MAX_PAGES:
                raise refusal(f"has more than the limit of {MAX_PAGES} pages", "Give the note of one member")
            self.attachment_names = [file.name for file in self.reader.attachment_list]
            self.input, self._result = self._attachment(INPUT_FILE), self._attachment(RESULT_FILE)

    def _attachment(self, name: str) -> bytes:
        if name not in self.attachment_names:
            mend = "Give the note of one member as `notegen build` wrote it: printing or merging drops attachments"
            raise refusal(f"is not a notegen note: it has no attached {name}", mend)
        content = next(file for file in self.reader.attachment_list if file.name == name).content
        if len(content) > MAX_BYTES:
            raise refusal(f"its {name} is larger than the limit of {MAX_BYTES / 1e6:g} MB", ASK_AGAIN)
        return content

    def member(self) -> Member:
        members = read_member_text(self.input, f"attached {INPUT_FILE}", None).whole()
        if len(members) != 1:
            raise refusal(f"has {len(members)} members, and a note has one", ASK_AGAIN, f"attached {INPUT_FILE}")
        return members[0]

    @cached_property
    def result(self) -> Json:
        """The whole attached document, with its one member."""
        try:
            found: Json = json.loads(self._result, parse_constant=int)  # int refuses NaN and Infinity
            (member,) = found["members"]
            if isinstance(member["name"], str) and re.fullmatch(r"\d[\w.+!-]{0,30}", found["version"], re.ASCII):
                return found
        except (ValueError, LookupError, TypeError, RecursionError):
            pass
        raise refusal("is not the result of one member", ASK_AGAIN, f"attached {RESULT_FILE}")

    @property
    def attachments(self) -> dict[str, bytes]:
        return {INPUT_FILE: self.input, RESULT_FILE: self._result}

    @cached_property
    def engine(self) -> str:
        """Told by the fonts, since saving a file again rewrites its producer: only pdflatex uses Type 1."""
        with parsing():
            page: Any = self.reader.pages[0]
            resources = page["/Resources"]
            fonts = resources["/Font"].values() if "/Font" in resources else ()
            return "latex" if any(font.get_object().get("/Subtype") == "/Type1" for font in fonts) else "weasyprint"

    @cached_property
    def boxes(self) -> dict[str, Area]:
        """The signature boxes of the quality record, by role."""
        found = {}
        with parsing():
            destinations = self.reader.named_destinations
            for role in ROLES:
                corner = destinations.get(field_name(role))
                page = self.reader.get_destination_page_number(corner) if corner else None
                if corner and page is not None and corner.left is not None and corner.top is not None:
                    left, top = float(corner.left), float(corner.top)
                    found[role] = Area(page, left, top - BOX_HEIGHT, left + BOX_WIDTH, top)
        return found
