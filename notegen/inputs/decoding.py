"""Bytes to text, as editors and spreadsheets save them."""

import codecs
import re

from notegen.errors import refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1252, with every kind of line end made a newline."""
    encodings = next(([name] for mark, name in _MARKS if content.startswith(mark)), ["utf-8", "cp1252"])
    head = content[:400]
    if len(encodings) > 1 and head.count(0) > len(head) / 4:
        encodings = ["utf-16-be" if head[0::2].count(0) > head[1::2].count(0) else "utf-16-le"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError as error:
            # Read as Windows-1252, every accent of such a file would be garbled.
            if encoding == "utf-8" and b"\0" not in content and re.search(rb"\xc3[\xa0-\xbf]|\xc2[\xb0-\xb3]", content):
                line = content.count(b"\n", 0, error.start) + 1
                raise refusal("mixes UTF-8 with another encoding", "Type its accents again", f"line {line}") from None
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise refusal("is not a text file in UTF-8, UTF-16 or Windows-1252", "Save it as plain text in UTF-8")
