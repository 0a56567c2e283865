"""Remembers what each file was built from, so that an unchanged member is not built again."""

import hashlib
import json
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from notegen.files import write_whole
from notegen.inputs.archive import archived_input
from notegen.member.member import Member
from notegen.render.signed import is_signed
from notegen.resources import SECTION_CATALOGS, TEMPLATES

_FILE = ".notegen-ledger"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@cache
def _program() -> bytes:
    """The code, templates and catalogues themselves, since a checkout changes without a new version number."""
    sources = [*Path(__file__).parent.parent.rglob("*.py"), *TEMPLATES.rglob("*.*"), *SECTION_CATALOGS.glob("*.csv")]
    return _digest(b"".join(path.read_bytes() for path in sorted(sources)) + version("weasyprint").encode()).encode()


def source_key(member: Member, engine: str) -> str:
    return _digest(_program() + engine.encode() + archived_input(member))


class Ledger:
    """Losing it, or damaging it, only costs a rebuild."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._changed = folder, False
        try:
            content = (folder / _FILE).read_bytes()
            checksum, _, body = content.partition(b"\n")
            self._entries: dict[str, Any] = json.loads(body) if checksum.decode() == _digest(body) else {}
        except (OSError, ValueError):
            self._entries = {}

    def summary(self, stem: str, key: str) -> dict[str, Any] | None:
        entry = self._entries.get(stem)
        return entry["summary"] if entry and entry["key"] == key else None

    def as_built(self, stem: str, key: str, name: str) -> bytes | None:
        """The file as it was built from this key, if it still is; signatures may have been appended since."""
        if not self.summary(stem, key) or name not in (files := self._entries[stem]["files"]):
            return None
        size, digest = files[name]
        try:
            content = (self._folder / name).read_bytes()
        except OSError:
            return None
        is_whole = len(content) == size or is_signed(self._folder / name)
        return content[:size] if is_whole and _digest(content[:size]) == digest else None

    def files(self, stem: str) -> list[str]:
        return list(self._entries.get(stem, {}).get("files", ()))

    def record(self, stem: str, key: str, summary: dict[str, Any], name: str, content: bytes) -> None:
        if not self.summary(stem, key):
            self._entries[stem] = {"key": key, "summary": summary, "files": {}}
        self._entries[stem]["files"][name] = (len(content), _digest(content))
        self._changed = True

    def save(self) -> None:
        if self._changed:
            body = json.dumps(self._entries).encode()
            write_whole(self._folder / _FILE, _digest(body).encode() + b"\n" + body)
