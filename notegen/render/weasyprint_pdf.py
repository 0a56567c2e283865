"""The PDF, by WeasyPrint: PDF/A-3b, with the attachments inside, and the same bytes for the same note."""

import contextlib
import datetime
import hashlib
import io
import logging
import os
from functools import cache
from typing import Any

from notegen.errors import refusal
from notegen.note.model import Note
from notegen.render.fonts import FONTS
from notegen.render.html import font_faces, print_html
from notegen.resources import TEMPLATES

INSTALL_PANGO = (
    "Install Pango (Debian or Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0; macOS: brew "
    "install pango; Windows: see the README), or use --engine latex. HTML, LaTeX and JSON do not need it"
)
# The clock must not reach the file, so attachments carry this date.
NO_DATE = datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)
MEDIA_TYPES = {"toml": "application/toml", "json": "application/json"}


@cache
def weasyprint() -> Any:
    """Imported late: without Pango it fails at import, and prints its own advice."""
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint as module
    except (ImportError, OSError):
        raise refusal("WeasyPrint cannot load the Pango library, so no PDF can be made", INSTALL_PANGO) from None
    for name in ("weasyprint", "fontTools"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    os.environ.setdefault("SOURCE_DATE_EPOCH", str(int(NO_DATE.timestamp())))  # fontTools dates the fonts it subsets
    return module


def _fetcher(*protocols: str) -> Any:
    return weasyprint().URLFetcher(allowed_protocols=protocols)


@cache
def _style() -> tuple[Any, Any]:
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    sheets = "".join((TEMPLATES / "html" / name).read_text(encoding="utf-8") for name in ("note.css", "pdf.css"))
    faces = font_faces([font.path.as_uri() for font in FONTS])
    return weasyprint().CSS(string=faces + sheets, font_config=fonts, url_fetcher=_fetcher("file")), fonts


def weasyprint_pdf(note: Note) -> bytes:
    module, html = weasyprint(), print_html(note)
    style, fonts = _style()
    attachments = [
        module.Attachment(
            file_obj=io.BytesIO(content),
            name=name,
            created=NO_DATE,
            modified=NO_DATE,
            relationship="Source" if name.endswith("toml") else "Data",
        )
        for name, content in note.attachments.items()
    ]
    pdf: bytes = module.HTML(string=html, url_fetcher=_fetcher("data")).write_pdf(
        stylesheets=[style],
        font_config=fonts,
        pdf_variant="pdf/a-3b",
        pdf_identifier=hashlib.sha256(html.encode()).hexdigest()[:32].encode(),
        attachments=attachments,
    )
    return pdf
